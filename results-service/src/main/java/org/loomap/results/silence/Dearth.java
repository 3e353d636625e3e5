package org.loomap.results.silence;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.util.List;
import java.util.Optional;
import org.loomap.engine.input.Interval;
import org.loomap.engine.input.Reporting;

/** The latest periods of a series, in which it has far fewer cases than usual. */
record Dearth(Level first, Level last, double observed, double usual) {
    private static final double FAR_BELOW = 0.25;

    /** In standard deviations of a count. Without any case, 16 must have been usual. */
    private static final double BEYOND_CHANCE = 4;

    /** In weeks, or in longer periods. A rare disease needs several to show anything. */
    private static final int LONGEST = 8;

    /** So that no long weekend is one. */
    private static final int FEWEST_DAYS = 7;

    private static final int FIRST_OF_CHRISTMAS = 20;
    private static final int LAST_OF_CHRISTMAS = 6;

    /**
     * A period that is complete enough to be judged.
     *
     * @param usual the cases that should have come by now
     * @param lower the fewest that are ordinary
     */
    record Level(long step, String label, double observed, double usual, double lower) {}

    /** The shortest that ends with the last of these periods, which are in order of time. */
    static Optional<Dearth> in(List<Level> all, Interval interval) {
        List<Level> levels =
                all.stream().filter(level -> !isChristmas(level.step, interval)).toList();
        int fewest = interval == Interval.DAY ? FEWEST_DAYS : 1;
        double observed = 0;
        double usual = 0;
        double lower = 0;
        for (int length = 1; length <= Math.min(levels.size(), LONGEST * fewest); length++) {
            Level first = levels.get(levels.size() - length);
            observed += first.observed;
            usual += Math.min(first.usual, 2 * leastAYearBefore(first, all, interval));
            lower += first.lower;
            if (length >= fewest
                    && observed <= Math.min(FAR_BELOW * usual, lower)
                    && usual - observed >= BEYOND_CHANCE * Math.sqrt(Math.max(1, usual))) {
                return Optional.of(new Dearth(first, levels.get(levels.size() - 1), observed, usual));
            }
        }
        return Optional.empty();
    }

    /** Whether a series that used to have so many cases in a period reports again, after the period with this step. */
    static boolean isOver(List<Level> levels, Interval interval, long step, double usual) {
        if (levels.isEmpty() || in(levels, interval).isPresent()) {
            return false;
        }
        Level last = levels.get(levels.size() - 1);
        // Predictions follow a fall, so they cannot tell. One that has lasted is the new level.
        return (last.step >= step && last.observed >= usual / 2)
                || last.step > step + (long) LONGEST * (interval == Interval.DAY ? FEWEST_DAYS : 1);
    }

    double usualInAPeriod() {
        return usual / (last.step - first.step + 1);
    }

    /** Any country's fixed holidays, and the end of a sharp season, were there last year too. */
    private static double leastAYearBefore(Level level, List<Level> all, Interval interval) {
        long year = interval == Interval.DAY ? 364 : Math.round(interval.perYear());
        int within = interval == Interval.WEEK ? 1 : 0;
        return all.stream()
                .filter(earlier -> year > 1 && Math.abs(level.step - year - earlier.step) <= within)
                .mapToDouble(earlier -> earlier.observed < earlier.usual / 2 ? earlier.observed : Double.MAX_VALUE)
                .min()
                .orElse(Double.MAX_VALUE);
    }

    private static boolean isChristmas(long step, Interval interval) {
        if (interval != Interval.DAY && interval != Interval.WEEK) {
            return false;
        }
        Reporting calendar = Reporting.inDays(LocalDate.EPOCH, DayOfWeek.MONDAY);
        LocalDate middle =
                LocalDate.ofEpochDay((calendar.firstTick(interval, step) + calendar.lastTick(interval, step)) / 2);
        return middle.getMonth() == Month.DECEMBER
                ? middle.getDayOfMonth() >= FIRST_OF_CHRISTMAS
                : middle.getDayOfYear() <= LAST_OF_CHRISTMAS;
    }
}
