package org.loomap.results.study.lifecycle;

import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.InputException;
import org.loomap.formats.Option;
import org.loomap.formats.Subcommand;
import org.loomap.formats.Task;
import org.loomap.formats.boundary.Shape;
import org.loomap.formats.series.SeriesTable;
import org.loomap.formats.study.StudyInput;
import org.loomap.results.analysis.Admission;
import org.loomap.results.analysis.Analyses;
import org.loomap.results.analysis.Analysis;
import org.loomap.results.analysis.WaitingAnalyses;
import org.loomap.results.http.Refusal;
import org.loomap.results.store.Database;
import org.loomap.results.study.AlertRules;
import org.loomap.results.study.DataVersion;
import org.loomap.results.study.Study;
import org.loomap.results.study.StudyPeriod;
import org.loomap.results.study.WatchOptionsChange;
import org.loomap.results.study.Watching;
import org.loomap.results.study.input.Inputs;
import org.loomap.results.study.input.StudyFiles;
import org.loomap.results.study.input.Upload;

/** Creates, changes and deletes studies, and starts their analyses. Input is checked whole before anything is stored. */
@Singleton
public final class Studies {
    private static final long EXAMPLES_LOCK = 2;

    /** The last periods of an upload start at once. The earlier ones wait their turn, so that they hold up no one. */
    private static final int STARTED_AT_ONCE = 2;

    private final Event<WatchOptionsChange> watchChanges;
    private final Database database;
    private final StudyFiles files;
    private final Inputs inputs;
    private final AlertRules rules;
    private final Analyses analyses;
    private final WaitingAnalyses waiting;
    private final Admission admission;
    private final StudyTasks tasks;
    private final Watching watching;

    /**
     * A new study.
     *
     * @param analysisId of its last period
     * @param analysisIds of each period, in order; in a watched study of the last, and then of a replay if one was asked for
     */
    public record Created(UUID id, UUID analysisId, List<UUID> analysisIds) {}

    Studies(
            Database database,
            StudyFiles files,
            Inputs inputs,
            AlertRules rules,
            Analyses analyses,
            WaitingAnalyses waiting,
            Admission admission,
            StudyTasks tasks,
            Watching watching,
            Event<WatchOptionsChange> watchChanges) {
        this.watchChanges = watchChanges;
        this.tasks = tasks;
        this.watching = watching;
        this.waiting = waiting;
        this.database = database;
        this.files = files;
        this.inputs = inputs;
        this.rules = rules;
        this.analyses = analyses;
        this.admission = admission;
    }

    Created create(Upload upload) {
        admission.requireRoom();
        Supplier<Created> creation = read(upload);
        return database.call(creation);
    }

    /** The example's study, which is created only the first time. */
    public UUID example(String key, Upload upload) {
        return database.call(() -> {
            database.lock(EXAMPLES_LOCK);
            return Study.<Study>find("example", key)
                    .firstResultOptional()
                    .map(study -> study.id)
                    .orElseGet(() -> {
                        UUID id = read(upload).get().id();
                        Study.<Study>findById(id).example = key;
                        return id;
                    });
        });
    }

    /** Refuses an unknown id. */
    public Study get(String id) {
        UUID parsed = Refusal.id("study", id);
        return database.call(() -> Study.<Study>findByIdOptional(parsed))
                .orElseThrow(() -> Refusal.notFound("study", id));
    }

    /**
     * The study as it is now, held until the transaction ends against all who would change its data or start an
     * analysis. Locks are taken in the order study, analysis, alert rule. Refuses an unknown id.
     */
    public Study lock(UUID id) {
        // A stronger lock would also hold up every row that refers to the study.
        database.list("select from study where id = ? for no key update", row -> true, id);
        return get(id.toString());
    }

    /** Analyses the newest version of a period, the last if none is named, once for each set of changed options. */
    public List<UUID> analyse(Study study, @Nullable String label, List<AnalysisOptions> changes) {
        admission.requireRoom();
        if (Task.of(study.options()) == Task.DETECT) {
            return database.call(() -> changes.stream()
                    .map(lock(study.id).options()::overriddenBy)
                    .map(options ->
                            watching.start(get(study.id.toString()), StudyPeriod.named(study.id, label), options))
                    .toList());
        }
        StudyPeriod period = database.call(() -> StudyPeriod.named(study.id, label));
        DataVersion version = database.call(() -> DataVersion.latest(period.id));
        List<AnalysisOptions> options = changes.stream()
                .map(inputs.options(study, period, version.number)::overriddenBy)
                .toList();
        options.forEach(each -> each.requireTakenBy(Subcommand.ANALYZE));
        List<StudyInput> read = options.stream()
                .map(each -> inputs.input(study, period, version.number, each))
                .toList();
        return database.call(() -> {
            int areas = read.get(0).dataset().size();
            AnalysisOptions own = Analyses.spelledOut(inputs.options(lock(study.id), period, version.number), areas);
            admission.requireRoom();
            List<UUID> started = new ArrayList<>();
            for (int k = 0; k < options.size(); k++) {
                boolean official = Analyses.spelledOut(options.get(k), areas).equals(own);
                started.add(analyses.start(period.subject(version), read.get(k), options.get(k), official));
            }
            return started;
        });
    }

