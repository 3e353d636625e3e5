package org.loomap.formats.reshape;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.input.Reporting;
import org.loomap.formats.period.Timeline;

/**
 * When a table was drawn.
 *
 * @param knownColumn the header of the column that says when each row became known; null if each did as its period ended
 * @param periods those that are tested, and any in which a report came
 * @param step of the period in which it was drawn
 * @param stretch what makes that period's expected counts, summed over its days so far, those of a whole one
 */
public record Present(Reporting reporting, @Nullable String knownColumn, Timeline periods, long step, double stretch) {
    /** The header under which rows keep their own dates when those are pooled, also in what a server stores and exports. */
    public static final String OWN_DAY = "loomap_day";

    /** Of a table whose last period is its present, and is over. */
    public static final Present FINISHED =
            new Present(Reporting.FINISHED, null, Timeline.of(List.of()), Long.MIN_VALUE, 1);

    /** Of a cell in the known column. */
    public long tick(String cell) {
        return reporting.weekStart() == null
                ? periods.step(cell)
                : LocalDate.parse(cell).toEpochDay();
    }

    /** Whether this is the label of the period in which the table was drawn. */
    public boolean isIn(String label) {
        return periods.find(label).orElse(Long.MAX_VALUE) == step;
    }
}
