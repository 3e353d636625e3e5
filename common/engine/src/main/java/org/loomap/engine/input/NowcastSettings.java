package org.loomap.engine.input;

/** Which final counts of a {@link Series} are predicted. Immutable. */
public final class NowcastSettings {
    private final int last;
    private final int sum;

    private NowcastSettings(int last, int sum) {
        if (last < 1) {
            throw new IllegalArgumentException("a nowcast needs 1 or more last periods, not " + last);
        }
        if (sum < 1) {
            throw new IllegalArgumentException("a sum must have 1 or more periods, not " + sum);
        }
        this.last = last;
        this.sum = sum;
    }

    /** Single periods: the last four weeks of days, the last eight weeks, or else the last three periods. */
    public static NowcastSettings defaults(Interval interval) {
        int last = switch (interval) {
            case DAY -> 28;
            case WEEK -> 8;
            case MONTH, QUARTER, YEAR, STEP -> 3;
        };
        return new NowcastSettings(last, 1);
    }

    public NowcastSettings withLast(int last) {
        return new NowcastSettings(last, sum);
    }

    public NowcastSettings withSum(int sum) {
        return new NowcastSettings(last, sum);
    }

    /** How many of the series' last periods are answered for. */
    public int last() {
        return last;
    }

    /** How many steps each count is the sum of, ending in its own. */
    public int sum() {
        return sum;
    }
}
