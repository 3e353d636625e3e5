package org.loomap.messages;

import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.loomap.engine.input.Family;
import org.loomap.engine.input.Integration;
import org.loomap.engine.input.Loocv;
import org.loomap.engine.input.Model;
import org.loomap.engine.input.Priors;
import org.loomap.engine.input.ScalePrior;
import org.loomap.engine.input.Settings;
import org.loomap.engine.result.Predictive;
import org.loomap.engine.step.Partial;
import org.loomap.engine.step.Question;
import org.loomap.engine.step.Refit;
import org.loomap.engine.step.RefitTask;
import org.loomap.engine.step.Tails;
import org.loomap.engine.step.Tile;
import org.loomap.engine.step.Trace;
import org.loomap.engine.step.Variances;
import org.loomap.messages.PipelineMessage.DetectDone;
import org.loomap.messages.PipelineMessage.DetectRequest;
import org.loomap.messages.PipelineMessage.FitRequest;
import org.loomap.messages.PipelineMessage.FitStarted;
import org.loomap.messages.PipelineMessage.Job;
import org.loomap.messages.PipelineMessage.NowcastDone;
import org.loomap.messages.PipelineMessage.NowcastRequest;
import org.loomap.messages.PipelineMessage.RefitDone;
import org.loomap.messages.PipelineMessage.RefitRequest;
import org.loomap.messages.PipelineMessage.Stop;
import org.loomap.messages.PipelineMessage.TileDrawn;
import org.loomap.messages.PipelineMessage.TileEstimated;
import org.loomap.messages.PipelineMessage.TraceDrawn;

/** Messages to bytes and back, every number bit for bit. */
public final class MessageCodec {
    /** Raised with any change to a message, the tiling or a seed's numbers, so that releases never mix theirs. */
    static final int VERSION = 4;

    /** Leaves room for a key and headers under Kafka's default limit of 1 MiB. */
    public static final int MAX_BYTES = 1_000_000;

    private static final int FIT_REQUEST = 1;
    private static final int FIT_STARTED = 2;
    private static final int TILE = 3;
    private static final int TRACE = 4;
    private static final int PARTIAL = 5;
    private static final int REFIT_REQUEST = 6;
    private static final int REFIT_DONE = 7;
    private static final int STOP = 8;
    private static final int DETECT_REQUEST = 20;
    private static final int DETECT_DONE = 21;
    private static final int NOWCAST_REQUEST = 22;
    private static final int NOWCAST_DONE = 23;

    private static final int PIECE_BYTES = MAX_BYTES - 1000;

    private MessageCodec() {}

    public static byte[] encode(PipelineMessage message) {
        byte[] bytes = write(message).finish();
        if (bytes.length > MAX_BYTES) {
            throw new IllegalArgumentException("a message of " + bytes.length + " bytes is too large to send");
        }
        return bytes;
    }

    /** Throws {@link MalformedMessageException} unless the bytes are a whole message of that type. */
    public static <T extends PipelineMessage> T decode(byte[] bytes, Class<T> type) {
        PipelineMessage message = FrameReader.read(bytes, VERSION, MessageCodec::read);
        if (!type.isInstance(message)) {
            throw new MalformedMessageException(
                    "it is a " + message.getClass().getSimpleName() + ", not a " + type.getSimpleName());
        }
        return type.cast(message);
    }

    /** Cuts an answer so that each piece fits in a message. */
    static List<byte[]> pieces(byte[] answer) {
        return IntStream.range(0, (answer.length + PIECE_BYTES - 1) / PIECE_BYTES)
                .mapToObj(k ->
                        Arrays.copyOfRange(answer, k * PIECE_BYTES, Math.min(answer.length, (k + 1) * PIECE_BYTES)))
                .toList();
    }

