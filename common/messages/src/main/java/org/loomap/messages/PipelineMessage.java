package org.loomap.messages;

import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.loomap.engine.input.DetectSettings;
import org.loomap.engine.input.Settings;
import org.loomap.engine.step.Partial;
import org.loomap.engine.step.Refit;
import org.loomap.engine.step.RefitTask;
import org.loomap.engine.step.Tile;
import org.loomap.engine.step.Trace;

/** A message between services. Handling one twice, or out of order, changes nothing. */
public sealed interface PipelineMessage {
    Run run();

    /** What a sampler or worker needs to set up a model. The data travels by its hash, since it outgrows a message. */
    record Job(String dataHash, Settings settings) {}

    record FitRequest(Run run, Job job, List<Integer> chains) implements PipelineMessage {}

    record FitStarted(Run run) implements PipelineMessage {}

    record TileDrawn(Run run, Tile tile) implements PipelineMessage {}

    record TraceDrawn(Run run, Trace trace) implements PipelineMessage {}

    record TileEstimated(Run run, Partial partial) implements PipelineMessage {}

    /** What a worker takes. */
    sealed interface WorkerRequest extends PipelineMessage {}

    /** Task {@code number} of its analysis. */
    record RefitRequest(Run run, Job job, int number, RefitTask task) implements WorkerRequest {}

    record RefitDone(Run run, int number, List<Refit> refits) implements PipelineMessage {}

    /** Task {@code number}: to test the periods from {@code first} to before {@code end} of a {@link SeriesBundle}'s series. */
    record DetectRequest(Run run, String dataHash, DetectSettings settings, int number, int series, int first, int end)
            implements WorkerRequest {}

    /** A piece of a task's answer, as {@link DetectionCodec} writes it. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record DetectDone(Run run, int number, int series, int piece, int pieces, byte[] bytes) implements PipelineMessage {

        /** As many as it takes for each to fit in a message. */
        public static List<DetectDone> pieces(DetectRequest request, byte[] answer) {
            List<byte[]> pieces = MessageCodec.pieces(answer);
            return IntStream.range(0, pieces.size())
                    .mapToObj(k -> new DetectDone(
                            request.run(), request.number(), request.series(), k, pieces.size(), pieces.get(k)))
                    .toList();
        }
    }

    /** To predict the final counts of a {@link SeriesBundle}'s series. Its run names a nowcast, and no analysis. */
    record NowcastRequest(Run run, String dataHash, int series, int last, int sum) implements WorkerRequest {}

    /** A piece of its answer, as {@link NowcastCodec} writes it. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record NowcastDone(Run run, int series, int piece, int pieces, byte[] bytes) implements PipelineMessage {
        /** As many as it takes for each to fit in a message. */
        public static List<NowcastDone> pieces(NowcastRequest request, byte[] answer) {
            List<byte[]> pieces = MessageCodec.pieces(answer);
            return IntStream.range(0, pieces.size())
                    .mapToObj(k -> new NowcastDone(request.run(), request.series(), k, pieces.size(), pieces.get(k)))
                    .toList();
        }
    }

    /** Work on this round, and on any before it, is no longer wanted. */
    record Stop(Run run) implements PipelineMessage {
        public static Stop everyRound(UUID analysis) {
            return new Stop(new Run(analysis, Integer.MAX_VALUE));
        }
    }
}
