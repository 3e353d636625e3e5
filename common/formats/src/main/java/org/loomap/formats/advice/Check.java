package org.loomap.formats.advice;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.counts.Measure;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Csv;
import org.loomap.formats.InputException;
import org.loomap.formats.InputFiles;
import org.loomap.formats.Json;
import org.loomap.formats.Option;
import org.loomap.formats.Subcommand;
import org.loomap.formats.Surface;
import org.loomap.formats.Text;
import org.loomap.formats.WarningValues;
import org.loomap.formats.counts.Exposure;
import org.loomap.formats.output.Digits;
import org.loomap.formats.output.InputDocument;
import org.loomap.formats.series.SeriesInput;
import org.loomap.formats.series.SeriesTable;
import org.loomap.formats.study.StudyInput;

/** The output of {@code check}: what was read, which commands it can serve, and any reading that seems better. */
public final class Check {
    private final Reading reading;
    private final Proposals proposals;
    private final WarningValues warnings;
    /** By command: "" if it can be run as it is, else what stands in its way. */
    private final Map<String, String> obstacles = new LinkedHashMap<>();

    Check(InputFiles files, AnalysisOptions options, Subcommand command, Reading reading, Proposals proposals) {
        this.reading = reading;
        this.proposals = proposals;
        SeriesTable series = reading.series();
        AnalysisOptions ofSeries = options.takenBy(Subcommand.DETECT);
        warnings = series == null
                ? new InputDocument(reading.periods()).warnings()
                : new WarningValues(SeriesInput.of(series, ofSeries).outline().warnings());
        if (command == Subcommand.CHECK) {
            String detect = series == null
                    ? obstacle(Reading.series(files, ofSeries, Subcommand.DETECT, reading.findings()))
                    : series.exposure() == Exposure.NONE
                                    && series.series().values().stream().allMatch(periods -> periods.size() == 1)
                            ? "it needs populations, or earlier periods"
                            : "";
            obstacles.put("detect", detect);
            if (options.has(Option.REPORTED)) {
                obstacles.put("nowcast", detect);
            }
            obstacles.put("analyze", forAnalyze(files, options));
        }
    }

    /** The periods as {@code analyze} takes them; none if it was read as series. */
    public List<StudyInput> periods() {
        return reading.periods();
    }

    public @Nullable SeriesTable series() {
        return reading.series();
    }

    public Proposals proposals() {
        return proposals;
    }

    public List<String> notes() {
        SeriesTable series = series();
        return series == null ? new InputDocument(periods()).notes() : series.notes();
    }

    public WarningValues warnings() {
        return warnings;
    }

    public Map<String, @Nullable Object> fields(Surface surface) {
        SeriesTable series = series();
        Map<String, @Nullable Object> fields =
                series == null ? new InputDocument(periods()).fields(surface) : series.checked(warnings.all(), surface);
        if (!obstacles.isEmpty()) {
            fields.put("commands", served());
        }
        fields.putAll(proposals.fields());
        return fields;
    }

    public String text() {
        SeriesTable series = series();
        List<String> lines = new ArrayList<>(series == null ? new InputDocument(periods()).lines() : notes());
        if (series != null) {
            lines.add("Read " + Yield.of(series).text() + ".");
        }
        obstacles.forEach((command, obstacle) -> {
            if (!obstacle.isEmpty()) {
                lines.add("Not for " + command + ": " + obstacle + ".");
            }
        });
        int count = warnings.all().size();
        lines.add("It can serve " + (served().isEmpty() ? "no command yet" : String.join(", ", served())) + ".");
        lines.add((served().contains("analyze") ? "Ready to analyse" : served().isEmpty() ? "Read" : "Ready")
                + (count == 0 ? "." : ", with " + Text.count(count, "warning") + "."));
        return lines.stream().map(line -> Text.printable(line) + "\n").collect(Collectors.joining());
    }

    /** The data as the model gets them. */
    public String csv() {
        SeriesTable table = series();
        if (table == null) {
            return new InputDocument(periods()).csv();
        }
        Csv csv = new Csv();
        boolean[] headed = {false};
        table.series()
                .forEach((name, periods) -> periods.forEach(period -> {
                    double[] sizes = period.counts().all(Measure.UNWEIGHTED);
                    for (int area = 0; area < period.areas(); area++) {
                        Map<String, @Nullable Object> cells = Json.members(
                                "id",
                                table.map().ids().get(area),
                                "name",
                                table.map().names().get(area));
                        if (!name.isEmpty()) {
                            cells.put("series", name);
                        }
                        if (!period.label().isEmpty()) {
                            cells.put("period", period.label());
                        }
                        cells.put("observed", Digits.given(period.exactCount(area)));
                        if (table.exposure() != Exposure.NONE) {
                            cells.put(Text.label(table.exposure()), Digits.given(sizes[area]));
                        }
                        if (!headed[0]) {
                            csv.row(new ArrayList<>(cells.keySet()));
                            headed[0] = true;
                        }
                        csv.row(new ArrayList<>(cells.values()));
                    }
                }));
        return csv.toString();
    }

    private List<String> served() {
        return obstacles.keySet().stream()
                .filter(command -> Objects.equals(obstacles.get(command), ""))
                .toList();
    }

    private String forAnalyze(InputFiles files, AnalysisOptions options) {
        SeriesTable series = series();
        if (series != null && series.exposure() == Exposure.NONE) {
            return "it needs populations or expected counts";
        }
        if (series != null && options.has(Option.BY)) {
            return "it takes one series, so choose one with --where";
        }
        Reading maps = series == null
                ? reading
                : Reading.maps(files, options.takenBy(Subcommand.ANALYZE), Subcommand.CHECK, reading.findings());
        return maps.refusal() == null
                        && maps.periods().get(0).map().graph().edges() == 0
                        && options.model().isSpatial()
                ? "no area has a neighbour, so it needs a map or --model iid"
                : obstacle(maps);
    }

    private static String obstacle(Reading other) {
        InputException refusal = other.refusal();
        return refusal == null ? "" : refusal.problems().get(0).cause();
    }
}
