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

/** A table of days can begin in midweek too. Learnt as a whole week, that would make the next ones look high. */
public final class FirstPeriod {
    /** Days that have so many cases in the next period are seldom empty by chance. */
    private static final double MISSED_CASES = 5;

    private FirstPeriod() {}

    public static boolean isCut(Counts entries, Origin origin) {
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

    /** Takes one series' cells in any one period. */
    public static Counts keptOutOfTheBaseline(Counts cells, PeriodAxis axis, Origin origin) {
        if (cells.key(PERIOD, 0) > 0) {
            return cells;
        }
        origin.findings()
                .note("The table lacks the first days of " + axis.labels().get(0) + ", so nothing is learnt from it.");
        BitSet all = new BitSet();
        all.set(0, cells.size());
        return cells.with(KNOWN_OUTBREAK, all);
    }
}
