package org.loomap.results.analysis.finding;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.loomap.engine.input.DetectSettings;
import org.loomap.formats.Task;
import org.loomap.formats.Text;
import org.loomap.formats.series.SeriesInput;
import org.loomap.formats.series.SeriesOutline;
import org.loomap.formats.signal.SignalDocument;
import org.loomap.messages.DetectionCodec;
import org.loomap.messages.PipelineMessage.DetectRequest;
import org.loomap.messages.SeriesBundle;
import org.loomap.results.analysis.Analyses;
import org.loomap.results.analysis.Analysis;
import org.loomap.results.analysis.Stage;
import org.loomap.results.analysis.Status;
import org.loomap.results.analysis.intake.DetectionQueue;
import org.loomap.results.http.Refusal;
import org.loomap.results.store.Contents;
import org.loomap.results.store.Database;

/** Analyses whose task is {@code detect}: their exact input, their tasks for the workers, and their answers. */
@Singleton
public final class Detections {
    /** A run may test the period before it too, so much shorter ones waste work; longer ones spread over fewer workers. */
    private static final int PERIODS_IN_A_TASK = 16;

    private final Database database;
    private final Contents contents;
    private final Analyses analyses;
    private final DetectionQueue queue;

    /** Only of those that are done, which never change. */
    private final Cache<UUID, SignalDocument> documents = Caffeine.newBuilder()
            .maximumSize(16)
            .expireAfterAccess(Duration.ofMinutes(5))
            .softValues()
            .build();

    Detections(Database database, Contents contents, Analyses analyses, DetectionQueue queue) {
        this.database = database;
        this.contents = contents;
        this.analyses = analyses;
        this.queue = queue;
    }

    /** Stores the input and hands out the series whose answer is not known already. Needs the study's lock. */
    public void issue(Analysis analysis, SeriesInput input) {
        SeriesBundle bundle = SeriesBundle.of(input.series());
        analysis.options = Task.DETECT.named(input.outline().options()).toJson();
        analysis.enterPipeline(
                contents.put(analysis.studyId, Contents.Kind.DATASET, bundle.encode()),
                contents.put(
                        analysis.studyId,
                        Contents.Kind.AREAS,
                        input.outline().toJson().getBytes(UTF_8)),
                Instant.now());
        analysis.persist();
        database.update("insert into detection (analysis_id) values (?)", analysis.id);
        int[] firstTested = input.firstTested();
        List<DetectRequest> requests = new ArrayList<>();
        int periods = 0;
        for (int series = 0; series < firstTested.length; series++) {
            DetectSettings settings = input.outline().settings(series);
            int end = input.series().get(series).periods().size();
            boolean known = addSeries(analysis, series, bundle.answerKey(series, settings, firstTested[series]));
            for (int first = firstTested[series]; first < end && !known; first += PERIODS_IN_A_TASK) {
                int last = Math.min(end, first + PERIODS_IN_A_TASK);
                requests.add(new DetectRequest(
                        analysis.run(), analysis.dataHash, settings, requests.size(), series, first, last));
                periods += last - first;
            }
        }
        queue.open(analysis, requests);
        analysis.awaitWorkers(Stage.DETECT, periods);
        analyses.announce(analysis);
    }

    /** Once every task is answered. The caller holds the row's lock. */
    public void finish(Analysis analysis) {
        List<List<Object>> rows = new ArrayList<>();
        queue.answers(analysis)
                .forEach((series, answer) -> rows.add(List.of(DetectionCodec.encode(answer), analysis.id, series)));
        database.updateAll("update detection_series set answer = ? where analysis_id = ? and number = ?", rows);
        analysis.endStage(Instant.now());
        analyses.end(analysis, Status.DONE);
    }

    /** Refuses an analysis that is not a finished detection. */
    public SignalDocument document(Analysis analysis) {
        analysis.requireTask(Task.DETECT);
        if (analysis.status() != Status.DONE) {
            throw Refusal.conflict(
                    "Analysis " + analysis.id + " has no result: its status is " + Text.label(analysis.status()) + ".");
        }
        SignalDocument document = documents.getIfPresent(analysis.id);
        if (document == null) {
            document = read(analysis);
            documents.put(analysis.id, document);
        }
        return document;
    }

    public SeriesOutline outline(Analysis analysis) {
        return SeriesOutline.fromJson(new String(
                contents.find(Contents.Kind.AREAS, analysis.areasHash).orElseThrow(), UTF_8));
    }

    public SeriesBundle bundle(Analysis analysis) {
        return SeriesBundle.decode(
                contents.find(Contents.Kind.DATASET, analysis.dataHash).orElseThrow());
    }

    /** Returns whether an earlier analysis of the study had the same question, and so gave its answer. */
    private boolean addSeries(Analysis analysis, int series, String key) {
        return database.list(
                        """
                        insert into detection_series values (?, ?, ?, ?,
                          (select answer from detection_series where study_id = ? and answer_key = ? and answer is not null limit 1))
                        returning answer is not null""",
                        row -> row.getBoolean(1),
                        analysis.id,
                        series,
                        analysis.studyId,
                        key,
                        analysis.studyId,
                        key)
                .get(0);
    }

    private SignalDocument read(Analysis analysis) {
        return new SignalDocument(
                outline(analysis),
                database.call(() -> database.list(
                        "select answer from detection_series where analysis_id = ? order by number",
                        row -> DetectionCodec.decode(row.getBytes(1)),
                        analysis.id)));
    }
}
