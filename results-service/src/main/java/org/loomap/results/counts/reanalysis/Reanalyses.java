package org.loomap.results.counts.reanalysis;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jboss.logging.Logger;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.InputException;
import org.loomap.formats.Task;
import org.loomap.formats.study.StudyInput;
import org.loomap.messages.Topic;
import org.loomap.results.analysis.Admission;
import org.loomap.results.analysis.Analysis;
import org.loomap.results.analysis.AnalysisChanged;
import org.loomap.results.analysis.Schedule;
import org.loomap.results.analysis.Status;
import org.loomap.results.analysis.Subject;
import org.loomap.results.analysis.WaitingAnalyses;
import org.loomap.results.analysis.WaitingAnalyses.Turn;
import org.loomap.results.background.AfterCommit;
import org.loomap.results.background.Loop;
import org.loomap.results.http.Refusal;
import org.loomap.results.store.Database;
import org.loomap.results.study.DataVersion;
import org.loomap.results.study.ResultWithdrawn;
import org.loomap.results.study.Study;
import org.loomap.results.study.StudyPeriod;
import org.loomap.results.study.Watching;
import org.loomap.results.study.input.Inputs;
import org.loomap.results.study.lifecycle.Studies;
import org.loomap.service.Handler;
import org.loomap.service.Retry;
import org.loomap.service.Topics;

/** Starts analyses by the {@link ReanalysisRules}. What waits is in the database, so any replica can take it up. */
@Singleton
public final class Reanalyses {
    private static final Logger LOG = Logger.getLogger(Reanalyses.class);

    private final Database database;
    private final Studies studies;
    private final Inputs inputs;
    private final WaitingAnalyses waitingAnalyses;
    private final Admission admission;
    private final CountsSettings settings;
    private final ReanalysisRules rules;
    private final ReanalysisMetrics metrics;
    private final AfterCommit afterCommit;
    private final Topics topics;
    private final Watching watching;
    private final Event<ResultWithdrawn> withdrawn;
    private final Loop loop = new Loop("loomap-reanalysis", this::startWhatIsDue);

    Reanalyses(
            Database database,
            Studies studies,
            Inputs inputs,
            WaitingAnalyses waitingAnalyses,
            Admission admission,
            CountsSettings settings,
            ReanalysisMetrics metrics,
            AfterCommit afterCommit,
            Topics topics,
            Watching watching,
            Event<ResultWithdrawn> withdrawn) {
        this.topics = topics;
        this.watching = watching;
        this.withdrawn = withdrawn;
        this.database = database;
        this.studies = studies;
        this.inputs = inputs;
        this.waitingAnalyses = waitingAnalyses;
        this.admission = admission;
        this.settings = settings;
        this.rules = new ReanalysisRules(settings.quietPeriod(), settings.maxDelay());
        this.metrics = metrics;
        this.afterCommit = afterCommit;
    }

    /** Returns the analysis that will cover this version. Needs the study's lock. */
    public UUID request(Study study, Subject subject) {
        return Task.of(study.options()) == Task.DETECT ? testThePresent(study) : afterTheQuietPeriod(study, subject);
    }

    /** With the earlier periods that {@code Retests} has marked by then. Needs the study's lock. */
    public UUID testThePresent(Study study) {
        StudyPeriod last = watching.present(study);
        return afterTheQuietPeriod(study, last.subject(DataVersion.latest(last.id)));
    }

    private UUID afterTheQuietPeriod(Study study, Subject subject) {
        Analysis analysis = waitingAnalyses.join(subject, study.options(), study.areas);
        analysis.reschedule(rules.afterEvent(analysis, Instant.now()));
        if (settings.quietPeriod().compareTo(Loop.IDLE) < 0) {
            afterCommit.run(loop::wake);
        }
        return analysis.id;
    }

    /** The same for history that is being loaded, which waits for live counts. */
    public UUID requestInTurn(Study study, Subject subject) {
        if (Task.of(study.options()) == Task.DETECT) {
            return testThePresent(study);
        }
        afterCommit.run(loop::wake);
        return waitingAnalyses.joinBacklog(subject, study.options(), study.areas).id;
    }

    void changed(@Observes AnalysisChanged change) {
        if (!change.status().isActive()) {
            afterCommit.run(loop::wake);
        }
        if (change.status() == Status.DONE) {
            Analysis.withId(change.id())
                    .map(analysis -> analysis.schedule().countsSince())
                    .ifPresent(metrics::answered);
        }
    }

