package org.loomap.formats.counts.time;

import static org.loomap.engine.counts.Dimension.AREA;
import static org.loomap.engine.counts.Dimension.PERIOD;
import static org.loomap.engine.counts.Dimension.SERIES;
import static org.loomap.engine.counts.Measure.CASES;
import static org.loomap.engine.counts.Measure.HIDDEN_WIDTH;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.loomap.engine.counts.Counts;
import org.loomap.engine.input.Interval;
import org.loomap.engine.result.Warning;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.InputException;
import org.loomap.formats.Option;
import org.loomap.formats.Question;
import org.loomap.formats.Text;
import org.loomap.formats.column.Heading;
import org.loomap.formats.counts.entry.Origin;
import org.loomap.formats.counts.entry.PeriodAxis;
import org.loomap.formats.period.Timeline;
import org.loomap.formats.reshape.CaseLedger;

/** Recognises counts that are running totals, and takes their differences. */
public final class RunningTotals {
    /** A total that stays below its peak for longer than this many periods has been corrected for good. */
    private static final int LONGEST_DIP = 3;
    /** New cases rise as often as they fall, so this many rises in a row are unlikely. */
    private static final int LEAST_RISES = 8;

    /** A year's first week may begin in December, and its first month be labelled by its last day. */
    private static final int DAYS_EARLY = 3;

    private static final int LATEST_RESTART = DAYS_EARLY + 31;
    private static final int FALLS_LISTED = 5;
    private static final double MOST_FALLS = 0.1;

    private final Origin origin;
    private final PeriodAxis axis;
    private final Counts totals;
    private final int[] period;
    private final BitSet restarts;
    private final double[] differences;
    private final List<String> falls = new ArrayList<>();
    private int fallCount;
    private double latest;
    private double atStart;
    private double inGaps;
    private double withdrawn;

    private RunningTotals(Counts totals, PeriodAxis axis, Origin origin) {
        this.totals = totals;
        this.axis = axis;
        this.origin = origin;
        period = totals.keys(PERIOD);
        restarts = restarts(totals, axis);
        differences = new double[totals.size()];
    }

    /** Warns if the counts look like running totals and the options do not say so, or the reverse. The entries are sorted. */
    public static void check(Counts entries, PeriodAxis axis, Origin origin) {
        double[] before = new double[origin.ids().size()];
        long rises = 0;
        long drops = 0;
        long collapses = 0;
        int[] series = entries.keys(SERIES);
        int[] areas = entries.keys(AREA);
        double[] counts = entries.all(CASES);
        String title = origin.columns().title(origin.columns().observed);
        boolean headed = Heading.of(title).contains(Heading.RUNNING);
        // New cases can also climb through a year and fall back, so the values alone show no restart.
        BitSet restarts = headed || origin.options().isOn(Option.CUMULATIVE) ? restarts(entries, axis) : new BitSet();
        int[] runs = entries.runs(List.of(SERIES, PERIOD, AREA));
        for (int run = 1; run < runs.length; run++) {
            int start = runs[run - 1];
            if (start == 0 || series[start] != series[start - 1]) {
                Arrays.fill(before, Double.NaN);
            }
            double cases = 0;
            for (int k = start; k < runs[run]; k++) {
                cases += counts[k];
            }
            if (restarts.get(entries.key(PERIOD, start))) {
                before[areas[start]] = Double.NaN;
            }
            rises += cases > before[areas[start]] ? 1 : 0;
            drops += cases < before[areas[start]] ? 1 : 0;
            collapses += 2 * cases < before[areas[start]] ? 1 : 0;
            before[areas[start]] = cases;
        }
        String changes = "From one period to the next, the counts in " + Text.quoted(title) + " rise "
                + Text.count(rises, "time") + " and fall " + Text.count(drops, "time");
        if (origin.options().isOn(Option.CUMULATIVE)) {
            if (drops >= LEAST_RISES / 2 && 2 * drops > rises) {
                origin.findings()
                        .warn(Warning.of(
                                        "not_running_totals",
                                        changes
                                                + ", which is not like running totals. If they are new cases, leave out ")
                                .option(Option.CUMULATIVE.key())
                                .then("."));
            }
        } else if (drops <= MOST_FALLS * (rises - LEAST_RISES / 2.0) || (drops == 0 && rises > 0)) {
            if (headed || (axis.size() > 2 && rises >= (drops == 0 ? LEAST_RISES - 2 : LEAST_RISES))) {
                // A correction takes a few cases back, and not most of them.
                AnalysisOptions running = AnalysisOptions.NONE.with(Option.CUMULATIVE, true);
                boolean likely = headed || collapses <= MOST_FALLS * MOST_FALLS * rises;
                origin.findings()
                        .ask(new Question(
                                "Are the counts running totals?",
                                likely
                                        ? List.of(running, AnalysisOptions.NONE)
                                        : List.of(AnalysisOptions.NONE, running),
                                headed || axis.size() > LONGEST_DIP + 1));
                origin.findings()
                        .warn(Warning.of(
                                        "running_totals",
                                        changes + ", so they look like running totals. If they are, give ")
                                .option(Option.CUMULATIVE.key())
                                .then("."));
            }
        }
    }

