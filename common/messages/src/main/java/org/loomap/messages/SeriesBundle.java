package org.loomap.messages;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.loomap.engine.graph.Graph;
import org.loomap.engine.input.Atlas;
import org.loomap.engine.input.Covariate;
import org.loomap.engine.input.DetectSettings;
import org.loomap.engine.input.Family;
import org.loomap.engine.input.Interval;
import org.loomap.engine.input.Period;
import org.loomap.engine.input.Series;

/**
 * Series that share a map, as bytes. Each series is a frame of its own, so that a worker reads only the one it tests.
 * Equal series give equal bytes, and a column that equals the period's before takes four.
 */
public final class SeriesBundle {
    /** Bundles are stored for good, so every later release must still read this version. */
    private static final int VERSION = 1;

    private static final int BUNDLE = 101;
    private static final int ATLAS = 102;
    private static final int SERIES = 103;

    /** The counts, the exposures, and the widths of suppressed counts' ranges. The covariates follow. */
    private static final int FIXED_COLUMNS = 3;

    private static final int REPEATED = 0;
    private static final int SMALL_COUNTS = 1;
    private static final int NUMBERS = 2;
    /** Stands for a missing count among {@link #SMALL_COUNTS}, which take a byte each. */
    private static final int MISSING = 255;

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
                atlas, write(atlas), series.stream().map(SeriesBundle::write).toList());
    }

    public static SeriesBundle decode(byte[] bytes) {
        return FrameReader.read(bytes, VERSION, in -> {
            if (in.kind() != BUNDLE) {
                throw new MalformedMessageException("it is not a bundle of series");
            }
            byte[] atlasFrame = in.getBytes();
            return new SeriesBundle(
                    FrameReader.read(atlasFrame, VERSION, SeriesBundle::readAtlas),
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

    /** Its first periods, at most this many. */
    public Series series(int index, int periods) {
        Series whole = series(index);
        return periods >= whole.periods().size()
                ? whole
                : Series.of(
                        whole.family(), atlas, whole.interval(), whole.periods().subList(0, periods));
    }

    public Series series(int index) {
        return FrameReader.read(frames.get(index), VERSION, this::readSeries);
    }

    /** Names all that decides a series' answer, this release's numbers included: equal keys have equal answers. */
    public String answerKey(int index, DetectSettings settings, int firstTested) {
        FrameWriter out = new FrameWriter(MessageCodec.VERSION, SERIES, atlasFrame.length + frames.get(index).length);
        return DatasetCodec.hash(DetectionCodec.putSettings(out, settings)
                .putInt(firstTested)
                .putBytes(atlasFrame)
                .putBytes(frames.get(index))
                .finish());
    }

    private static byte[] write(Atlas atlas) {
        FrameWriter out = new FrameWriter(VERSION, ATLAS, 64 * atlas.size()).putInt(atlas.size());
        atlas.ids().forEach(out::putText);
        DatasetCodec.putGraph(out, atlas.graph());
        return out.putDoubles(column(atlas.size(), atlas::x))
                .putDoubles(column(atlas.size(), atlas::y))
                .finish();
    }

    private static Atlas readAtlas(FrameReader in) {
        List<String> ids = in.getList(in::getText);
        Graph graph = DatasetCodec.getGraph(in, ids.size());
        return Atlas.of(ids, graph).withCentres(in.getDoubles(), in.getDoubles());
    }

    private static byte[] write(Series series) {
        int size = series.atlas().size();
        List<Covariate> covariates = series.periods().get(0).covariates();
        FrameWriter out = new FrameWriter(VERSION, SERIES, series.periods().size() * (size + 64))
                .putText(series.family().name())
                .putText(series.interval().name())
                .putInt(covariates.size());
        covariates.forEach(covariate -> out.putText(covariate.name()));
        out.putInt(series.periods().size());
        double[][] before = new double[FIXED_COLUMNS + covariates.size()][0];
        for (Period period : series.periods()) {
            // One bit for each area in a known outbreak, and after those one for each stand-in.
            BitSet marks = new BitSet();
            for (int area = 0; area < size; area++) {
                marks.set(area, period.isKnownOutbreak(area));
                marks.set(size + area, period.isStandIn(area));
            }
            out.putText(period.label()).putLong(period.step()).putBytes(marks.toByteArray());
            for (int k = 0; k < before.length; k++) {
                double[] values = k >= FIXED_COLUMNS
                        ? period.covariates().get(k - FIXED_COLUMNS).values()
                        : column(
                                size,
                                k == 0
                                        ? period::observed
                                        : k == 1
                                                ? period::exposure
                                                : area -> period.hasCount(area)
                                                        ? period.most(area) - period.observed(area)
                                                        : 0);
                putColumn(out, values, before[k]);
                before[k] = values;
            }
        }
        return out.finish();
    }

    private Series readSeries(FrameReader in) {
        Family family = Family.valueOf(in.getText());
        Interval interval = Interval.valueOf(in.getText());
        List<String> names = in.getList(in::getText);
        double[][] columns = new double[FIXED_COLUMNS + names.size()][0];
        return Series.of(family, atlas, interval, in.getList(() -> {
            String label = in.getText();
            long step = in.getLong();
            BitSet marks = BitSet.valueOf(in.getBytes());
            List<Covariate> covariates = new ArrayList<>();
            for (int k = 0; k < columns.length; k++) {
                columns[k] = getColumn(in, columns[k]);
                if (k >= FIXED_COLUMNS) {
                    covariates.add(Covariate.of(names.get(k - FIXED_COLUMNS), columns[k]));
                }
            }
            return Period.of(label, step, columns[0], columns[1])
                    .withRanges(columns[0], column(columns[0].length, area -> columns[0][area] + columns[2][area]))
                    .withCovariates(covariates)
                    .withKnownOutbreak(marks.get(0, atlas.size()))
                    .withStandIns(marks.get(atlas.size(), 2 * atlas.size()));
        }));
    }

    private static void putColumn(FrameWriter out, double[] values, double[] before) {
        if (Arrays.equals(values, before)) {
            out.putInt(REPEATED);
            return;
        }
        byte[] small = new byte[values.length];
        for (int area = 0; area < values.length; area++) {
            small[area] = (byte) (Double.isNaN(values[area]) ? MISSING : (int) values[area]);
            if (Double.compare(widened(small[area]), values[area]) != 0) {
                out.putInt(NUMBERS).putDoubles(values);
                return;
            }
        }
        out.putInt(SMALL_COUNTS).putBytes(small);
    }

    private static double[] getColumn(FrameReader in, double[] before) {
        return switch (in.getInt()) {
            case REPEATED -> before;
            case NUMBERS -> in.getDoubles();
            case SMALL_COUNTS -> {
                byte[] small = in.getBytes();
                yield column(small.length, area -> widened(small[area]));
            }
            default -> throw new MalformedMessageException("a column is of an unknown kind");
        };
    }

    private static double widened(byte count) {
        return Byte.toUnsignedInt(count) == MISSING ? Double.NaN : Byte.toUnsignedInt(count);
    }

    private static double[] column(int size, IntToDoubleFunction value) {
        double[] values = new double[size];
        Arrays.setAll(values, value);
        return values;
    }
}
