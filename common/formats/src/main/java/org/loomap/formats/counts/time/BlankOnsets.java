package org.loomap.formats.counts.time;

import static org.loomap.engine.counts.Dimension.AREA;
import static org.loomap.engine.counts.Dimension.KNOWN;
import static org.loomap.engine.counts.Dimension.PERIOD;
import static org.loomap.engine.counts.Dimension.SERIES;
import static org.loomap.engine.counts.Dimension.STRATUM;
import static org.loomap.engine.counts.Measure.CASES;
import static org.loomap.engine.counts.Measure.HIDDEN_WIDTH;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.loomap.engine.counts.Counts;
import org.loomap.engine.input.Interval;
import org.loomap.engine.input.Reporting;
import org.loomap.formats.Spelling;
import org.loomap.formats.counts.entry.Origin;
import org.loomap.formats.reshape.CaseLedger;

/**
 * Gives a period to cases that have only a report. They are spread over the periods before it as the dated cases of their
 * series were, of those reported lately and at the same point of a period. No later report moves a case, nor does the order
 * of the rows.
 */
final class BlankOnsets {
    /** Delays are those of about so many of the latest dated cases. */
    private static final double REMEMBERED = 200;

    /** With fewer at the same point of a period, those at any point are used. */
    private static final double ENOUGH = 10;

    /** The points of a period that are told apart, which in a week are its days. */
    private static final int POINTS = 7;

    /** The fractions of the roots of 2, 3 and 5. Their multiples spread offsets evenly, without a random number. */
    private static final long STRIDE_OF_TICKS = 0x6a09e667f3bcc909L;

    private static final long STRIDE_OF_AREAS = 0xbb67ae8584caa73bL;
    private static final long STRIDE_OF_ROWS = 0x3c6ef372fe94f82bL;

    /** How many dated cases were reported so many periods after their own. */
    private static final class Lags {
        double[] cases = {};
        double total;

        /** Makes room for so many newer cases. */
        void fade(double newer) {
            double kept = StrictMath.exp(-newer / REMEMBERED);
            Arrays.setAll(cases, lag -> cases[lag] * kept);
            total *= kept;
        }

        void add(int lag, double count) {
            cases = lag < cases.length ? cases : Arrays.copyOf(cases, lag + 1);
            cases[lag] += count;
            total += count;
        }
    }

    private record Placed(int period, double cases) {}

    private final Counts given;
    private final long[] starts;
    private final Origin origin;
    private final int[] period;
    private final int[] area;

    /** A number for each area that no other area, and no other spelling, changes. */
    private final int[] names;

    private final double[] cases;
    private final IntStream.Builder sources = IntStream.builder();
    private final IntStream.Builder periods = IntStream.builder();
    private final DoubleStream.Builder counts = DoubleStream.builder();

    /** By series, area and stratum, the latest first: a correction takes back the cases that were placed last. */
    private final Map<List<Integer>, Deque<Placed>> placed = new HashMap<>();

    private BlankOnsets(Counts given, long[] starts, Origin origin) {
        this.given = given;
        this.starts = starts;
        this.origin = origin;
        period = given.keys(PERIOD);
        area = given.keys(AREA);
        names = origin.ids().stream()
                .map(Spelling::loose)
                .mapToInt(String::hashCode)
                .toArray();
        cases = given.all(CASES);
    }

    /**
     * @param entries sorted; a blank period is numbered after all others
     * @param starts the first tick of each period
     */
    static Counts placed(Counts entries, long[] starts, Origin origin) {
        if (Arrays.stream(entries.keys(PERIOD)).allMatch(key -> key < starts.length)) {
            return entries;
        }
        return new BlankOnsets(entries.sortedBy(List.of(SERIES, KNOWN)), starts, origin).placed();
    }

    static int periodAt(long tick, long[] starts) {
        int found = Arrays.binarySearch(starts, tick);
        return found >= 0 ? found : Math.max(0, -found - 2);
    }

