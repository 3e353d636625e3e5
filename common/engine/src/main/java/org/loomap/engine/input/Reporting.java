package org.loomap.engine.input;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * When a series was drawn, and how its cases become known. Time is counted in ticks: days since 1970-01-01, or the steps
 * of its periods. Immutable.
 */
public final class Reporting {
    /** Every period is over, and all its cases are known. */
    public static final Reporting FINISHED = new Reporting(Long.MAX_VALUE, null, false, -1, new long[0]);

    /** Keys cannot be negative, and days before 1970 are. */
    private static final int KEY_OF_TICK_ZERO = 1 << 20;

    private final long asOf;
    private final @Nullable DayOfWeek weekStart;
    private final boolean delays;
    private final int maxDelay;
    private final long[] deliveries;

    private Reporting(long asOf, @Nullable DayOfWeek weekStart, boolean delays, int maxDelay, long[] deliveries) {
        this.asOf = asOf;
        this.weekStart = weekStart;
        this.delays = delays;
        this.maxDelay = maxDelay;
        this.deliveries = deliveries;
    }

    /** Drawn at the end of this day. */
    public static Reporting inDays(LocalDate asOf, DayOfWeek weekStart) {
        return new Reporting(asOf.toEpochDay(), weekStart, false, -1, new long[0]);
    }

    /** Drawn in the period with this step, where no days are known. */
    public static Reporting inPeriods(long asOf) {
        return new Reporting(asOf, null, false, -1, new long[0]);
    }

    /** Cases can become known after their period is over. */
    public Reporting withDelays() {
        return new Reporting(asOf, weekStart, true, maxDelay, deliveries);
    }

    /** A period's count is final this many periods later, and what is reported after that is left out. */
    public Reporting withMaxDelay(int periods) {
        if (periods < 0) {
            throw new IllegalArgumentException("the longest delay must be 0 or more periods, not " + periods);
        }
        return new Reporting(asOf, weekStart, delays, periods, deliveries);
    }

    /** Cases could be seen only at these ticks. Those seen at one arrived at some time since the one before. */
    public Reporting withDeliveries(long[] ticks) {
        return new Reporting(
                asOf,
                weekStart,
                delays,
                maxDelay,
                Arrays.stream(ticks).sorted().distinct().toArray());
    }

    /** Drawn at another tick. */
    public Reporting at(long tick) {
        return new Reporting(tick, weekStart, delays, maxDelay, deliveries);
    }

    /** A tick as a key of {@code Dimension.KNOWN}. It serves loomap's own modules and may change. */
    public static int key(long tick) {
        if (tick < -KEY_OF_TICK_ZERO || tick > Integer.MAX_VALUE - KEY_OF_TICK_ZERO) {
            throw new IllegalArgumentException("the time " + tick + " is too far from 0");
        }
        return (int) (tick + KEY_OF_TICK_ZERO);
    }

    /** The reverse of {@link #key}. */
    public static long tick(int key) {
        return (long) key - KEY_OF_TICK_ZERO;
    }

    public boolean isFinished() {
        return asOf == Long.MAX_VALUE;
    }

    /** The last tick of which anything is known. */
    public long asOf() {
        return asOf;
    }

    /** Null where ticks are periods. */
    public @Nullable DayOfWeek weekStart() {
        return weekStart;
    }

    public boolean hasDelays() {
        return delays;
    }

    /** In periods; -1 without a limit. */
    public int maxDelay() {
        return maxDelay;
    }

    /** In ascending order; none where cases can be seen at any tick. */
    public long[] deliveries() {
        return deliveries.clone();
    }

    /** The tick at which the period with this step begins. */
    public long firstTick(Interval interval, long step) {
        if (weekStart == null) {
            return step;
        }
        return switch (interval) {
            case DAY -> step;
            // Day 0 was a Thursday.
            case WEEK -> 7 * step + Math.floorMod(weekStart.getValue() - DayOfWeek.THURSDAY.getValue(), 7);
            case MONTH -> firstDayOfMonth(step);
            case QUARTER -> firstDayOfMonth(3 * step);
            case YEAR -> firstDayOfMonth(12 * step);
            case STEP -> throw new IllegalArgumentException("periods without a calendar have no days");
        };
    }

    public long lastTick(Interval interval, long step) {
        return firstTick(interval, step + 1) - 1;
    }

    /** The last tick at which the count of the period with this step can change. */
    public long finalTick(Interval interval, long step) {
        return delays && maxDelay < 0 ? Long.MAX_VALUE : lastTick(interval, step + (delays ? maxDelay : 0));
    }

    private static long firstDayOfMonth(long month) {
        return LocalDate.of(Math.toIntExact(Math.floorDiv(month, 12)), Math.floorMod(month, 12) + 1, 1)
                .toEpochDay();
    }
}
