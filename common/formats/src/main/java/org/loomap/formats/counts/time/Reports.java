package org.loomap.formats.counts.time;

import static org.loomap.engine.counts.Dimension.AREA;
import static org.loomap.engine.counts.Dimension.KNOWN;
import static org.loomap.engine.counts.Dimension.PERIOD;
import static org.loomap.engine.counts.Measure.CASES;
import static org.loomap.engine.counts.Measure.EXPOSURE;
import static org.loomap.engine.counts.Measure.HIDDEN_WIDTH;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.loomap.engine.counts.Counts;
import org.loomap.engine.counts.Dimension;
import org.loomap.engine.input.Interval;
import org.loomap.engine.input.Reporting;
import org.loomap.engine.result.Warning;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Option;
import org.loomap.formats.Question;
import org.loomap.formats.Text;
import org.loomap.formats.counts.entry.Origin;
import org.loomap.formats.counts.entry.PeriodAxis;
import org.loomap.formats.reshape.CaseLedger;
import org.loomap.formats.reshape.PeriodColumn;

/** The entries of a table with {@code --reported}, each in a period, and with no count ever below zero. */
public final class Reports {
    private static final int MOST_LISTED = 5;
    private static final int FEWEST_PAIRS = 20;
    private static final double MOST_FALLS = 0.1;

    /** One for each place and tick. */
    public final Counts entries;

    /** For each area, the period in which its first row became known. */
    public final int[] firstHeardOf;

    private final Origin origin;
    private final PeriodAxis axis;

    /**
     * @param given numbered by the table's own periods, and past those where the period is blank
     * @param axis the periods after any pooling, up to the present
     */
    public Reports(Counts given, PeriodAxis own, PeriodAxis axis, Origin origin) {
        this.origin = origin;
        this.axis = axis;
        Reporting reporting = origin.present().reporting();
        long[] starts = axis.labels().stream()
                .mapToLong(label -> reporting.firstTick(
                        axis.timeline().interval(), axis.timeline().step(label)))
                .toArray();
        int[] periods = IntStream.concat(
                        Arrays.stream(axis.indices(own.pooledLabels(origin.options()))), IntStream.of(axis.size()))
                .toArray();
        Counts pooled = merged(wholeExposures(added(given), own, periods).rekeyed(PERIOD, periods));
        firstHeardOf = new int[origin.ids().size()];
        Arrays.fill(firstHeardOf, axis.size());
        for (int k = 0; k < pooled.size(); k++) {
            int area = pooled.key(AREA, k);
            firstHeardOf[area] =
                    Math.min(firstHeardOf[area], BlankOnsets.periodAt(Reporting.tick(pooled.key(KNOWN, k)), starts));
        }
        entries = neverNegative(merged(BlankOnsets.placed(pooled, starts, origin)));
    }

    /** What each report added. With {@code --cumulative}, it gives its period's whole count so far. */
    private Counts added(Counts sorted) {
        int[] runs = sorted.runs(place(sorted));
        double[] cases = sorted.all(CASES);
        if (!origin.options().isOn(Option.CUMULATIVE)) {
            warnOfTotals(cases, runs);
            return sorted;
        }
        double[] widths = sorted.all(HIDDEN_WIDTH);
        for (int run = 1; run < runs.length; run++) {
            for (int k = runs[run] - 1; k > runs[run - 1]; k--) {
                cases[k] -= cases[k - 1];
                widths[k] -= widths[k - 1];
            }
        }
        origin.ledger().did("cumulative", "Took each report as its period's count so far, less the report before.");
        return sorted.with(CASES, cases).with(HIDDEN_WIDTH, widths);
    }

