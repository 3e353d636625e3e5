package org.loomap.engine.detect.baseline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.counts.Counts;
import org.loomap.engine.input.Interval;
import org.loomap.engine.input.Period;
import org.loomap.engine.input.Series;
import org.loomap.engine.nowcast.Completeness;
import org.loomap.engine.observation.ObservationModel;

/** All that the test of one period may see: that period, which is the last here, and those before it. Immutable. */
public final class History {
    /** A search reaches back only as far as leaves this many times as many periods to learn from. */
    private static final int PAST_FOR_EACH_RECENT = 3;

    /** So many periods show how counts vary without help from the tested one. */
    public static final int ENOUGH = 6;

    /** Two years of weeks: enough for a quantile, and recent enough for today's ways of reporting. */
    private static final int COMPARED = 104;

    public final ObservationModel model;
    public final Interval interval;

    /** If not, the sizes are all alike, and an area's risk stands for its size too. */
    public final boolean hasSizes;

    public final boolean isOfAGroup;

    /** The most steps that a search reaches back. */
    public final int longest;

    private final List<Period> periods;
    private final int[] areas;
    private final long[] steps;
    private final double[][] least;
    private final double[][] size;
    private final double[] unplaced;
    private final BitSet[] known;
    private final Completeness.@Nullable Shares[] shares;
    private final boolean scaled;
    private final BitSet withRanges = new BitSet();

    /** Takes the given periods and areas of a series. */
    public History(Series series, List<Period> periods, int[] areas, int longest, Completeness completeness) {
        model = series.family().observations();
        interval = series.interval();
        hasSizes = series.atlas().hasSizes();
        isOfAGroup = false;
        this.periods = periods;
        this.areas = areas;
        this.longest = longest;
        steps = periods.stream().mapToLong(Period::step).toArray();
        least = new double[steps.length][areas.length];
        size = new double[steps.length][areas.length];
        int nowhere = series.atlas().placed().size();
        unplaced = periods.stream()
                .mapToDouble(
                        period -> nowhere < period.size() && period.hasCount(nowhere) ? period.observed(nowhere) : 0)
                .toArray();
        known = new BitSet[steps.length];
        // Trials come in with their cases, so a proportion needs no share.
        scaled = !series.family().hasTrials();
        shares = new Completeness.Shares[steps.length];
        Arrays.setAll(shares, period -> completeness.of(steps[period]));
        for (int period = 0; period < steps.length; period++) {
            known[period] = new BitSet();
            read(period);
        }
    }

    /**
     * Of some of another's cases. Their sizes and covariates come with the other's risks. A suppressed count does not say
     * whose cases it hides, and is missing.
     */
    History(History whole, double[][] counts, double[] told) {
        model = whole.model;
        interval = whole.interval;
        hasSizes = true;
        isOfAGroup = true;
        longest = whole.longest;
        periods = whole.periods.stream()
                .map(period -> period.withCovariates(List.of()))
                .toList();
        areas = whole.areas;
        steps = whole.steps;
        unplaced = new double[steps.length];
        known = whole.known;
        shares = whole.shares;
        scaled = whole.scaled;
        least = new double[steps.length][areas.length];
        size = new double[steps.length][areas.length];
        for (int period = 0; period < steps.length; period++) {
            for (int area = 0; area < areas.length; area++) {
                if (whole.isExact(period, area)) {
                    least[period][area] = Math.max(0, Math.min(counts[period][area], whole.least[period][area]));
                    size[period][area] = whole.size[period][area] * (scaled ? told[period] : 1);
                }
            }
        }
    }

    /** The tested period and those within reach before it that have a count to learn from. */
    public static List<Period> visible(Series series, int tested, int reach) {
        List<Period> all = series.periods();
        int first = tested;
        while (first > 0 && all.get(tested).step() - all.get(first - 1).step() <= reach) {
            first--;
        }
        List<Period> visible = new ArrayList<>();
        boolean learnt = false;
        for (Period period : all.subList(first, tested)) {
            boolean counted = false;
            for (int area = 0; area < period.size() && !(counted && learnt); area++) {
                counted |= period.hasCount(area);
                learnt |= period.hasCount(area) && !period.isKnownOutbreak(area);
            }
            if (counted && learnt) {
                visible.add(period);
            }
        }
        visible.add(all.get(tested));
        return visible;
    }

    public int areas() {
        return areas.length;
    }

    public int periods() {
        return steps.length;
    }

    public int tested() {
        return steps.length - 1;
    }

    public String label(int period) {
        return periods.get(period).label();
    }

    public long step(int period) {
        return steps[period];
    }

    /** The first period at or after this step; {@link #periods} if there is none. */
    public int from(long step) {
        int found = Arrays.binarySearch(steps, step);
        return found >= 0 ? found : -found - 1;
    }

    /** The first of the periods that lie within so many steps, ending in the given one. */
    public int first(int last, int duration) {
        return from(steps[last] - duration + 1);
    }

    /** Whether enough periods lie before these to learn from. */
    public boolean allows(int last, int duration) {
        return first(last, duration) >= PAST_FOR_EACH_RECENT * (duration - 1);
    }

