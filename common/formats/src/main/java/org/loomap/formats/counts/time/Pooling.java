package org.loomap.formats.counts.time;

import static org.loomap.engine.counts.Dimension.AREA;
import static org.loomap.engine.counts.Dimension.PERIOD;
import static org.loomap.engine.counts.Measure.EXPOSURE;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.loomap.engine.counts.Counts;
import org.loomap.engine.input.Interval;
import org.loomap.engine.result.Warning;
import org.loomap.formats.Option;
import org.loomap.formats.Text;
import org.loomap.formats.counts.entry.Origin;
import org.loomap.formats.counts.entry.PeriodAxis;
import org.loomap.formats.period.Timeline;
import org.loomap.formats.reshape.PeriodColumn;

/** Pools periods into the longer ones of {@code --interval}. Counts, expected counts and trials add up; people do not. */
public final class Pooling {
    public final PeriodAxis axis;
    public final Counts entries;

    private final Origin origin;
    private final PeriodAxis fine;
    private final Interval interval;

    /** There is one entry for each place. */
    public Pooling(Counts given, PeriodAxis fine, Interval interval, Origin origin) {
        this.origin = origin;
        this.fine = fine;
        this.interval = interval;
        PeriodColumn.refuse(fine.timeline().poolingDoubt(interval), origin.table(), origin.columns().period);
        List<String> pooled = fine.pooledLabels(origin.options());
        axis = PeriodAxis.of(pooled, "", origin.options(), true);
        int[] coarse = axis.indices(pooled);
        int[] parts = new int[axis.size()];
        Arrays.stream(coarse).forEach(period -> parts[period]++);
        entries = pooled(Tracks.sorted(given).rekeyed(PERIOD, coarse), parts).sorted();
        origin.ledger()
                .did(
                        "interval",
                        "Pooled " + Text.count(fine.size(), "period") + " into "
                                + Text.count(axis.size(), Text.label(interval)) + ".");
        origin.lostInSums(Text.label(interval), given.knownCases() - entries.knownCases());
        warnOfPartPeriods();
        warnOfUnevenMonths();
    }

    /** Expected counts and trials grow with the weeks of a month, but people do not. */
    private void warnOfUnevenMonths() {
        if (fine.timeline().interval() == Interval.WEEK
                && interval == Interval.MONTH
                && axis.size() > 1
                && origin.columns().fromPopulation) {
            origin.findings()
                    .warn(
                            "uneven_months",
                            "A month holds 4 or 5 of the table's weeks, so some have a quarter more cases for that"
                                    + " alone. detect can take that for a rise across the map: give it the weeks.");
        }
    }

    /** Takes how many of the fine periods each pooled one holds. */
    private Counts pooled(Counts sorted, int[] parts) {
        Counts sums = sorted.summed();
        int[] runs = sorted.runs(sorted.dimensions());
        int[] period = sums.keys(PERIOD);
        double[] exposure = sums.all(EXPOSURE);
        boolean absentIsZero = origin.absentIsZero();
        boolean hasTrials = origin.options().family().hasTrials();
        int unfinished = origin.present().isIn(axis.labels().get(axis.size() - 1)) ? axis.size() - 1 : -1;
        Set<String> partial = new LinkedHashSet<>();
        for (int at = 0; at < sums.size(); at++) {
            int rows = runs[at + 1] - runs[at];
            int wanted = parts[period[at]];
            if (origin.columns().fromPopulation) {
                exposure[at] /= rows;
            } else if (rows < wanted && absentIsZero && !hasTrials) {
                exposure[at] *= (double) wanted / rows;
            }
            if (!origin.columns().fromPopulation && !hasTrials && period[at] == unfinished) {
                exposure[at] *= origin.present().stretch();
            }
            if (rows < wanted && !absentIsZero) {
                partial.add(origin.ids().get(sums.key(AREA, at)));
            }
        }
        if (!partial.isEmpty()) {
            origin.findings()
                    .warn(Warning.of(
                                    "pooled_with_gaps",
                                    "Some dates have no row for " + Text.some(partial)
                                            + ", whose pooled counts are the sums of the rows that there are. If no row means no cases, confirm it with ")
                            .option(Option.ZERO.key(), "absent")
                            .then("."));
        }
        return sums.with(EXPOSURE, exposure);
    }

    private void warnOfPartPeriods() {
        Set<String> partial = new LinkedHashSet<>();
        addIfShared(fine.labels().get(0), -1, partial);
        if (origin.present().reporting().isFinished()) {
            addIfShared(fine.labels().get(fine.size() - 1), 1, partial);
        }
        if (!partial.isEmpty()) {
            origin.findings()
                    .warn(
                            "part_period",
                            "The table covers only part of " + String.join(" and ", partial)
                                    + ", so counts there are lower than for a whole " + Text.label(interval) + ".");
        }
    }

    /** Adds a label's pooled period if the period before or after the label lies in it too. */
    private void addIfShared(String label, int direction, Set<String> partial) {
        Timeline timeline = fine.timeline();
        String pooled = timeline.pooled(label, interval);
        if (timeline.interval() != Interval.STEP
                && fine.isPooledInto(timeline.step(label) + direction, pooled, interval)) {
            partial.add(pooled);
        }
    }
}
