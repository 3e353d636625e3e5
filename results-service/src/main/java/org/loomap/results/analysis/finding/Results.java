package org.loomap.results.analysis.finding;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import jakarta.inject.Singleton;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.function.Supplier;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.pipeline.Decisions;
import org.loomap.engine.pipeline.Merger;
import org.loomap.engine.result.AnalysisResult;
import org.loomap.engine.result.AreaResult;
import org.loomap.engine.step.Convergence;
import org.loomap.engine.step.Estimates;
import org.loomap.formats.Task;
import org.loomap.formats.Text;
import org.loomap.formats.study.AreaTable;
import org.loomap.messages.DatasetCodec;
import org.loomap.messages.RecordCodec;
import org.loomap.results.analysis.Analysis;
import org.loomap.results.analysis.Stage;
import org.loomap.results.analysis.Status;
import org.loomap.results.analysis.intake.Pieces;
import org.loomap.results.analysis.intake.RefitQueue;
import org.loomap.results.http.Refusal;
import org.loomap.results.store.Contents;
import org.loomap.results.store.Database;

/** What an analysis has found so far, and the input it was found from. */
@Singleton
public final class Results {
    private final Database database;
    private final Contents contents;
    private final Pieces pieces;
    private final RefitQueue refitQueue;

    /** Only what can never change, so replicas need not agree on anything. */
    private final Cache<List<Object>, Object> decoded = Caffeine.newBuilder()
            .maximumSize(32)
            .expireAfterAccess(Duration.ofMinutes(5))
            .softValues()
            .build();

    /** Provisional estimates merge every partial so far, gigabytes on a large map, and pages ask again and again. */
    private final LoadingCache<UUID, ThrottledValue<Snapshot>> provisional = Caffeine.newBuilder()
            .maximumSize(32)
            .expireAfterAccess(Duration.ofMinutes(5))
            .softValues()
            .build(id -> new ThrottledValue<>(System::nanoTime));

    /** The areas' results in the data set's order, and the state of the analysis that they belong to. */
    public record Snapshot(Analysis analysis, List<AreaResult> areas) {}

    Results(Database database, Contents contents, Pieces pieces, RefitQueue refitQueue) {
        this.database = database;
        this.contents = contents;
        this.pieces = pieces;
        this.refitQueue = refitQueue;
    }

    public Dataset dataset(Analysis analysis) {
        analysis.requireTask(Task.ANALYZE);
        return cached(
                analysis.dataHash,
                Dataset.class,
                () -> DatasetCodec.decode(
                        contents.find(Contents.Kind.DATASET, analysis.dataHash).orElseThrow()));
    }

    public AreaTable table(Analysis analysis) {
        analysis.requireTask(Task.ANALYZE);
        return cached(
                analysis.areasHash,
                AreaTable.class,
                () -> AreaTable.fromJson(new String(
                        contents.find(Contents.Kind.AREAS, analysis.areasHash).orElseThrow(), StandardCharsets.UTF_8)));
    }

    /** Refuses an analysis that is not done. */
    public AnalysisResult result(Analysis analysis) {
        analysis.requireTask(Task.ANALYZE);
        if (analysis.status() != Status.DONE) {
            throw Refusal.conflict(
                    "Analysis " + analysis.id + " has no result: its status is " + Text.label(analysis.status()) + ".");
        }
        return cached(
                analysis.id,
                AnalysisResult.class,
                () -> RecordCodec.decode(bytes(analysis, "result"), AnalysisResult.class));
    }

    /** The result, or the estimates so far while the analysis is active. Refuses one that ended without a result. */
    public Snapshot snapshot(UUID id) {
        if (database.call(() -> Analysis.withId(id))
                .filter(analysis -> analysis.status().isActive())
                .isEmpty()) {
            return read(id);
        }
        return provisional.get(id).get(() -> read(id));
    }

    private Snapshot read(UUID id) {
        return database.call(() -> {
            // The analysis may move on, and its pieces be deleted, between two of these reads.
            database.update("set transaction isolation level repeatable read");
            Analysis analysis = Analysis.withId(id).orElseThrow(() -> Refusal.notFound("analysis", id));
            if (!analysis.status().isActive()) {
                return new Snapshot(analysis, result(analysis).areas());
            }
            if (analysis.progress().stage() == Stage.REFIT) {
                return new Snapshot(
                        analysis, conclude(analysis, estimates(analysis)).areas());
            }
            Merger merger = Merger.of(dataset(analysis), analysis.settings());
            pieces.eachPartial(analysis, merger::add);
            return new Snapshot(analysis, merger.provisional());
        });
    }

    public Convergence convergence(Analysis analysis) {
        return RecordCodec.decode(bytes(analysis, "convergence"), Convergence.class);
    }

    public Estimates estimates(Analysis analysis) {
        return RecordCodec.decode(bytes(analysis, "estimates"), Estimates.class);
    }

    private AnalysisResult conclude(Analysis analysis, Estimates estimates) {
        return Decisions.conclude(
                dataset(analysis), analysis.settings(), convergence(analysis), estimates, refitQueue.refits(analysis));
    }

    public void store(Analysis analysis, Convergence convergence) {
        database.update(
                "insert into finding (analysis_id, convergence) values (?, ?)",
                analysis.id,
                RecordCodec.encode(convergence));
    }

    public void store(Analysis analysis, Estimates estimates) {
        database.update(
                "update finding set estimates = ? where analysis_id = ?", RecordCodec.encode(estimates), analysis.id);
    }

    public void store(Analysis analysis, AnalysisResult result) {
        database.update(
                "update finding set estimates = null, result = ? where analysis_id = ?",
                RecordCodec.encode(result),
                analysis.id);
    }

    /** For an analysis that starts afresh. */
    public void drop(Analysis analysis) {
        database.update("delete from finding where analysis_id = ?", analysis.id);
    }

    private byte[] bytes(Analysis analysis, String column) {
        return database.call(() -> database.list(
                        "select " + column + " from finding where analysis_id = ?",
                        row -> row.getBytes(1),
                        analysis.id))
                .get(0);
    }

    private <T> T cached(Object key, Class<T> type, Supplier<T> load) {
        // Not the cache's own loading: a load waits for a connection, and those who wait for it may hold them all.
        Object value = decoded.getIfPresent(List.of(key, type));
        if (value == null) {
            value = load.get();
            decoded.put(List.of(key, type), value);
        }
        return type.cast(value);
    }
}