    void start(@Observes StartupEvent start) {
        loop.start();
    }

    void stop(@Observes ShutdownEvent stop) {
        loop.close();
    }

    private Duration startWhatIsDue() {
        retryFailed();
        List<Turn> waiting = waitingAnalyses.all();
        metrics.waiting((int) waiting.stream().filter(Turn::live).count());
        Instant now = Instant.now();
        List<Turn> due =
                waiting.stream().filter(turn -> !turn.due().isAfter(now)).toList();
        if (!due.isEmpty()) {
            Turns turns = new Turns(due, waitingAnalyses.inPipeline(), admission.width(topics.partitions(Topic.FITS)));
            for (Optional<Turn> next = turns.next(); next.isPresent(); next = turns.next()) {
                if ((!next.get().live() || admission.hasRoomForReanalysis()) && attempt(next.get())) {
                    turns.started(next.get());
                }
                // Live counts may have come meanwhile.
                if (now.plus(Loop.IDLE).isBefore(Instant.now())) {
                    return Duration.ZERO;
                }
            }
        }
        return waiting.stream()
                .map(Turn::due)
                .filter(now::isBefore)
                .min(Comparator.naturalOrder())
                .map(soonest -> Duration.between(Instant.now(), soonest))
                .orElse(Loop.IDLE);
    }

    /** Whether it has entered the pipeline. */
    private boolean attempt(Turn due) {
        AtomicBoolean entered = new AtomicBoolean();
        try {
            locked(
                    due.study(),
                    study -> waitingAnalyses.waiting(due.period()).ifPresent(analysis -> {
                        launch(study, analysis);
                        entered.set(analysis.hasInput());
                    }));
        } catch (RuntimeException | OutOfMemoryError e) {
            if (Retry.isOutage(e)) {
                throw e;
            }
            LOG.error("A reanalysis could not be started", e);
            locked(
                    due.study(),
                    study -> waitingAnalyses
                            .waiting(due.period())
                            .ifPresent(analysis ->
                                    waitingAnalyses.fail(analysis, "It could not be started: " + Handler.reason(e))));
        }
        return entered.get();
    }

    private void launch(Study study, Analysis analysis) {
        List<Analysis> running = waitingAnalyses.running(analysis.periodId);
        Schedule schedule = rules.atLaunch(analysis, running, Instant.now()).orElse(null);
        if (schedule == null) {
            return;
        }
        running.forEach(waitingAnalyses::supersede);
        analysis.reschedule(schedule);
        if (analysis.task == Task.DETECT) {
            watching.launch(study, analysis);
            return;
        }
        StudyPeriod period = StudyPeriod.withId(analysis.periodId);
        AnalysisOptions options = inputs.options(study, period, analysis.version);
        StudyInput input;
        try {
            input = inputs.input(study, period, analysis.version, options);
        } catch (InputException refusal) {
            Untestable counts = new Untestable(inputs.revision(study, period, analysis.version), refusal);
            waitingAnalyses.refuse(analysis, counts.shortfall(), counts.reason());
            withdrawn.fire(counts.withdrawal(analysis));
            metrics.unanalysable();
            return;
        }
        waitingAnalyses.launch(analysis, input, options);
    }

    /** Its counts would otherwise go unanalysed until more came. */
    private void retryFailed() {
        for (WaitingAnalyses.Entry failed :
                waitingAnalyses.failedBefore(Instant.now().minus(settings.retryAfter()))) {
            locked(failed.study(), study -> Analysis.withId(failed.analysis()).ifPresent(old -> retry(study, old)));
        }
    }

    private void retry(Study study, Analysis failed) {
        rules.retry(
                        failed.schedule(),
                        failed.task != Task.of(study.options()) || waitingAnalyses.hasSuccessor(failed),
                        Instant.now())
                .ifPresent(schedule -> {
                    Subject newest = StudyPeriod.withId(failed.periodId).subject(DataVersion.latest(failed.periodId));
                    waitingAnalyses.join(newest, study.options(), study.areas).reschedule(schedule);
                });
        failed.reschedule(failed.schedule().withoutRetries());
    }

    private void locked(UUID study, Consumer<Study> work) {
        try {
            database.run(() -> work.accept(studies.lock(study)));
        } catch (Refusal deleted) {
            LOG.debugf("Study %s has been deleted", study);
        }
    }
}
