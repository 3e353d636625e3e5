package org.loomap.formats.reshape;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** Finds a few rows that lie far beyond all others in time, as those with a mistyped year do. */
final class StrayDates {
    /** In days. */
    static final int NEARLY_A_YEAR = 330;

    /** Of ten gaps between chance events, one in 3,000 is followed by a gap so many times as long as the longest. */
    private static final int TIMES_THE_LONGEST_GAP = 5;

    private static final int FEWEST_TICKS = 4;
    private static final int FEWEST_DAYS = 28;

    /** So many rows can be strays, and one more in every thousand. */
    private static final int FEW_ROWS = 3;

    private final Clock clock;
    private final long[] ticks;

    /** For each of the ticks, the rows before it, and last all rows. */
    private final int[] before;

    private final int few;
    private long longestGap = 1;

    StrayDates(Clock clock, int rows, IntToLongFunction tickOfRow) {
        this.clock = clock;
        long[] all = IntStream.range(0, rows)
                .mapToLong(tickOfRow)
                .filter(tick -> tick != Clock.NONE)
                .toArray();
        Arrays.sort(all);
        before = IntStream.rangeClosed(0, all.length)
                .filter(k -> k == 0 || k == all.length || all[k] != all[k - 1])
                .toArray();
        ticks = Arrays.stream(before, 0, before.length - 1)
                .mapToLong(k -> all[k])
                .toArray();
        few = Math.min(FEW_ROWS + all.length / 1000, all.length / 4);
        for (int k = 1; k < ticks.length; k++) {
            boolean atAnEnd = Math.min(before[k], all.length - before[k]) <= few;
            longestGap = atAnEnd ? longestGap : Math.max(longestGap, gap(k));
        }
    }

    /** The last tick that is no stray. */
    long last() {
        int rows = before[ticks.length];
        for (int k = FEWEST_TICKS; k < ticks.length; k++) {
            // A period that has its usual rows after a shorter pause is a gap in the reports.
            double usual = (double) before[k] / (clock.step(ticks[k - 1]) - clock.step(ticks[0]) + 1);
            int beyond = rows - before[k];
            if (beyond <= few && isFar(k) && (days(k) >= NEARLY_A_YEAR || 2 * beyond < usual)) {
                return ticks[k - 1];
            }
        }
        return Long.MAX_VALUE;
    }

    /** The first tick that is no stray. */
    long first() {
        for (int k = ticks.length - FEWEST_TICKS; k > 0; k--) {
            if (before[k] <= few && isFar(k) && days(k) >= NEARLY_A_YEAR) {
                return ticks[k];
            }
        }
        return Long.MIN_VALUE;
    }

    private boolean isFar(int k) {
        return gap(k) > TIMES_THE_LONGEST_GAP * longestGap && days(k) > FEWEST_DAYS;
    }

    private long gap(int k) {
        return ticks[k] - ticks[k - 1];
    }

    private double days(int k) {
        return gap(k) * clock.daysPerTick();
    }
}
