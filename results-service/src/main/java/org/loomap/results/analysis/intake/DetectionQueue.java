package org.loomap.results.analysis.intake;

import jakarta.inject.Singleton;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.loomap.engine.result.Detection;
import org.loomap.messages.DetectionCodec;
import org.loomap.messages.MessageCodec;
import org.loomap.messages.PipelineMessage.DetectDone;
import org.loomap.messages.PipelineMessage.DetectRequest;
import org.loomap.results.analysis.Analysis;
import org.loomap.results.store.Database;

/** A detection's runs of periods, as {@link WorkerTasks}. Every method must be called in a transaction. */
@Singleton
public final class DetectionQueue {
    private final Database database;
    private final WorkerTasks workerTasks;

    DetectionQueue(Database database, WorkerTasks workerTasks) {
        this.database = database;
        this.workerTasks = workerTasks;
    }

    /** A request's number is its place in the list, and a series' runs are in order of time. */
    public void open(Analysis analysis, List<DetectRequest> requests) {
        workerTasks.open(
                analysis.id, requests.stream().map(MessageCodec::encode).toList());
    }

    /** Returns how many periods this completes: none for a duplicate, or while other pieces are to come. */
    int receive(Analysis analysis, DetectDone done) {
        database.update(
                "insert into detection_piece values (?, ?, ?, ?, ?) on conflict do nothing",
                analysis.id,
                done.number(),
                done.piece(),
                done.series(),
                done.bytes());
        long pieces = database.number(
                "select count(*) from detection_piece where analysis_id = ? and task = ?", analysis.id, done.number());
        if (pieces < done.pieces()) {
            return 0;
        }
        return workerTasks
                .complete(analysis.id, done.number(), new byte[0])
                .map(request -> MessageCodec.decode(request, DetectRequest.class))
                .map(request -> request.end() - request.first())
                .orElse(0);
    }

    /** The answer for each series that had tasks, by its number. */
    public Map<Integer, Detection> answers(Analysis analysis) {
        Map<Integer, Map<Integer, ByteArrayOutputStream>> bytes = new TreeMap<>();
        database.stream(
                "select series, task, bytes from detection_piece where analysis_id = ? order by task, piece",
                row -> Map.entry(Map.entry(row.getInt(1), row.getInt(2)), row.getBytes(3)),
                piece -> bytes.computeIfAbsent(piece.getKey().getKey(), unused -> new TreeMap<>())
                        .computeIfAbsent(piece.getKey().getValue(), unused -> new ByteArrayOutputStream())
                        .writeBytes(piece.getValue()),
                analysis.id);
        Map<Integer, Detection> answers = new TreeMap<>();
        bytes.forEach((series, tasks) -> {
            List<Detection> runs = new ArrayList<>();
            tasks.values().forEach(task -> runs.add(DetectionCodec.decode(task.toByteArray())));
            answers.put(series, joined(runs));
        });
        return answers;
    }

    /** As one call of the engine over all these periods would have answered. */
    private static Detection joined(List<Detection> runs) {
        return new Detection(
                runs.stream().flatMap(run -> run.signals().stream()).toList(),
                runs.stream().flatMap(run -> run.tested().stream()).toList(),
                runs.get(0).history(),
                runs.get(runs.size() - 1).areas(),
                runs.stream().flatMap(run -> run.warnings().stream()).distinct().toList());
    }
}