    private static FrameWriter write(PipelineMessage message) {
        Run run = message.run();
        if (message instanceof FitRequest request) {
            return putJob(start(FIT_REQUEST, run, 0), request.job()).putInts(request.chains());
        } else if (message instanceof TileDrawn drawn) {
            return writeTile(run, drawn.tile());
        } else if (message instanceof TraceDrawn drawn) {
            Trace trace = drawn.trace();
            return start(TRACE, run, 8 * trace.values().length)
                    .putInt(trace.chain())
                    .putInt(trace.batch())
                    .putDoubles(trace.values());
        } else if (message instanceof TileEstimated estimated) {
            return writePartial(run, estimated.partial());
        } else if (message instanceof RefitRequest request) {
            return putJob(start(REFIT_REQUEST, run, 0), request.job())
                    .putInt(request.number())
                    .putText(request.task().question().name())
                    .putInts(request.task().subjects())
                    .putInt(request.task().memory());
        } else if (message instanceof DetectRequest request) {
            return DetectionCodec.putSettings(
                            start(DETECT_REQUEST, run, 0).putText(request.dataHash()), request.settings())
                    .putInt(request.number())
                    .putInt(request.series())
                    .putInt(request.first())
                    .putInt(request.end());
        } else if (message instanceof NowcastRequest request) {
            return start(NOWCAST_REQUEST, run, 0)
                    .putText(request.dataHash())
                    .putInt(request.series())
                    .putInt(request.last())
                    .putInt(request.sum());
        } else if (message instanceof NowcastDone done) {
            return start(NOWCAST_DONE, run, done.bytes().length)
                    .putInt(done.series())
                    .putInt(done.piece())
                    .putInt(done.pieces())
                    .putBytes(done.bytes());
        } else if (message instanceof DetectDone done) {
            return start(DETECT_DONE, run, done.bytes().length)
                    .putInt(done.number())
                    .putInt(done.series())
                    .putInt(done.piece())
                    .putInt(done.pieces())
                    .putBytes(done.bytes());
        } else if (message instanceof RefitDone done) {
            FrameWriter out = start(REFIT_DONE, run, 0)
                    .putInt(done.number())
                    .putInt(done.refits().size());
            done.refits().forEach(refit -> putRefit(out, refit));
            return out;
        }
        return start(message instanceof Stop ? STOP : FIT_STARTED, run, 0);
    }

    private static PipelineMessage read(FrameReader in) {
        if (in.version() != VERSION) {
            throw new MalformedMessageException(
                    "it has format version " + in.version() + ", and this release reads " + VERSION);
        }
        Run run = new Run(new UUID(in.getLong(), in.getLong()), in.getInt());
        return switch (in.kind()) {
            case FIT_REQUEST -> new FitRequest(run, getJob(in), in.getList(in::getInt));
            case FIT_STARTED -> new FitStarted(run);
            case TILE -> new TileDrawn(run, getTile(in));
            case TRACE -> new TraceDrawn(run, new Trace(in.getInt(), in.getInt(), in.getDoubles()));
            case PARTIAL -> new TileEstimated(run, getPartial(in));
            case REFIT_REQUEST ->
                new RefitRequest(
                        run,
                        getJob(in),
                        in.getInt(),
                        new RefitTask(Question.valueOf(in.getText()), in.getList(in::getInt), in.getInt()));
            case REFIT_DONE -> new RefitDone(run, in.getInt(), in.getList(() -> getRefit(in)));
            case DETECT_REQUEST ->
                new DetectRequest(
                        run,
                        getHash(in),
                        DetectionCodec.getSettings(in),
                        in.getInt(),
                        in.getInt(),
                        in.getInt(),
                        in.getInt());
            case DETECT_DONE -> new DetectDone(run, in.getInt(), in.getInt(), in.getInt(), in.getInt(), in.getBytes());
            case NOWCAST_REQUEST -> new NowcastRequest(run, getHash(in), in.getInt(), in.getInt(), in.getInt());
            case NOWCAST_DONE -> new NowcastDone(run, in.getInt(), in.getInt(), in.getInt(), in.getBytes());
            case STOP -> new Stop(run);
            default -> throw new MalformedMessageException("it is of the unknown kind " + in.kind());
        };
    }

    private static FrameWriter start(int kind, Run run, int expectedBytes) {
        return new FrameWriter(VERSION, kind, expectedBytes)
                .putLong(run.analysis().getMostSignificantBits())
                .putLong(run.analysis().getLeastSignificantBits())
                .putInt(run.round());
    }

    private static FrameWriter writeTile(Run run, Tile tile) {
        return start(TILE, run, 64 * tile.areas() + 3 * tile.effect().length)
                .putInt(tile.chain())
                .putInt(tile.batch())
                .putInt(tile.block())
                .putText(tile.family().name())
                .putDouble(tile.baselineRate())
                .putText(tile.integration().name())
                .putLong(tile.seed())
                .putInt(tile.keptWeights())
                .putDoubles(tile.least())
                .putDoubles(tile.most())
                .putDoubles(tile.exposure())
                .putBytes(PackedRows.pack(tile.effect(), tile.draws()))
                .putBytes(PackedRows.pack(tile.mean(), tile.draws()))
                .putInts(Arrays.stream(tile.variances().rowOfArea()).boxed().toList())
                .putDoubles(tile.variances().factorOfArea())
                .putFloats(tile.variances().rows());
    }

