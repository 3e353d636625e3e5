package org.loomap.engine.input;

/** All that decides the signals of a {@link Series}, besides its data. Immutable. */
public final class DetectSettings {
    public static final double LEAST_ALARM_RATE = 1e-6;
    public static final double GREATEST_ALARM_RATE = 0.5;

    private final double alarmRate;
    private final int history;
    private final long seed;
    private final int minCases;
    private final int longest;

    private DetectSettings(double alarmRate, int history, long seed, int minCases, int longest) {
        if (!(alarmRate >= LEAST_ALARM_RATE && alarmRate <= GREATEST_ALARM_RATE)) {
            throw new IllegalArgumentException("the alarm rate must be from 0.000001 to 0.5, not " + alarmRate);
        }
        if (history < 0) {
            throw new IllegalArgumentException("the history must be 0 or more periods, not " + history);
        }
        if (minCases < 1) {
            throw new IllegalArgumentException("the fewest cases of a signal must be 1 or more, not " + minCases);
        }
        if (longest < 1) {
            throw new IllegalArgumentException("the longest search must be 1 or more periods, not " + longest);
        }
        this.minCases = minCases;
        this.longest = longest;
        this.alarmRate = alarmRate;
        this.history = history;
        this.seed = seed;
    }

    /**
     * An alarm rate of 0.05, seed 1, a history that is long enough to show a season several times, and a search over a
     * quarter of a year, or three periods if that is more.
     */
    public static DetectSettings defaults(Interval interval) {
        int history = switch (interval) {
            case DAY -> 1096;
            case WEEK -> 261;
            case MONTH, STEP -> 60;
            case QUARTER -> 32;
            case YEAR -> 20;
        };
        int longest = switch (interval) {
            case DAY -> 91;
            case WEEK -> 13;
            case MONTH, QUARTER, YEAR, STEP -> 3;
        };
        return new DetectSettings(0.05, history, 1, 1, longest);
    }

    public DetectSettings withAlarmRate(double alarmRate) {
        return new DetectSettings(alarmRate, history, seed, minCases, longest);
    }

    public DetectSettings withHistory(int history) {
        return new DetectSettings(alarmRate, history, seed, minCases, longest);
    }

    public DetectSettings withSeed(long seed) {
        return new DetectSettings(alarmRate, history, seed, minCases, longest);
    }

    public DetectSettings withMinCases(int minCases) {
        return new DetectSettings(alarmRate, history, seed, minCases, longest);
    }

    public DetectSettings withLongest(int longest) {
        return new DetectSettings(alarmRate, history, seed, minCases, longest);
    }

    /** The fewest cases in a signal. */
    public int minCases() {
        return minCases;
    }

    /** The most steps that the search looks back. */
    public int longest() {
        return longest;
    }

    /** The chance that a period without an outbreak gives any signal. */
    public double alarmRate() {
        return alarmRate;
    }

    /** How many steps before a tested period its baseline reaches back. */
    public int history() {
        return history;
    }

    public long seed() {
        return seed;
    }
}
