package org.loomap.results.analysis;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Column;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.input.Settings;
import org.loomap.engine.step.Layout;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Task;
import org.loomap.formats.Text;
import org.loomap.messages.MessageVersion;
import org.loomap.messages.PipelineMessage.Job;
import org.loomap.messages.Run;
import org.loomap.results.http.Refusal;

/** One analysis of one version of a period's data. The public fields say what is analysed; its state changes by methods. */
@Entity
@SuppressWarnings("NullAway.Init") // Hibernate fills the fields.
public class Analysis extends PanacheEntityBase {
    @Id
    public UUID id;

    @Column(insertable = false, updatable = false)
    public long position;

    public UUID studyId;
    public UUID periodId;
    public UUID versionId;
    public @Nullable String period;
    public int version;

    /** As JSON: how the files were read, and every setting, so that a change of defaults never alters it. */
    public String options;

    @Enumerated(EnumType.STRING)
    public Task task;

    /** Whether it has the study's own options, and so stands for its period and raises alerts. */
    public boolean official;

    /** Empty until it enters the pipeline. */
    public String dataHash;

    public String areasHash;
    public int areas;
    public Instant createdAt;

    @Enumerated(EnumType.STRING)
    private Status status;

    @Embedded
    private PipelineProgress progress;

    @Embedded
    private Schedule schedule;

    @Embedded
    private StageTimes times;

    private int messageVersion;

    @Embedded
    private @Nullable Shortfall shortfall;

    private long revision;
    private @Nullable String failure;
    private @Nullable String summary;
    private Instant updatedAt;
    private @Nullable Instant finishedAt;

    /** Not yet stored, and without its input. */
    public static Analysis queued(Subject subject, AnalysisOptions options, int areas, boolean official, Instant now) {
        Analysis analysis = new Analysis();
        analysis.id = UUID.randomUUID();
        analysis.studyId = subject.study();
        analysis.periodId = subject.periodId();
        analysis.period = subject.period();
        analysis.versionId = subject.versionId();
        analysis.version = subject.version();
        analysis.task = Task.of(options);
        analysis.options = (analysis.task == Task.DETECT ? options : Analyses.spelledOut(options, areas)).toJson();
        analysis.official = official;
        analysis.areas = areas;
        analysis.dataHash = "";
        analysis.areasHash = "";
        analysis.createdAt = now;
        analysis.status = Status.QUEUED;
        analysis.progress = PipelineProgress.NONE;
        analysis.schedule = Schedule.atOnce(official);
        analysis.times = StageTimes.startingAt(now);
        analysis.updatedAt = now;
        return analysis;
    }

    public static Optional<Analysis> withId(UUID id) {
        return findByIdOptional(id);
    }

    /** Holds the row until the transaction ends. Empty if the analysis is unknown or over. */
    public static Optional<Analysis> lockIfActive(UUID id) {
        return Analysis.<Analysis>findByIdOptional(id, LockModeType.PESSIMISTIC_WRITE)
                .filter(found -> found.status().isActive());
    }

    /** Those that are queued or running, and no longer wait for events. */
    public static List<Analysis> inPipeline() {
        return list("status in ?1 and schedule.dueAt is null", List.of(Status.QUEUED, Status.RUNNING));
    }

    public Status status() {
        return status;
    }

    public PipelineProgress progress() {
        return progress;
    }

    public Schedule schedule() {
        return schedule;
    }

    /** Wall time by stage, named as in summary.json. */
    public Map<String, Double> seconds() {
        return task == Task.DETECT ? Map.of("detect", times.refitSeconds()) : times.byName();
    }

    /** Counts the changes, so that the watchdog needs no clock to see that there were none. */
    public long revision() {
        return revision;
    }

    public @Nullable String failure() {
        return failure;
    }

    public @Nullable Shortfall shortfall() {
        return shortfall;
    }

    /** summary.json, once done. */
    public @Nullable String summary() {
        return summary;
    }

    public Instant updatedAt() {
        return updatedAt;
    }

    public @Nullable Instant finishedAt() {
        return finishedAt;
    }

