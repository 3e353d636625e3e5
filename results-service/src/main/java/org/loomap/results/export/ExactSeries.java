package org.loomap.results.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.loomap.engine.counts.Dimension.CELL;
import static org.loomap.engine.counts.Dimension.KNOWN;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.counts.Counts;
import org.loomap.engine.counts.Dimension;
import org.loomap.engine.input.Covariate;
import org.loomap.engine.input.Period;
import org.loomap.engine.input.Reporting;
import org.loomap.engine.input.Series;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Csv;
import org.loomap.formats.Findings;
import org.loomap.formats.InputFile;
import org.loomap.formats.InputFiles;
import org.loomap.formats.Json;
import org.loomap.formats.Option;
import org.loomap.formats.Text;
import org.loomap.formats.column.TotalLabels;
import org.loomap.formats.map.StudyMap;
import org.loomap.formats.map.Unplaced;
import org.loomap.formats.reshape.Present;
import org.loomap.formats.series.SeriesInput;
import org.loomap.formats.series.SeriesOutline;
import org.loomap.formats.series.SeriesReader;
import org.loomap.messages.DatasetCodec;
import org.loomap.messages.SeriesBundle;

/** The series that a detection was given, as files that read back to the same bits. */
final class ExactSeries {
    private static final String TABLE = "counts.csv";
    private static final String BOUNDARIES = "boundaries.geojson";
    private static final String LOCATIONS = "locations.csv";
    private static final String README = """
            The exact input and settings of analysis %s. To compute it again, with the same version of loomap:

                loomap detect %s --settings settings.json --format csv

            counts.csv          the counts, exposures, covariates and known outbreaks as the model got them
            neighbours.csv      each link between areas, if there are any
            boundaries.geojson  the outlines, if there are any: clusters also grow by distance
            locations.csv       in place of those two, the points of named places
            settings.json       every setting, the seed included
            results.csv         what the command prints, if the analysis was done when this was exported
            provenance.json     the uploaded files and the events that the tested period's counts came from
            """;

    private final SeriesOutline outline;
    private final List<Series> series;
    private final List<String> covariates;
    private final Reporting reporting;

    /** What the counts are broken down by. */
    private final List<Dimension> dimensions;

    private final AnalysisOptions options;
    private final Map<Long, String> labels = new HashMap<>();
    private final Map<String, String> files = new LinkedHashMap<>();

    ExactSeries(UUID analysis, SeriesOutline outline, SeriesBundle bundle, StudyMap map) {
        this.outline = outline;
        outline.steps().forEach((label, step) -> labels.put(step, label));
        series = IntStream.range(0, outline.series().size())
                .mapToObj(bundle::series)
                .toList();
        covariates = series.stream()
                .flatMap(one -> one.periods().get(0).covariates().stream())
                .map(Covariate::name)
                .distinct()
                .toList();
        reporting = series.get(0).reporting();
        Map<String, Dimension> byName = new LinkedHashMap<>();
        series.forEach(one -> one.periods()
                .forEach(period -> period.counts()
                        .breakdown()
                        .dimensions()
                        .forEach(dimension -> byName.putIfAbsent(dimension.name(), dimension))));
        byName.remove(CELL.name());
        dimensions = List.copyOf(byName.values());
        options = options();
        // Places that were made from cases lie at their points, which go no further.
        InputFile points = map.sites().personal() ? null : map.locations();
        boolean linked = map.graph().edges() > 0 && points == null;
        boolean drawn = !map.shapes().isEmpty();
        String arguments = TABLE
                + (linked ? " --neighbours " + ExactInput.NEIGHBOURS : "")
                + (points == null ? "" : " --locations " + LOCATIONS)
                + (drawn ? " --boundaries " + BOUNDARIES : "");
        files.put("README.txt", README.formatted(analysis, arguments));
        files.put(TABLE, table());
        if (points != null) {
            files.put(LOCATIONS, new String(points.bytes(), UTF_8));
        }
        if (linked) {
            files.put(ExactInput.NEIGHBOURS, ExactInput.neighbours(map.ids(), map.graph()));
        }
        if (drawn) {
            files.put(BOUNDARIES, boundaries(map));
        }
        files.put("settings.json", Json.pretty(options.toMap()));
    }

