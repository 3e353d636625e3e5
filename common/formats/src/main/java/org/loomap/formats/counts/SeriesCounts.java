package org.loomap.formats.counts;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The counts of one value of {@code --by}.
 *
 * @param name null without that option
 * @param periods in order of time; only those in which it has a row
 */
public record SeriesCounts(@Nullable String name, List<PeriodCounts> periods) {}