    /** The new cases of each period but the first, numbered from the second. There is one entry for each place. */
    public static Counts differences(Counts given, PeriodAxis axis, Origin origin) {
        if (axis.size() < 2) {
            throw InputException.of(
                    origin.table().file(),
                    0,
                    "--cumulative needs a second period, since the first is only the starting level",
                    "Give more periods, or leave the flag out");
        }
        Counts totals = Tracks.sorted(given);
        RunningTotals running = new RunningTotals(totals, axis, origin);
        int[] starts = Tracks.starts(totals);
        for (int track = 1; track < starts.length; track++) {
            running.follow(starts[track - 1], starts[track]);
        }
        running.report();
        return totals.with(CASES, running.differences)
                .cleared(HIDDEN_WIDTH)
                .only(k -> running.period[k] > 0)
                .rekeyed(PERIOD, IntStream.range(-1, axis.size() - 1).toArray())
                .sorted();
    }

    /** The periods that begin a year, and in which all the totals together fall by most: they count the year to date. */
    private static BitSet restarts(Counts totals, PeriodAxis axis) {
        BitSet restarts = new BitSet();
        Timeline timeline = axis.timeline();
        if (timeline.interval() == Interval.STEP || timeline.interval() == Interval.YEAR) {
            return restarts;
        }
        double[] sums = new double[axis.size()];
        int[] periods = totals.keys(PERIOD);
        double[] cases = totals.all(CASES);
        for (int k = 0; k < cases.length; k++) {
            sums[periods[k]] += cases[k] > 0 ? cases[k] : 0;
        }
        for (int k = 1; k < sums.length; k++) {
            boolean falls = 2 * sums[k] < sums[k - 1] && (k + 1 == sums.length || sums[k + 1] < sums[k - 1]);
            restarts.set(
                    k,
                    falls
                            && timeline.day(axis.labels().get(k))
                                            .plusDays(DAYS_EARLY)
                                            .getDayOfYear()
                                    <= LATEST_RESTART);
        }
        return restarts;
    }

    /** New cases are what a total adds to the highest before it, so a dip and its rebound make no cases. */
    private void follow(int start, int end) {
        // Without a row in the first period there were no cases yet, if absent is zero.
        double level = period[start] > 0 && origin.absentIsZero() ? 0 : Double.NaN;
        double previous = level;
        boolean follows = !Double.isNaN(level);
        int dip = 0;
        for (int k = start; k < end; k++) {
            double total = totals.hiddenWidth(k) > 0 ? Double.NaN : totals.cases(k);
            follows &= k == start || origin.absentIsZero() || period[k] == period[k - 1] + 1;
            if (k > start && !Double.isNaN(level) && restarts.previousSetBit(period[k]) > period[k - 1]) {
                latest += level;
                level = 0;
                previous = 0;
            }
            double cases = Double.NaN;
            if (Double.isNaN(level) && !Double.isNaN(total)) {
                atStart += total;
                level = total;
            } else if (!Double.isNaN(total)) {
                if (total < previous && fallCount++ < FALLS_LISTED) {
                    falls.add(origin.ids().get(totals.key(AREA, k)) + " by " + Text.number(previous - total) + " in "
                            + axis.labels().get(period[k]) + " (row " + origin.line(totals.row(k)) + ")");
                }
                dip = total < level ? dip + 1 : 0;
                if (dip > LONGEST_DIP) {
                    withdrawn += level - previous;
                    level = previous;
                    dip = 0;
                }
                double added = Math.max(0, total - level);
                level += added;
                inGaps += follows ? 0 : added;
                cases = follows ? added : Double.NaN;
            }
            follows = !Double.isNaN(total);
            previous = follows ? total : previous;
            differences[k] = cases;
        }
        if (!Double.isNaN(level)) {
            latest += previous;
            withdrawn += level - previous;
        }
    }

    private void report() {
        CaseLedger ledger = origin.ledger();
        ledger.enter(latest + withdrawn);
        ledger.leftOut(
                "cumulative",
                "Took differences of the running totals. The first period, "
                        + axis.labels().get(0) + ", is dropped: it gives the starting level of "
                        + CaseLedger.cases(atStart)
                        + ".",
                atStart);
        if (!restarts.isEmpty()) {
            origin.findings()
                    .note("The totals start again from 0 in "
                            + Text.some(restarts.stream()
                                    .mapToObj(axis.labels()::get)
                                    .toList()) + ".");
        }
        if (inGaps > 0) {
            ledger.leftOut(
                    "cumulative_gaps",
                    "Left out " + CaseLedger.cases(inGaps) + " after a missing total, whose period is unknown.",
                    inGaps);
        }
        if (!falls.isEmpty()) {
            origin.findings()
                    .warn(
                            "totals_corrected",
                            "A running total falls " + Text.count(fallCount, "time")
                                    + (fallCount > falls.size() ? ", such as " : ": ") + String.join(", ", falls)
                                    + ". A fall is taken as a correction: that period has 0 new cases, and later cases make it up first."
                                    + (withdrawn > 0
                                            ? " Earlier periods still hold " + CaseLedger.cases(withdrawn)
                                                    + " since withdrawn."
                                            : ""));
        }
        if (axis.timeline().gapCount() > 0 && !origin.options().has(Option.INTERVAL)) {
            origin.findings()
                    .warn(Warning.of(
                                    "totals_with_gaps",
                                    "There are no totals for "
                                            + Text.count(axis.timeline().gapCount(), "period") + ", such as "
                                            + axis.timeline().gaps().findFirst().orElse("")
                                            + ", so their cases are counted in the next. Even that out with ")
                            .option(Option.INTERVAL.key())
                            .then("."));
        }
    }
}
