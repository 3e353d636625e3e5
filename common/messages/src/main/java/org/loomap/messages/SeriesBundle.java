package org.loomap.messages;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.loomap.engine.graph.Graph;
import org.loomap.engine.input.Atlas;
import org.loomap.engine.input.DetectSettings;
import org.loomap.engine.input.Reporting;
import org.loomap.engine.input.Series;

/**
 * Series that share a map, as bytes. Each series is a frame of its own, so that a worker reads only the one it tests.
 * Equal series give equal bytes.
 */
public final class SeriesBundle {
    /** Bundles are stored for good, so every later release must still read this version. */
    private static final int VERSION = 1;

    /** The version of an atlas that says more than ids, neighbours and centres. Any other keeps its bytes and hash. */
    private static final int WIDER_ATLAS = 2;

    private static final int BUNDLE = 101;
    private static final int ATLAS = 102;

    private final Atlas atlas;
    private final byte[] atlasFrame;
    private final List<byte[]> frames;

    private SeriesBundle(Atlas atlas, byte[] atlasFrame, List<byte[]> frames) {
        this.atlas = atlas;
        this.atlasFrame = atlasFrame;
        this.frames = frames;
    }

    public static SeriesBundle of(List<Series> series) {
        Atlas atlas = series.get(0).atlas();
        return new SeriesBundle(
                atlas, write(atlas), series.stream().map(SeriesCodec::encode).toList());
    }

    public static SeriesBundle decode(byte[] bytes) {
        return FrameReader.read(bytes, VERSION, in -> {
            if (in.kind() != BUNDLE) {
                throw new MalformedMessageException("it is not a bundle of series");
            }
            byte[] atlasFrame = in.getBytes();
            return new SeriesBundle(
                    FrameReader.read(atlasFrame, WIDER_ATLAS, SeriesBundle::readAtlas),
                    atlasFrame,
                    in.getList(in::getBytes));
        });
    }

    public byte[] encode() {
        int size = atlasFrame.length
                + frames.stream().mapToInt(frame -> frame.length + 4).sum();
        FrameWriter out =
                new FrameWriter(VERSION, BUNDLE, size).putBytes(atlasFrame).putInt(frames.size());
        frames.forEach(out::putBytes);
        return out.finish();
    }

    public Atlas atlas() {
        return atlas;
    }

    /** Its first periods, at most this many, as drawn at the end of the last. */
    public Series series(int index, int periods) {
        Series whole = series(index);
        if (periods >= whole.periods().size()) {
            return whole;
        }
        Series first = Series.of(
                whole.family(), atlas, whole.interval(), whole.periods().subList(0, periods));
        Reporting drawn = whole.reporting();
        long last = whole.periods().get(periods - 1).step();
        return drawn.isFinished() ? first : first.withReporting(drawn.at(drawn.lastTick(whole.interval(), last)));
    }

    public Series series(int index) {
        return SeriesCodec.decode(frames.get(index), atlas);
    }

    /** Names all that decides a series' answer, this release's numbers included: equal keys have equal answers. */
    public String answerKey(int index, DetectSettings settings, int firstTested) {
        FrameWriter out =
                new FrameWriter(MessageCodec.VERSION, SeriesCodec.KIND, atlasFrame.length + frames.get(index).length);
        return DatasetCodec.hash(DetectionCodec.putSettings(out, settings)
                .putInt(firstTested)
                .putBytes(atlasFrame)
                .putBytes(frames.get(index))
                .finish());
    }

    private static byte[] write(Atlas whole) {
        Atlas atlas = whole.placed();
        int nowhere = whole.size() - atlas.size();
        boolean wider = !atlas.hasSizes() || atlas.isOfPoints() || nowhere > 0;
        FrameWriter out = new FrameWriter(wider ? WIDER_ATLAS : VERSION, ATLAS, 64 * atlas.size()).putInt(atlas.size());
        atlas.ids().forEach(out::putText);
        DatasetCodec.putGraph(out, atlas.graph());
        out.putDoubles(column(atlas.size(), atlas::x)).putDoubles(column(atlas.size(), atlas::y));
        return (wider
                        ? out.putInt(atlas.isOfPoints() ? 1 : 0)
                                .putInt(atlas.hasSizes() ? 1 : 0)
                                .putInt(nowhere)
                        : out)
                .finish();
    }

    private static Atlas readAtlas(FrameReader in) {
        List<String> ids = in.getList(in::getText);
        Graph graph = DatasetCodec.getGraph(in, ids.size());
        double[] x = in.getDoubles();
        double[] y = in.getDoubles();
        Atlas atlas = in.version() != VERSION && in.getInt() == 1
                ? Atlas.ofPoints(ids, y, x)
                : Atlas.of(ids, graph).withCentres(x, y);
        if (in.version() == VERSION) {
            return atlas;
        }
        atlas = in.getInt() == 1 ? atlas : atlas.withoutSizes();
        return in.getInt() == 1 ? atlas.withNowhere() : atlas;
    }

    private static double[] column(int size, IntToDoubleFunction value) {
        double[] values = new double[size];
        Arrays.setAll(values, value);
        return values;
    }
}
