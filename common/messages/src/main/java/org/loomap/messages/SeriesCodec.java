package org.loomap.messages;

import static org.loomap.engine.counts.Measure.CASES;
import static org.loomap.engine.counts.Measure.EXPOSURE;
import static org.loomap.engine.counts.Measure.HIDDEN_WIDTH;
import static org.loomap.engine.counts.Measure.KNOWN_OUTBREAK;
import static org.loomap.engine.counts.Measure.STAND_IN;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.loomap.engine.counts.Counts;
import org.loomap.engine.counts.Dimension;
import org.loomap.engine.counts.Measure;
import org.loomap.engine.input.Atlas;
import org.loomap.engine.input.Covariate;
import org.loomap.engine.input.Family;
import org.loomap.engine.input.Interval;
import org.loomap.engine.input.Period;
import org.loomap.engine.input.Reporting;
import org.loomap.engine.input.Series;

/**
 * One series of a {@link SeriesBundle} as bytes, without its map. A column that equals the period's before takes four.
 * Series are stored for good, so every later release must still read these versions.
 */
final class SeriesCodec {
    static final int KIND = 103;

    /** The version of a finished series without a {@link Counts#breakdown}, whose bytes and hash so stay what they were. */
    private static final int PLAIN = 1;
    /** Adds each period's breakdown, which names its own dimensions, and last the {@link Reporting}. */
    private static final int BROKEN_DOWN = 2;

    /** Each is a column, and the covariates follow. */
    private static final List<Measure> NUMBERS = List.of(CASES, EXPOSURE, HIDDEN_WIDTH);
    /** Each is a bit for every area. */
    private static final List<Measure> MARKS = List.of(KNOWN_OUTBREAK, STAND_IN);

    private static final int REPEATED = 0;
    private static final int SMALL_COUNTS = 1;
    private static final int DOUBLES = 2;
    /** Stands for a missing count among {@link #SMALL_COUNTS}, which take a byte each. */
    private static final int MISSING = 255;

    private static final double[] NO_COLUMN = {};

    private SeriesCodec() {}

    static byte[] encode(Series series) {
        int size = series.atlas().size();
        List<Covariate> covariates = series.periods().get(0).covariates();
        boolean brokenDown = !series.reporting().isFinished()
                || series.periods().stream().anyMatch(period -> period.counts().hasBreakdown());
        FrameWriter out = new FrameWriter(
                        brokenDown ? BROKEN_DOWN : PLAIN, KIND, series.periods().size() * (size + 64))
                .putText(series.family().name())
                .putText(series.interval().name())
                .putInt(covariates.size());
        covariates.forEach(covariate -> out.putText(covariate.name()));
        out.putInt(series.periods().size());
        double[][] before = new double[NUMBERS.size() + covariates.size()][0];
        Map<String, List<String>> values = new HashMap<>();
        for (Period period : series.periods()) {
            BitSet marks = new BitSet();
            for (int k = 0; k < MARKS.size(); k++) {
                int first = k * size;
                period.counts().where(MARKS.get(k)).stream().forEach(area -> marks.set(first + area));
            }
            out.putText(period.label()).putLong(period.step()).putBytes(marks.toByteArray());
            for (int k = 0; k < before.length; k++) {
                double[] column = k < NUMBERS.size()
                        ? column(period, NUMBERS.get(k))
                        : period.covariates().get(k - NUMBERS.size()).values();
                putColumn(out, column, before[k]);
                before[k] = column;
            }
            if (brokenDown) {
                putBreakdown(out, period.counts().breakdown(), values);
            }
        }
        return (brokenDown ? putReporting(out, series.reporting()) : out).finish();
    }

    static Series decode(byte[] frame, Atlas atlas) {
        return FrameReader.read(frame, BROKEN_DOWN, in -> {
            Family family = Family.valueOf(in.getText());
            Interval interval = Interval.valueOf(in.getText());
            List<String> names = in.getList(in::getText);
            double[][] columns = new double[NUMBERS.size() + names.size()][0];
            Counts[] before = {Counts.of(atlas.size())};
            Map<String, List<String>> values = new HashMap<>();
            Series series = Series.of(family, atlas, interval, in.getList(() -> {
                Period period = getPeriod(in, names, columns, before[0], values);
                before[0] = period.counts();
                return period;
            }));
            return in.version() == PLAIN ? series : series.withReporting(getReporting(in));
        });
    }

    private static FrameWriter putReporting(FrameWriter out, Reporting reporting) {
        DayOfWeek weekStart = reporting.weekStart();
        long[] deliveries = reporting.deliveries();
        out.putLong(reporting.asOf())
                .putInt(weekStart == null ? 0 : weekStart.getValue())
                .putInt(reporting.hasDelays() ? 1 : 0)
                .putInt(reporting.maxDelay())
                .putInt(deliveries.length);
        Arrays.stream(deliveries).forEach(out::putLong);
        return out;
    }