    Map<String, String> files() {
        return new LinkedHashMap<>(files);
    }

    boolean readsBackTo(String dataHash) {
        Function<String, @Nullable InputFile> file = name -> files.containsKey(name)
                ? new InputFile(name, files.getOrDefault(name, "").getBytes(UTF_8))
                : null;
        InputFiles all = new InputFiles(
                Objects.requireNonNull(file.apply(TABLE)),
                file.apply(ExactInput.NEIGHBOURS),
                file.apply(BOUNDARIES),
                null,
                null,
                file.apply(LOCATIONS));
        SeriesInput read = new Findings().attempt(() -> SeriesInput.of(SeriesReader.read(all, options), options));
        return read != null
                && DatasetCodec.hash(SeriesBundle.of(read.series()).encode()).equals(dataHash);
    }

    private AnalysisOptions options() {
        AnalysisOptions exact = AnalysisOptions.NONE;
        for (Option kept : List.of(
                Option.DATE_ORDER,
                Option.WEEKS,
                Option.SUPPRESSED,
                Option.FROM,
                Option.HISTORY,
                Option.ALARM_RATE,
                Option.MIN_CASES,
                Option.LONGEST,
                Option.SEED)) {
            exact = exact.with(kept, outline.options().text(kept));
        }
        for (Option column : columns()) {
            exact = exact.with(column, header(column));
        }
        List<String> groups = dimensions.stream()
                .filter(Dimension::hasGroups)
                .map(Dimension::column)
                .toList();
        exact = exact.with(Option.WITHIN, groups.isEmpty() ? null : groups)
                .with(Option.REPORTED, reporting.hasDelays() && dimensions.contains(KNOWN) ? header(KNOWN) : null)
                .with(Option.AS_OF, reporting.isFinished() ? null : time(reporting.asOf()));
        if (exact.has(Option.REPORTED) && reporting.maxDelay() >= 0) {
            exact = exact.with(Option.MAX_DELAY, reporting.maxDelay());
        }
        // Their rows are left out again, which makes them stand-ins again.
        boolean standIns = series.stream()
                .flatMap(one -> one.periods().stream())
                .anyMatch(period -> IntStream.range(0, period.size()).anyMatch(period::isStandIn));
        return exact.with(Option.ZERO, standIns ? List.of("absent") : null)
                .with(Option.PER_SERIES, outline.options().list(Option.PER_SERIES))
                .with(Option.COVARIATES, covariates)
                .with(Option.DECIMAL, "point")
                .with(Option.FAMILY, Text.label(series.get(0).family()));
    }

    private List<Option> columns() {
        Option exposure = ExactInput.exposure(series.get(0).family());
        List<Option> columns =
                new ArrayList<>(List.of(Option.ID, Option.NAME, Option.OBSERVED, exposure, Option.KNOWN_COLUMN));
        // A table that had no ids. With one, its rows would be skipped as totals.
        if (outline.ids().size() == 1 && TotalLabels.isTotal(outline.ids().get(0))) {
            columns.removeAll(List.of(Option.ID, Option.NAME));
        }
        if (!series.get(0).atlas().hasSizes()) {
            columns.remove(exposure);
        }
        if (!series.get(0).periods().get(0).label().isEmpty()) {
            columns.add(Option.PERIOD);
        }
        if (outline.seriesName(0) != null) {
            columns.add(Option.BY);
        }
        return columns;
    }