    private Counts placed() {
        int[] runs = given.runs(List.of(SERIES, KNOWN));
        Lags[] lags = new Lags[POINTS + 1];
        double blank = 0;
        for (int run = 1; run < runs.length; run++) {
            int from = runs[run - 1];
            if (from == 0 || given.key(SERIES, from) != given.key(SERIES, from - 1)) {
                Arrays.setAll(lags, point -> new Lags());
            }
            long tick = Reporting.tick(given.key(KNOWN, from));
            int now = periodAt(tick, starts);
            Lags alike = lags[point(tick, now)];
            // The sort is stable, so a tick's dated entries come first, and its blank ones by area.
            int undated = from;
            for (; undated < runs[run] && period[undated] < starts.length; undated++) {
                add(undated, period[undated], cases[undated]);
            }
            learn(from, undated, now, alike);
            learn(from, undated, now, lags[POINTS]);
            int ofArea = 0;
            for (int k = undated; k < runs[run]; k++) {
                ofArea = k > undated && area[k] == area[k - 1] ? ofArea + 1 : 0;
                long key = tick * STRIDE_OF_TICKS + names[area[k]] * STRIDE_OF_AREAS + ofArea * STRIDE_OF_ROWS;
                place(k, now, alike.total >= ENOUGH ? alike : lags[POINTS], (key >>> 11) * 0x1p-53);
                blank += Double.isNaN(cases[k]) ? 0 : cases[k];
            }
        }
        origin.ledger()
                .did(
                        "blank_onsets",
                        "Placed " + CaseLedger.cases(blank) + " with a blank onset, by the date of report and the"
                                + " delays of the dated cases reported up to then.");
        int[] source = sources.build().toArray();
        double[] widths = new double[source.length];
        Arrays.setAll(widths, k -> k > 0 && source[k] == source[k - 1] ? 0 : given.hiddenWidth(source[k]));
        return given.picked(source)
                .with(PERIOD, periods.build().toArray())
                .with(CASES, counts.build().toArray())
                .with(HIDDEN_WIDTH, widths);
    }

    private int point(long tick, int now) {
        Interval interval = origin.present().periods().interval();
        double length = origin.present().reporting().weekStart() == null
                ? 1
                : Math.rint(Interval.DAY.perYear() / interval.perYear());
        return (int) Math.max(0, Math.min(POINTS - 1, POINTS * (tick - starts[now]) / length));
    }

    private void learn(int from, int to, int now, Lags lags) {
        lags.fade(Arrays.stream(cases, from, to).filter(count -> count > 0).sum());
        for (int k = from; k < to; k++) {
            if (cases[k] > 0) {
                lags.add(Math.max(0, now - period[k]), cases[k]);
            }
        }
    }

    /** At evenly spaced quantiles of the lags, from an offset between 0 and 1. */
    private void place(int entry, int now, Lags lags, double offset) {
        Deque<Placed> earlier = placed.computeIfAbsent(
                List.of(given.key(SERIES, entry), area[entry], given.key(STRATUM, entry)),
                unused -> new ArrayDeque<>());
        double left = Double.isNaN(cases[entry]) ? 0 : cases[entry];
        while (left < 0 && !earlier.isEmpty()) {
            Placed last = earlier.pop();
            double taken = Math.min(-left, last.cases);
            add(entry, last.period, -taken);
            left += taken;
            if (taken < last.cases) {
                earlier.push(new Placed(last.period, last.cases - taken));
            }
        }
        double all = left;
        double below = 0;
        for (int lag = 0; left > 0; lag++) {
            below += lag < lags.cases.length ? lags.cases[lag] : 0;
            boolean last = lag >= lags.cases.length - 1 || lag == now;
            double here = last ? left : Math.min(left, Math.floor(all * below / lags.total + offset) - (all - left));
            if (here > 0) {
                add(entry, now - lag, here);
                earlier.push(new Placed(now - lag, here));
                left -= here;
            }
        }
        if (all <= 0) {
            add(entry, now, left);
        }
    }

    private void add(int source, int toPeriod, double count) {
        sources.add(source);
        periods.add(toPeriod);
        counts.add(count);
    }
}