    private static Reporting getReporting(FrameReader in) {
        long asOf = in.getLong();
        int weekStart = in.getInt();
        Reporting reporting = weekStart == 0
                ? Reporting.inPeriods(asOf)
                : Reporting.inDays(LocalDate.ofEpochDay(asOf), DayOfWeek.of(weekStart));
        reporting = in.getInt() == 1 ? reporting.withDelays() : reporting;
        int maxDelay = in.getInt();
        return (maxDelay < 0 ? reporting : reporting.withMaxDelay(maxDelay))
                .withDeliveries(in.getList(in::getLong).stream()
                        .mapToLong(Long::longValue)
                        .toArray());
    }

    /** The columns are those of the period before, and become this one's. */
    private static Period getPeriod(
            FrameReader in, List<String> names, double[][] columns, Counts before, Map<String, List<String>> values) {
        String label = in.getText();
        long step = in.getLong();
        BitSet marks = BitSet.valueOf(in.getBytes());
        int size = before.size();
        Counts counts = Counts.of(size);
        for (int k = 0; k < MARKS.size(); k++) {
            counts = counts.with(MARKS.get(k), marks.get(k * size, (k + 1) * size));
        }
        List<Covariate> covariates = new ArrayList<>();
        for (int k = 0; k < columns.length; k++) {
            columns[k] = getColumn(in, columns[k]);
            if (k < NUMBERS.size()) {
                counts = counts.with(NUMBERS.get(k), columns[k]);
            } else {
                covariates.add(Covariate.of(names.get(k - NUMBERS.size()), columns[k]));
            }
        }
        counts = in.version() == PLAIN ? counts : withBreakdown(in, counts, values);
        return Period.of(label, step, counts.sharing(before)).withCovariates(covariates);
    }

    /** A missing count has no range, whatever it was given. */
    private static double[] column(Period period, Measure measure) {
        double[] values = period.counts().all(measure);
        for (int area = 0; area < values.length && measure == HIDDEN_WIDTH; area++) {
            values[area] = period.hasCount(area) ? values[area] : 0;
        }
        return values;
    }

    /** @param values of each dimension as last written, which are not written again */
    private static void putBreakdown(FrameWriter out, Counts parts, Map<String, List<String>> values) {
        out.putInt(parts.dimensions().size());
        for (Dimension dimension : parts.dimensions()) {
            out.putText(dimension.name()).putInt(dimension.dividesExposure() ? 1 : 0);
            boolean repeated = dimension.values().equals(values.put(dimension.name(), dimension.values()));
            out.putInt(repeated ? 1 : 0);
            if (!repeated) {
                GroupCodec.putTexts(out, dimension.values());
            }
        }
        putColumn(out, parts.all(CASES), NO_COLUMN);
        for (Dimension dimension : parts.dimensions()) {
            putColumn(out, Arrays.stream(parts.keys(dimension)).asDoubleStream().toArray(), NO_COLUMN);
        }
    }

    private static Counts withBreakdown(FrameReader in, Counts counts, Map<String, List<String>> values) {
        List<Dimension> dimensions = in.getList(() -> {
            String name = in.getText();
            boolean dividesExposure = in.getInt() == 1;
            if (in.getInt() == 0) {
                values.put(name, List.copyOf(in.getList(in::getText)));
            }
            return new Dimension(name, dividesExposure, values.getOrDefault(name, List.of()));
        });
        double[] cases = getColumn(in, NO_COLUMN);
        Counts parts = Counts.of(cases.length).with(CASES, cases);
        for (Dimension dimension : dimensions) {
            parts = parts.with(
                    dimension,
                    Arrays.stream(getColumn(in, NO_COLUMN))
                            .mapToInt(key -> (int) key)
                            .toArray());
        }
        return dimensions.isEmpty() ? counts : counts.withBreakdown(parts);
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
                out.putInt(DOUBLES).putDoubles(values);
                return;
            }
        }
        out.putInt(SMALL_COUNTS).putBytes(small);
    }

    private static double[] getColumn(FrameReader in, double[] before) {
        return switch (in.getInt()) {
            case REPEATED -> before;
            case DOUBLES -> in.getDoubles();
            case SMALL_COUNTS -> {
                byte[] small = in.getBytes();
                double[] values = new double[small.length];
                Arrays.setAll(values, area -> widened(small[area]));
                yield values;
            }
            default -> throw new MalformedMessageException("a column is of an unknown kind");
        };
    }

    private static double widened(byte count) {
        return Byte.toUnsignedInt(count) == MISSING ? Double.NaN : Byte.toUnsignedInt(count);
    }
}
