package org.loomap.formats.counts.time;

import static org.loomap.engine.counts.Dimension.KNOWN;
import static org.loomap.engine.counts.Dimension.PERIOD;
import static org.loomap.engine.counts.Measure.KNOWN_OUTBREAK;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.BitSet;
import org.loomap.engine.counts.Counts;
import org.loomap.engine.input.Reporting;
import org.loomap.formats.Option;
import org.loomap.formats.counts.entry.Origin;
import org.loomap.formats.counts.entry.PeriodAxis;
import org.loomap.formats.period.Timeline;

/** A table's first periods can lack cases too. Learnt as whole ones, they would make the later ones look high. */
public final class FirstPeriods {
    /** Days that have so many cases in the next period are seldom empty by chance. */
    private static final double MISSED_CASES = 5;

    /** The periods from the first report on that show what a whole one holds. */
    private static final int COMPARED = 4;

    private FirstPeriods() {}

    /** Whether a table of days begins in midweek. */
    public static boolean beginsLate(Counts entries, Origin origin) {
        Reporting reporting = origin.present().reporting();
        if (reporting.weekStart() == null
                || reporting.hasDelays()
                || origin.options().isOn(Option.CUMULATIVE)
                || !entries.dimensions().contains(KNOWN)) {
            return false;
        }
        Timeline periods = origin.present().periods();
        int[] keys = entries.keys(KNOWN);
        long first = Reporting.tick(Arrays.stream(keys).min().orElseThrow());
        long step = periods.stepOn(LocalDate.ofEpochDay(first));
        long lacking = first - periods.firstDay(step).toEpochDay();
        long next = periods.firstDay(step + 1).toEpochDay();
        double cases = 0;
        for (int k = 0; k < keys.length; k++) {
            long day = Reporting.tick(keys[k]) - next;
            cases += day >= 0 && day < lacking && entries.cases(k) > 0 ? entries.cases(k) : 0;
        }
        return cases >= MISSED_CASES;
    }

    /**
     * A table that was chosen by date of report has only the stragglers of the periods before. These are the first ones, for
     * as long as they have under half the usual cases.
     *
     * @param firstReported the period of the first report
     */
    public static int ofStragglers(Counts entries, int periods, int firstReported) {
        double[] cases = new double[periods];
        for (int k = 0; k < entries.size(); k++) {
            cases[entries.key(PERIOD, k)] += Double.isNaN(entries.cases(k)) ? 0 : entries.cases(k);
        }
        double usual = Arrays.stream(cases)
                .skip(firstReported)
                .limit(COMPARED)
                .average()
                .orElse(0);
        int count = 0;
        while (count < firstReported && cases[count] < usual / 2) {
            count++;
        }
        return count;
    }

    /** Takes one series' cells in any one period, and how many of the first periods lack cases. */
    public static Counts keptOutOfTheBaseline(Counts cells, int lacking, PeriodAxis axis, Origin origin) {
        if (cells.key(PERIOD, 0) >= lacking) {
            return cells;
        }
        origin.findings()
                .note("The table begins too late to hold all cases up to "
                        + axis.labels().get(lacking - 1) + ", so no usual level is learnt before the next period.");
        BitSet all = new BitSet();
        all.set(0, cells.size());
        return cells.with(KNOWN_OUTBREAK, all);
    }
}