    /** What a waiting analysis would be given if it started now. Refuses a version that cannot be analysed. */
    public StudyInput inputSoFar(Analysis queued) {
        Study study = get(queued.studyId.toString());
        StudyPeriod period = database.call(() -> StudyPeriod.withId(queued.periodId));
        try {
            return inputs.input(study, period, queued.version, inputs.options(study, period, queued.version));
        } catch (InputException tooEarly) {
            throw Refusal.conflict("Its counts cannot be analysed yet: " + tooEarly.getMessage());
        }
    }

    /** The outlines of an analysis's areas, in its data set's order; none without boundaries. */
    public List<Shape> shapes(Analysis analysis) {
        return inputs.map(analysis).shapes();
    }

    /** Renames it, and sets the options of later analyses; null returns an option to its default. */
    void change(UUID id, @Nullable String name, Map<String, @Nullable Object> changes) {
        database.run(() -> {
            Study study = lock(id);
            AnalysisOptions before = study.options();
            Task task = Task.of(
                    changes.containsKey(Option.TASK.key())
                            ? AnalysisOptions.NONE.with(Option.TASK, changes.get(Option.TASK.key()))
                            : before);
            boolean switches = task != Task.of(before);
            Map<String, @Nullable Object> merged =
                    new LinkedHashMap<>((switches ? tasks.optionsFor(study, task) : before).toMap());
            merged.putAll(changes);
            AnalysisOptions options = AnalysisOptions.of(merged);
            study.name = name == null || name.isEmpty() ? study.name : name;
            if (task == Task.DETECT && !switches) {
                options.requireTakenBy(Subcommand.DETECT);
                StudyTasks.requireLasting(options);
                watchChanges.fire(new WatchOptionsChange(study, options));
                return;
            }
            if (!options.forReading().equals(study.options().forReading())) {
                throw InputException.usage(
                        "a study keeps the options that say how its files are read",
                        "Change only the model, its priors and the sampler's settings, or upload a new study");
            }
            options.requireTakenBy(task.command());
            study.options = options.toJson();
            if (task == Task.DETECT) {
                tasks.requireWatchable(study);
            } else {
                inputs.map(study).settings(options);
            }
            if (switches) {
                tasks.switched(study, before);
            }
        });
    }

    /** With its files, versions, results and alerts. */
    void delete(UUID id) {
        database.run(() -> {
            lock(id);
            analyses.cancelAllOf(id);
            rules.lock(id);
            database.update("delete from study where id = ?", id);
        });
        inputs.forget(id);
    }

    /** Reads the files now, outside any transaction, and gives what stores and starts the study within one. */
    private Supplier<Created> read(Upload upload) {
        if (Task.of(upload.options()) == Task.ANALYZE) {
            List<StudyInput> periods = upload.read();
            return () -> start(store(upload, periods), periods);
        }
        SeriesTable table = upload.readSeries();
        StudyInput map = StudyInput.ofSeries(
                table, table.series().values().iterator().next().get(0), upload.options());
        return () -> {
            Study study = store(upload, List.of(map));
            List<UUID> started = tasks.watchNew(study, table, upload.options());
            return new Created(study.id, started.get(started.size() - 1), started);
        };
    }

    private Study store(Upload upload, List<StudyInput> periods) {
        Study study = new Study();
        study.id = UUID.randomUUID();
        study.name = upload.name();
        study.describe(upload.options().with(Option.FROM, null), periods);
        study.createdAt = Instant.now();
        study.persist();
        files.store(study.id, 0, upload.files());
        rules.store(study.id, upload.rule());
        admission.requireRoom();
        return study;
    }

    private Created start(Study study, List<StudyInput> periods) {
        List<UUID> started = new ArrayList<>();
        for (StudyInput input : periods) {
            StudyPeriod period = StudyPeriod.ofTable(study.id, input.period(), started.size());
            DataVersion version = DataVersion.next(period, "upload", study.areas);
            version.persist();
            UUID analysis = started.size() + STARTED_AT_ONCE < periods.size()
                    ? waiting.joinBacklog(period.subject(version), study.options(), study.areas).id
                    : analyses.start(period.subject(version), input, study.options(), true);
            version.analysisId = analysis;
            started.add(analysis);
        }
        inputs.remember(study, periods);
        return new Created(study.id, started.get(started.size() - 1), started);
    }
}
