package org.loomap.formats.series;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.input.Atlas;
import org.loomap.engine.result.Warning;
import org.loomap.formats.InputFile;
import org.loomap.formats.counts.Exposure;
import org.loomap.formats.map.StudyMap;
import org.loomap.formats.period.Timeline;

/**
 * A table's series on their map, before any period is chosen for testing.
 *
 * @param series by name, in the table's order, each with its periods in order of time. Without {@code --by} the one
 *     name is empty
 * @param notes how the files were understood
 * @param understood the columns, their roles and how the map was joined, as JSON values for a preview
 * @param countsOfLineList what a server stores in place of a line list; null for any other table
 */
public record SeriesTable(
        StudyMap map,
        Atlas atlas,
        Exposure exposure,
        Timeline timeline,
        Map<String, List<PeriodValues>> series,
        List<String> notes,
        List<Warning> warnings,
        Map<String, Object> understood,
        @Nullable InputFile countsOfLineList) {

    /** With other counts on the same map. */
    public SeriesTable with(Timeline otherTimeline, Map<String, List<PeriodValues>> otherSeries) {
        return new SeriesTable(
                map, atlas, exposure, otherTimeline, otherSeries, notes, warnings, understood, countsOfLineList);
    }
}
