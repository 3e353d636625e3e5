package org.loomap.formats.series;

import static org.loomap.engine.counts.Measure.CASES;
import static org.loomap.engine.counts.Measure.EXPOSURE;
import static org.loomap.engine.counts.Measure.UNWEIGHTED;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.input.Atlas;
import org.loomap.engine.input.Interval;
import org.loomap.engine.input.Reporting;
import org.loomap.engine.result.Warning;
import org.loomap.formats.InputFile;
import org.loomap.formats.Json;
import org.loomap.formats.Surface;
import org.loomap.formats.WarningValues;
import org.loomap.formats.cases.CaseList;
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
 * @param cases null without {@code --case-id}, and for a line list's stored counts
 */
public record SeriesTable(
        StudyMap map,
        Atlas atlas,
        Exposure exposure,
        Timeline timeline,
        Reporting reporting,
        Map<String, List<PeriodValues>> series,
        List<String> notes,
        List<Warning> warnings,
        Map<String, Object> understood,
        @Nullable InputFile countsOfLineList,
        @Nullable CaseList cases) {

    /** With other counts on the same map. If they reach past the time when the table was drawn, that moves to their end. */
    public SeriesTable with(Timeline otherTimeline, Map<String, List<PeriodValues>> otherSeries) {
        List<String> labels = otherTimeline.inOrder();
        Reporting drawn = reporting;
        if (!reporting.isFinished() && !labels.isEmpty()) {
            Interval interval = otherTimeline.interval();
            long last = otherTimeline.step(labels.get(labels.size() - 1));
            drawn = reporting.firstTick(interval, last) > reporting.asOf()
                    ? reporting.at(reporting.lastTick(interval, last))
                    : reporting;
        }
        return with(otherTimeline, otherSeries, drawn);
    }

    /** The same, as drawn at another time. */
    public SeriesTable with(Timeline otherTimeline, Map<String, List<PeriodValues>> otherSeries, Reporting drawn) {
        return new SeriesTable(
                map,
                atlas,
                exposure,
                otherTimeline,
                drawn,
                otherSeries,
                notes,
                warnings,
                understood,
                countsOfLineList,
                cases);
    }

    /** Without anything of its rows but their counts, and with these warnings. */
    public SeriesTable withoutCases(List<Warning> kept) {
        return new SeriesTable(
                map, atlas, exposure, timeline, reporting, series, notes, kept, understood, countsOfLineList, null);
    }

    /** By period, and then by series. */
    public Map<String, Map<String, PeriodValues>> byLabel() {
        Map<String, Map<String, PeriodValues>> byLabel = new HashMap<>();
        series.forEach((name, all) ->
                all.forEach(values -> byLabel.computeIfAbsent(values.label(), unused -> new LinkedHashMap<>())
                        .put(name, values)));
        return byLabel;
    }

    /** The periods that any series has, in order of time. */
    public List<String> labels() {
        return series.values().stream()
                .flatMap(List::stream)
                .map(PeriodValues::label)
                .distinct()
                .sorted(Comparator.comparingLong(this::step))
                .toList();
    }

    /**
     * A series in one of the table's periods. Where it has no rows, it has no counts, and the exposures of its nearest
     * earlier period. A series that the table lacks can borrow only populations.
     */
    public PeriodValues at(String name, String label) {
        List<PeriodValues> periods =
                series.getOrDefault(name, series.values().iterator().next());
        PeriodValues nearest = periods.get(0);
        for (PeriodValues period : periods) {
            nearest = step(period.label()) <= step(label) ? period : nearest;
        }
        if (series.containsKey(name)) {
            return nearest.label().equals(label) ? nearest : nearest.unreported(label);
        }
        PeriodValues blank = nearest.unreported(label);
        double[] people =
                blank.counts().all(exposure == Exposure.POPULATION || exposure == Exposure.NONE ? UNWEIGHTED : CASES);
        return new PeriodValues(
                label, blank.counts().with(EXPOSURE, people).with(UNWEIGHTED, people), blank.covariates(), 1);
    }

    /** What was read, in the shape of {@code check}'s JSON. */
    public Map<String, @Nullable Object> checked(List<Warning> allWarnings, Surface surface) {
        DoubleSummaryStatistics counts = series.values().stream()
                .flatMap(List::stream)
                .flatMapToDouble(period -> IntStream.range(0, period.areas()).mapToDouble(period::exactCount))
                .filter(Double::isFinite)
                .summaryStatistics();
        double unplaced = series.values().stream()
                .flatMap(List::stream)
                .mapToDouble(period -> period.unplaced().cases(0))
                .sum();
        long cells = series.values().stream().mapToLong(List::size).sum() * atlas.size();
        Map<String, @Nullable Object> fields = Json.members(
                "ok", true,
                "areas", atlas.size(),
                "edges", map.graph().edges(),
                "islands", map.graph().islands(),
                "components", map.graph().components(),
                "periods", labels().stream().filter(label -> !label.isEmpty()).toList(),
                "series",
                        series.keySet().stream().filter(name -> !name.isEmpty()).toList(),
                "missing", cells - counts.getCount(),
                "observed", (long) (counts.getSum() + unplaced),
                "notes", notes,
                "problems", List.of());
        fields.putAll(new WarningValues(allWarnings).members(surface));
        fields.putAll(understood);
        return fields;
    }

    private long step(String label) {
        return label.isEmpty() ? 0 : timeline.step(label);
    }
}