    /** The durations that are searched, in steps: Fibonacci's numbers, which miss none by more than a quarter, and the longest. */
    public int[] durations() {
        List<Integer> durations = new ArrayList<>(List.of(1));
        for (long duration = 2, next = 3; durations.get(durations.size() - 1) < longest; ) {
            int held = (int) Math.min(duration, longest);
            if (!allows(tested(), held)) {
                break;
            }
            durations.add(held);
            next += duration;
            duration = next - duration;
        }
        return durations.stream().mapToInt(Integer::intValue).toArray();
    }

    /**
     * The period before which the baseline of such a window ends. A guard band, as in the CDC's EARS C2, keeps an
     * outbreak's unnoticed start out of it.
     */
    public int learntBefore(int last, int duration) {
        int guard = Math.min(longest, last) / PAST_FOR_EACH_RECENT;
        return Math.min(first(last, duration), last + 1 - Math.max(1, guard));
    }

    /** Whether too few periods come before the tested one to show how counts vary, so that it must do so itself. */
    public boolean isShort() {
        return tested() < ENOUGH;
    }

    /** The first of the periods that show how counts vary today. They span eight of the longest searches at least. */
    public int firstCompared() {
        return (int) Math.max(0, tested() - Math.max(COMPARED, 8L * longest));
    }

    /** A rise that has lasted this many periods without a break, half a year at least, is learnt as a new level. */
    public int patience() {
        return (int) Math.max(2L * longest, (long) (interval.perYear() / 2));
    }

    /** The end of the periods that are too old to belong to a rise that is still under way, or of most of a short history. */
    public int settled() {
        return tested() - Math.min(patience(), tested() / PAST_FOR_EACH_RECENT);
    }

    public boolean has(int period, int area) {
        return size[period][area] > 0;
    }

    /** For a suppressed count, the least that it can be. */
    public double least(int period, int area) {
        return least[period][area];
    }

    /** The cases that have no area. */
    public double unplaced(int period) {
        return unplaced[period];
    }

    public boolean hasUnplaced() {
        return Arrays.stream(unplaced).anyMatch(cases -> cases > 0);
    }

    /** Whether there is a count, and it is not suppressed. */
    public boolean isExact(int period, int area) {
        return has(period, area) && most(period, area) == least[period][area];
    }

    /** Its cells are the areas of the series' own atlas. */
    public Counts breakdown(int period) {
        return periods.get(period).counts().breakdown();
    }

    /** For each area of the series' own atlas, its place here; -1 for one that is left out. */
    public int[] places() {
        int[] places = new int[periods.get(0).size()];
        Arrays.fill(places, -1);
        for (int area = 0; area < areas.length; area++) {
            places[areas[area]] = area;
        }
        return places;
    }

    double most(int period, int area) {
        return hasRanges(period) && has(period, area) ? periods.get(period).most(areas[area]) : least[period][area];
    }

    /** The exposure, as far as its cases should be known, or 0 where the count is missing. */
    public double size(int period, int area) {
        return size[period][area];
    }

    /** Of the count, that should be known by now. */
    public double share(int period, int area) {
        Completeness.Shares own = shares[period];
        return own == null ? 1 : own.ofAreas()[areas[area]];
    }

    /** Whether the period's sizes rest on estimated shares. */
    boolean hasDoubts(int period) {
        return scaled && shares[period] != null;
    }

    /** The variance of the log of an area's size, by its own way of reporting. */
    double doubt(int period, int area) {
        Completeness.Shares own = shares[period];
        return own == null || !scaled ? 0 : own.doubts()[areas[area]];
    }

    /** The same for what all areas share. */
    public double doubt(int period) {
        Completeness.Shares own = shares[period];
        return own == null || !scaled ? 0 : own.doubtOfMap();
    }

    /** Whether nothing was known of the area when this history began, so that only its cases have made it one. */
    boolean cameLater(int area) {
        return periods.get(0).isStandIn(areas[area]);
    }

    boolean isKnownOutbreak(int period, int area) {
        return known[period].get(area);
    }

    /** Not to be changed. */
    public BitSet knownOutbreaks(int period) {
        return known[period];
    }

    boolean hasRanges(int period) {
        return withRanges.get(period);
    }

    public boolean hasRanges() {
        return !withRanges.isEmpty();
    }

    int covariates() {
        return periods.get(0).covariates().size();
    }

    /** By area. */
    double[] covariate(int period, int covariate) {
        double[] values = periods.get(period).covariates().get(covariate).values();
        return Arrays.stream(areas).mapToDouble(area -> values[area]).toArray();
    }

    private void read(int period) {
        Period given = periods.get(period);
        for (int area = 0; area < areas.length; area++) {
            double count = given.observed(areas[area]);
            if (!Double.isNaN(count)) {
                least[period][area] = count;
                size[period][area] = given.exposure(areas[area]) * (scaled ? share(period, area) : 1);
                if (given.most(areas[area]) > count) {
                    withRanges.set(period);
                }
            }
            if (given.isKnownOutbreak(areas[area])) {
                known[period].set(area);
            }
        }
    }
}