    private String table() {
        List<Option> columns = columns();
        List<String> header = new ArrayList<>(columns.stream().map(this::header).toList());
        header.addAll(covariates);
        dimensions.forEach(dimension -> header.add(header(dimension)));
        Csv csv = new Csv().row(header);
        for (int k = 0; k < series.size(); k++) {
            for (Period period : series.get(k).periods()) {
                Map<String, double[]> values = new LinkedHashMap<>();
                covariates.forEach(name -> values.put(name, new double[period.size()]));
                period.covariates().forEach(covariate -> values.put(covariate.name(), covariate.values()));
                Counts parts = period.counts().breakdown();
                int part = 0;
                for (int area = 0; area < period.size(); area++) {
                    if (area == outline.ids().size() && !(period.observed(area) > 0)) {
                        break;
                    }
                    List<@Nullable Object> cells = new ArrayList<>();
                    for (Option column : columns) {
                        cells.add(cell(column, k, period, area));
                    }
                    for (double[] column : values.values()) {
                        cells.add(period.hasCount(area) ? column[area] : null);
                    }
                    int count = columns.indexOf(Option.OBSERVED);
                    long rest = period.hasCount(area) ? (long) period.observed(area) : 0;
                    int first = part;
                    for (; part < parts.size() && parts.key(CELL, part) == area; part++) {
                        List<@Nullable Object> row = new ArrayList<>(cells);
                        long cases = (long) parts.cases(part);
                        row.set(
                                count,
                                count(cases, part == first ? period.counts().hiddenWidth(area) : 0));
                        for (Dimension dimension : dimensions) {
                            row.add(key(dimension, parts, part, period));
                        }
                        csv.row(row);
                        rest -= cases;
                    }
                    if (part == first ? !period.isStandIn(area) : rest != 0) {
                        if (part > first) {
                            cells.set(count, rest);
                        }
                        // A zero says that its area was there from the period's start; cases without a part came by its
                        // end.
                        long tick = rest == 0 ? reporting.firstTick(outline.interval(), period.step()) : end(period);
                        dimensions.forEach(dimension -> cells.add(dimension.hasGroups() ? null : time(tick)));
                        csv.row(cells);
                    }
                }
            }
        }
        return csv.toString();
    }

    private static Object count(long least, double width) {
        return width > 0 ? least + " to " + (least + (long) width) : Long.valueOf(least);
    }

    /** Each period can have dimensions, and number their values, in its own way. */
    private @Nullable String key(Dimension wanted, Counts parts, int part, Period period) {
        for (Dimension own : parts.dimensions()) {
            if (own.name().equals(wanted.name())) {
                int key = parts.key(own, part);
                return own.hasGroups() ? own.values().get(key) : time(Reporting.tick(key));
            }
        }
        return wanted.hasGroups() ? null : time(end(period));
    }

    private long end(Period period) {
        return Math.min(reporting.asOf(), reporting.lastTick(outline.interval(), period.step()));
    }

    private String time(long tick) {
        return reporting.weekStart() == null
                ? labels.getOrDefault(tick, "")
                : LocalDate.ofEpochDay(tick).toString();
    }

    private String header(Dimension dimension) {
        return dimension.hasGroups()
                ? dimension.column()
                : reporting.hasDelays() ? header(Option.REPORTED) : Present.OWN_DAY;
    }

    private @Nullable Object cell(Option column, int number, Period period, int area) {
        return switch (column) {
            case ID -> area < outline.ids().size() ? outline.ids().get(area) : Unplaced.WRITTEN_ID;
            case NAME -> area < outline.ids().size() ? outline.names().get(area) : null;
            case OBSERVED ->
                period.hasCount(area)
                        ? count((long) period.observed(area), period.counts().hiddenWidth(area))
                        : null;
            case KNOWN_COLUMN -> period.isKnownOutbreak(area) ? "1" : null;
            case PERIOD -> period.label();
            case BY -> outline.series().get(number);
            default -> period.hasCount(area) ? Double.valueOf(period.exposure(area)) : null;
        };
    }

    /** The periods keep the words of their heading, which may be what makes weeks of them. */
    private String header(Option column) {
        String given = outline.options().text(Option.PERIOD);
        String header =
                column == Option.PERIOD && given != null && !given.equals("period") ? "period " + given : column.key();
        while (covariates.contains(header)) {
            header += "_";
        }
        return header;
    }

    private static String boundaries(StudyMap map) {
        List<?> features = IntStream.range(0, map.ids().size())
                .filter(area -> !map.shapes().get(area).isEmpty())
                .mapToObj(area -> Json.members(
                        "type", "Feature",
                        "properties", Map.of("id", map.ids().get(area)),
                        "geometry", map.shapes().get(area).geometry()))
                .toList();
        return Json.compact(Json.members("type", "FeatureCollection", "features", features));
    }
}