    private static Tile getTile(FrameReader in) {
        return new Tile(
                in.getInt(),
                in.getInt(),
                in.getInt(),
                Family.valueOf(in.getText()),
                in.getDouble(),
                Integration.valueOf(in.getText()),
                in.getLong(),
                in.getInt(),
                in.getDoubles(),
                in.getDoubles(),
                in.getDoubles(),
                PackedRows.unpack(in.getBytes()),
                PackedRows.unpack(in.getBytes()),
                new Variances(
                        in.getList(in::getInt).stream()
                                .mapToInt(Integer::intValue)
                                .toArray(),
                        in.getDoubles(),
                        in.getFloats()));
    }

    private static FrameWriter writePartial(Run run, Partial partial) {
        int floats = partial.largestLogWeights().length + partial.mixtures().length;
        return start(PARTIAL, run, 8 * partial.sums().length + 4 * floats + 2 * partial.histograms().length)
                .putInt(partial.chain())
                .putInt(partial.batch())
                .putInt(partial.block())
                .putDoubles(partial.sums())
                .putFloats(partial.largestLogWeights())
                .putShorts(partial.histograms())
                .putFloats(partial.mixtures());
    }

    private static Partial getPartial(FrameReader in) {
        return new Partial(
                in.getInt(), in.getInt(), in.getInt(), in.getDoubles(), in.getFloats(), in.getShorts(), in.getFloats());
    }

    private static FrameWriter putJob(FrameWriter out, Job job) {
        Settings settings = job.settings();
        return out.putText(job.dataHash())
                .putText(settings.model().name())
                .putText(settings.priors().scale().text())
                .putDouble(settings.priors().coefficientSd())
                .putText(settings.loocv().name())
                .putInt(settings.maxRefits())
                .putInt(settings.chains())
                .putInt(settings.warmup())
                .putInt(settings.draws())
                .putInt(settings.thin())
                .putInt(settings.maxExtensions())
                .putLong(settings.seed())
                .putDouble(settings.threshold())
                .putText(settings.integration().name());
    }

    private static String getHash(FrameReader in) {
        String dataHash = in.getText();
        if (!dataHash.matches("[0-9a-f]{64}")) {
            throw new MalformedMessageException("its data hash is not a SHA-256");
        }
        return dataHash;
    }

    private static Job getJob(FrameReader in) {
        return new Job(
                getHash(in),
                new Settings(
                        Model.valueOf(in.getText()),
                        new Priors(ScalePrior.parse(in.getText()), in.getDouble()),
                        Loocv.valueOf(in.getText()),
                        in.getInt(),
                        in.getInt(),
                        in.getInt(),
                        in.getInt(),
                        in.getInt(),
                        in.getInt(),
                        in.getLong(),
                        in.getDouble(),
                        Integration.valueOf(in.getText())));
    }

    private static void putRefit(FrameWriter out, Refit refit) {
        out.putText(refit.question().name())
                .putInt(refit.subject())
                .putDouble(refit.p().upper())
                .putDouble(refit.p().lower())
                .putDouble(refit.mcse())
                .putDouble(refit.logPred())
                .putDouble(refit.predicted())
                .putInt(refit.draws())
                .putInt(refit.precise() ? 1 : 0)
                .putInt(refit.converged() ? 1 : 0)
                .putInt(refit.effect().size());
        for (Predictive.Component component : refit.effect()) {
            out.putDouble(component.weight()).putDouble(component.mean()).putDouble(component.sd());
        }
    }

    private static Refit getRefit(FrameReader in) {
        return new Refit(
                Question.valueOf(in.getText()),
                in.getInt(),
                new Tails(in.getDouble(), in.getDouble()),
                in.getDouble(),
                in.getDouble(),
                in.getDouble(),
                in.getInt(),
                in.getInt() != 0,
                in.getInt() != 0,
                in.getList(() -> new Predictive.Component(in.getDouble(), in.getDouble(), in.getDouble())));
    }
}
