package org.loomap.engine.input;

/** All that decides the signals of a {@link Series}, besides its data. Immutable. */
public final class DetectSettings {
    public static final double LEAST_ALARM_RATE = 1e-6;
    public static final double GREATEST_ALARM_RATE = 0.5;

    private final double alarmRate;
    private final int history;
    private final long seed;

    private DetectSettings(double alarmRate, int history, long seed) {
        if (!(alarmRate >= LEAST_ALARM_RATE && alarmRate <= GREATEST_ALARM_RATE)) {
            throw new IllegalArgumentException("the alarm rate must be from 0.000001 to 0.5, not " + alarmRate);
        }
        if (history < 0) {
            throw new IllegalArgumentException("the history must be 0 or more periods, not " + history);
        }
        this.alarmRate = alarmRate;
        this.history = history;
        this.seed = seed;
    }

    /** An alarm rate of 0.05, seed 1, and a history that is long enough to show a season several times. */
    public static DetectSettings defaults(Interval interval) {
        int history = switch (interval) {
            case DAY -> 1096;
            case WEEK -> 261;
            case MONTH, STEP -> 60;
            case QUARTER -> 32;
            case YEAR -> 20;
        };
        return new DetectSettings(0.05, history, 1);
    }

    public DetectSettings withAlarmRate(double alarmRate) {
        return new DetectSettings(alarmRate, history, seed);
    }

    public DetectSettings withHistory(int history) {
        return new DetectSettings(alarmRate, history, seed);
    }

    public DetectSettings withSeed(long seed) {
        return new DetectSettings(alarmRate, history, seed);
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
