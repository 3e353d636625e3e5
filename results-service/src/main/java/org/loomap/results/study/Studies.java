package org.loomap.results.study;

import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.InputException;
import org.loomap.formats.boundary.Shape;
import org.loomap.formats.study.StudyInput;
import org.loomap.results.analysis.Admission;
import org.loomap.results.analysis.Analyses;
import org.loomap.results.analysis.Analysis;
import org.loomap.results.analysis.WaitingAnalyses;
import org.loomap.results.http.Refusal;
import org.loomap.results.store.Database;

/** Creates, changes and deletes studies, and starts their analyses. Input is checked whole before anything is stored. */
@Singleton
public final class Studies {
    private static final long EXAMPLES_LOCK = 2;

    /** The last periods of an upload start at once. The earlier ones wait their turn, so that they hold up no one. */
    private static final int STARTED_AT_ONCE = 2;

    private final Database database;
    private final StudyFiles files;
    private final Inputs inputs;
    private final AlertRules rules;
    private final Analyses analyses;
    private final WaitingAnalyses waiting;
    private final Admission admission;

    /**
     * A new study.
     *
     * @param analysisId of its last period
     * @param analysisIds of each period, in order
     */
    public record Created(UUID id, UUID analysisId, List<UUID> analysisIds) {}

    Studies(
            Database database,
            StudyFiles files,
            Inputs inputs,
            AlertRules rules,
            Analyses analyses,
            WaitingAnalyses waiting,
            Admission admission) {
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
        List<StudyInput> periods = upload.read();
        return database.call(() -> {
            Study study = store(upload, periods);
            admission.requireRoom();
            return start(study, periods);
        });
    }

    /** The example's study, which is created only the first time. */
    public UUID example(String key, Upload upload) {
        return database.call(() -> {
            database.lock(EXAMPLES_LOCK);
            return Study.<Study>find("example", key)
                    .firstResultOptional()
                    .map(study -> study.id)
                    .orElseGet(() -> {
                        List<StudyInput> periods = upload.read();
                        Study study = store(upload, periods);
                        study.example = key;
                        return start(study, periods).id();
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
        Period period = database.call(() -> Period.named(study.id, label));
        DataVersion version = database.call(() -> DataVersion.latest(period.id));
        List<AnalysisOptions> options = changes.stream()
                .map(inputs.options(study, period, version.number)::overriddenBy)
                .toList();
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
        Period period = database.call(() -> Period.withId(queued.periodId));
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
            Map<String, @Nullable Object> merged =
                    new LinkedHashMap<>(study.options().toMap());
            merged.putAll(changes);
            AnalysisOptions options = AnalysisOptions.of(merged);
            if (!options.forReading().equals(study.options().forReading())) {
                throw InputException.usage(
                        "a study keeps the options that say how its files are read",
                        "Change only the model, its priors and the sampler's settings, or upload a new study");
            }
            inputs.map(study).settings(options);
            study.options = options.toJson();
            study.name = name == null || name.isEmpty() ? study.name : name;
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

    private Study store(Upload upload, List<StudyInput> periods) {
        Study study = new Study();
        study.id = UUID.randomUUID();
        study.name = upload.name();
        study.describe(upload.options(), periods);
        study.createdAt = Instant.now();
        study.persist();
        files.store(study.id, 0, upload.files());
        rules.store(study.id, upload.rule());
        return study;
    }

    private Created start(Study study, List<StudyInput> periods) {
        List<UUID> started = new ArrayList<>();
        for (StudyInput input : periods) {
            Period period = new Period();
            period.id = UUID.randomUUID();
            period.studyId = study.id;
            period.label = input.period();
            period.tableLabel = input.period();
            period.inTable = true;
            period.ordinal = started.size();
            period.persist();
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
