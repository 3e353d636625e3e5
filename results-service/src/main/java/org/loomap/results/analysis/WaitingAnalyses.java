package org.loomap.results.analysis;

import jakarta.inject.Singleton;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.study.StudyInput;
import org.loomap.results.store.Database;

/**
 * Analyses that wait for a burst of events to end. A period has at most one, which takes on each new version, so its id
 * can be promised to every event of the burst. Methods that change one need a transaction that holds the study's lock.
 */
@Singleton
public final class WaitingAnalyses {
    private final Database database;
    private final Analyses analyses;

    /** A period whose analysis has failed and may be tried again. */
    public record Entry(UUID analysis, UUID study, UUID period, Instant at) {}

    /**
     * A period whose analysis waits.
     *
     * @param live for counts as they come, rather than for history that is being loaded
     * @param ordinal the period's place in time
     * @param replaces whether it would take the place of one in the pipeline
     */
    public record Turn(UUID study, UUID period, Instant due, boolean live, int ordinal, boolean replaces) {}

    /** What an analysis counts towards, when the pipeline is shared out. */
    public record Share(UUID study, boolean live) {}

    WaitingAnalyses(Database database, Analyses analyses) {
        this.database = database;
        this.analyses = analyses;
    }

    /** The period's waiting analysis, locked and now of this version. The caller sets when it is due. */
    public Analysis join(Subject subject, AnalysisOptions options, int areas) {
        Analysis analysis = waiting(subject.periodId()).orElseGet(() -> {
            Analysis created = Analysis.queued(subject, options, areas, true, Instant.now());
            created.reschedule(new Schedule(created.createdAt, created.createdAt, false, Schedule.RETRIES));
            created.persist();
            return created;
        });
        analysis.versionId = subject.versionId();
        analysis.version = subject.version();
        return analysis;
    }

    /** Like {@link #join}, for history that is being loaded: the analysis is due at once, but live counts go first. */
    public Analysis joinBacklog(Subject subject, AnalysisOptions options, int areas) {
        boolean isNew = waiting(subject.periodId()).isEmpty();
        Analysis analysis = join(subject, options, areas);
        if (isNew) {
            analysis.reschedule(new Schedule(analysis.createdAt, null, false, Schedule.RETRIES));
        }
        return analysis;
    }

    /** Locked. */
    public Optional<Analysis> waiting(UUID period) {
        return locked(period, "due_at is not null").stream().findAny();
    }

    /** The period's analyses under the study's own options that are in the pipeline, locked. */
    public List<Analysis> running(UUID period) {
        return locked(period, "official and due_at is null");
    }

    public void supersede(Analysis running) {
        analyses.end(running, Status.SUPERSEDED);
    }

    public void launch(Analysis waiting, StudyInput input, AnalysisOptions options) {
        waiting.areas = input.dataset().size();
        waiting.options = Analyses.spelledOut(options, waiting.areas).toJson();
        analyses.issue(waiting, input);
    }

    /** Ends it without announcing a failure to the operators: a period that is only starting to report is no fault. */
    public void refuse(Analysis waiting, Shortfall shortfall, String reason) {
        waiting.endShort(shortfall, reason, Instant.now());
    }

    public void fail(Analysis waiting, String reason) {
        analyses.fail(waiting, reason);
    }

    /** All that wait. */
    public List<Turn> all() {
        return database.call(() -> database.list(
                """
                select a.study_id, a.period_id, a.due_at, a.counts_since is not null, p.ordinal,
                  exists (select from analysis where period_id = p.id and official and finished_at is null and due_at is null)
                from analysis a join period p on p.id = a.period_id where a.due_at is not null""",
                row -> new Turn(
                        row.getObject(1, UUID.class),
                        row.getObject(2, UUID.class),
                        row.getTimestamp(3).toInstant(),
                        row.getBoolean(4),
                        row.getInt(5),
                        row.getBoolean(6))));
    }

    /** An item for each analysis in the pipeline. */
    public List<Share> inPipeline() {
        return database.call(() -> database.list(
                "select study_id, counts_since is not null from analysis where status in ('QUEUED', 'RUNNING') and due_at is null",
                row -> new Share(row.getObject(1, UUID.class), row.getBoolean(2))));
    }

    /** Those that failed before this time and have retries left. */
    public List<Entry> failedBefore(Instant time) {
        return entries(
                "select id, study_id, period_id, finished_at from analysis"
                        + " where status = 'FAILED' and retries_left > 0 and finished_at < ?",
                time.atOffset(ZoneOffset.UTC));
    }

    /** Whether its period has a later analysis under the study's own options. */
    public boolean hasSuccessor(Analysis analysis) {
        return 0
                < database.number(
                        "select count(*) from analysis where period_id = ? and official and (version, position) > (?, ?)",
                        analysis.periodId,
                        analysis.version,
                        analysis.position);
    }

    private List<Entry> entries(String sql, Object... values) {
        return database.call(() -> database.list(
                sql,
                row -> new Entry(
                        row.getObject(1, UUID.class),
                        row.getObject(2, UUID.class),
                        row.getObject(3, UUID.class),
                        row.getTimestamp(4).toInstant()),
                values));
    }

    private List<Analysis> locked(UUID period, String condition) {
        return database
                .list(
                        "select id from analysis where period_id = ? and finished_at is null and " + condition
                                + " order by position",
                        row -> row.getObject(1, UUID.class),
                        period)
                .stream()
                .flatMap(id -> Analysis.lockIfActive(id).stream())
                .toList();
    }
}