    /** Added cases dwindle with the delay, and totals hardly ever fall. */
    private void warnOfTotals(double[] cases, int[] runs) {
        int pairs = 0;
        int falls = 0;
        for (int run = 1; run < runs.length; run++) {
            for (int k = runs[run - 1] + 1; k < runs[run]; k++) {
                pairs += cases[k - 1] > 1 ? 1 : 0;
                falls += cases[k - 1] > 1 && cases[k] < cases[k - 1] ? 1 : 0;
            }
        }
        if (pairs >= FEWEST_PAIRS
                && falls <= MOST_FALLS * pairs
                && !origin.options().isOn(Option.LINE_LIST)) {
            origin.findings()
                    .ask(new Question(
                            "Is each report the count so far?",
                            List.of(AnalysisOptions.NONE.with(Option.CUMULATIVE, true), AnalysisOptions.NONE),
                            false));
            origin.findings()
                    .warn(Warning.of(
                                    "running_totals",
                                    "A period's later reports are hardly ever smaller than its earlier ones, yet they were added up. If each is the count so far, give ")
                            .option(Option.CUMULATIVE.key())
                            .then("."));
        }
    }

    private static List<Dimension> place(Counts entries) {
        return entries.dimensions().stream()
                .filter(dimension -> !dimension.equals(KNOWN))
                .toList();
    }

    /** A row has the expected count of its own day or week, and the pooled period needs that of all of them. */
    private Counts wholeExposures(Counts given, PeriodAxis own, int[] periods) {
        Interval pooling = PeriodColumn.pooling(origin.options());
        if (pooling == null
                || origin.columns().fromPopulation
                || origin.options().isOn(Option.LINE_LIST)) {
            return given;
        }
        double perDay = own.timeline().interval().perYear() / Interval.DAY.perYear();
        double[] exposure = given.all(EXPOSURE);
        for (int k = 0; k < exposure.length; k++) {
            int period = Math.min(periods[given.key(PERIOD, k)], axis.size() - 1);
            long step = axis.timeline().step(axis.labels().get(period));
            long days = axis.timeline().lastDay(step).toEpochDay()
                    - axis.timeline().firstDay(step).toEpochDay();
            exposure[k] *= Math.max(1, Math.rint((days + 1) * perDay));
        }
        return given.with(EXPOSURE, exposure);
    }

    /** Entries that have come to share a place and tick each repeat its exposure. */
    private static Counts merged(Counts entries) {
        Counts sorted = entries.sorted();
        int[] runs = sorted.runs(sorted.dimensions());
        if (runs.length == sorted.size() + 1) {
            return sorted;
        }
        double[] all = sorted.all(EXPOSURE);
        double[] exposure = new double[runs.length - 1];
        Arrays.setAll(
                exposure,
                run -> Arrays.stream(all, runs[run], runs[run + 1]).max().orElseThrow());
        return sorted.summed().with(EXPOSURE, exposure);
    }

    /** A count that corrections take below zero stays 0 until later reports have made up the difference. */
    private Counts neverNegative(Counts sorted) {
        double[] cases = sorted.all(CASES);
        if (Arrays.stream(cases).noneMatch(count -> count < 0)) {
            return sorted;
        }
        int[] runs = sorted.runs(place(sorted));
        List<String> named = new ArrayList<>();
        int cells = 0;
        double added = 0;
        for (int run = 1; run < runs.length; run++) {
            double sum = 0;
            boolean fell = false;
            for (int k = runs[run - 1]; k < runs[run] && !Double.isNaN(cases[k]); k++) {
                double before = Math.max(0, sum);
                sum += cases[k];
                cases[k] = Math.max(0, sum) - before;
                if (sum < 0 && !fell && cells++ < MOST_LISTED) {
                    named.add("row " + origin.line(sorted.row(k)) + " ("
                            + origin.ids().get(sorted.key(AREA, k)) + " in "
                            + axis.labels().get(sorted.key(PERIOD, k)) + ", to " + Text.number(sum) + ")");
                }
                fell |= sum < 0;
            }
            added += Math.max(0, -sum);
        }
        if (cells > 0) {
            origin.findings()
                    .warn(
                            "sum_below_zero",
                            "Corrections take " + Text.count(cells, "count") + " of "
                                    + origin.table().file() + " below zero: " + String.join(", ", named)
                                    + (cells > named.size() ? " and more" : "")
                                    + ". Such a count is 0 until later reports make it up"
                                    + (added > 0 ? ", which leaves " + CaseLedger.cases(added) + " not withdrawn" : "")
                                    + ". Check that no report is missing.");
        }
        return sorted.with(CASES, cases);
    }
}