    public boolean hasInput() {
        return !dataHash.isEmpty();
    }

    /** Refuses one that has not entered the pipeline, since its version is not settled. */
    public void requireInput() {
        if (!hasInput()) {
            throw Refusal.conflict("Analysis " + id + " has not started: its status is " + Text.label(status) + ".");
        }
    }

    /** Refuses one of the other task, which has no answer of the kind that is asked for. */
    public void requireTask(Task wanted) {
        if (task != wanted) {
            throw Refusal.conflict("The task of analysis " + id + " is " + Text.label(task)
                    + ", so its answer is under /" + (task == Task.DETECT ? "signals." : "areas."));
        }
    }

    public Settings settings() {
        return AnalysisOptions.fromJson(options).settings(areas);
    }

    public Layout layout() {
        return Layout.of(areas, settings());
    }

    public Run run() {
        return new Run(id, progress.round());
    }

    public Job job() {
        return new Job(dataHash, settings());
    }

    /** Whether all that its stage waits for has come. */
    public boolean canAdvance() {
        return status.isActive() && hasInput() && !isOutdated() && progress.isStageComplete(layout());
    }

    /** Whether an earlier release began it, whose draws and refits must not be mixed with this one's. */
    public boolean isOutdated() {
        return hasInput() && messageVersion < MessageVersion.current();
    }

    // The changes of state. The caller holds the row's lock, and tells others through Analyses.announce.

    public void reschedule(Schedule next) {
        schedule = next;
    }

    public void enterPipeline(String dataHash, String areasHash, Instant now) {
        requireActive();
        this.dataHash = dataHash;
        this.areasHash = areasHash;
        schedule = schedule.notWaiting();
        startAfresh(now);
    }

    public void startAfresh(Instant now) {
        requireActive();
        messageVersion = MessageVersion.current();
        progress = PipelineProgress.NONE;
        times = StageTimes.startingAt(now);
    }

    /** The first progress starts the clock, so that time in the queue is not counted as sampling. */
    public void progressTo(PipelineProgress next, Instant now) {
        requireActive();
        if (status == Status.QUEUED) {
            times = StageTimes.startingAt(now);
        }
        status = Status.RUNNING;
        progress = next.withReissues(0);
    }

    /** For work that begins on the workers. It stays queued until the first of them answers. */
    public void awaitWorkers(Stage stage, int total) {
        requireActive();
        progress = progress.in(stage).withRefits(0, total);
    }

    public void enter(Stage next, Instant now) {
        progressTo(progress, now);
        times = times.ended(progress.stage(), now);
        progress = progress.in(next);
    }

    public void startNextRound(Instant now) {
        progressTo(progress.nextRound(), now);
    }

    /** Of its partials, only this many are left. */
    public void losePartials(long left) {
        requireActive();
        progress = progress.withTiles(left);
    }

    public void countReissue() {
        progress = progress.withReissues(progress.reissues() + 1);
    }

    /** Ends the last stage at the moment when summarising began. The summary is made from {@link #seconds}. */
    public void summarise(Instant start, Instant end, Function<Map<String, Double>, String> toJson) {
        times = times.ended(progress.stage(), start).summarised(end);
        summary = toJson.apply(seconds());
    }

    /** Ends the last stage of an analysis that has no summary. */
    public void endStage(Instant now) {
        times = times.ended(progress.stage(), now);
    }

    void end(Status outcome, @Nullable String reason, Instant now) {
        requireActive();
        status = outcome;
        failure = reason;
        schedule = schedule.notWaiting();
        finishedAt = now;
    }

    /** The status is that of a failure, as programs written for release 0.1.0 expect. */
    void endShort(Shortfall lacking, String reason, Instant now) {
        end(Status.FAILED, reason, now);
        shortfall = lacking;
        schedule = schedule.withoutRetries();
    }

    void countChange(Instant now) {
        revision++;
        updatedAt = now;
    }

    private void requireActive() {
        if (!status.isActive()) {
            throw new IllegalStateException("analysis " + id + " is already " + Text.label(status));
        }
    }
}
