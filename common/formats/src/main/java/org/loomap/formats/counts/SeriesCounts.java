package org.loomap.formats.counts;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.counts.Counts;
import org.loomap.formats.map.Unplaced;

/**
 * The counts of one value of {@code --by}.
 *
 * @param name null without that option
 * @param periods in order of time; only those in which it has a row
 * @param unplaced by period
 */
public record SeriesCounts(@Nullable String name, List<PeriodCounts> periods, Map<String, Counts> unplaced) {
    /** One cell. */
    public Counts unplaced(PeriodCounts period) {
        return unplaced.getOrDefault(Objects.toString(period.label(), ""), Unplaced.NONE);
    }

    public double unplacedCases() {
        return periods.stream().mapToDouble(period -> unplaced(period).cases(0)).sum();
    }
}
