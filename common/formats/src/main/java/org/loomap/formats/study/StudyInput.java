package org.loomap.formats.study;

import static org.loomap.engine.counts.Measure.CASES;
import static org.loomap.engine.counts.Measure.EXPOSURE;
import static org.loomap.engine.counts.Measure.HIDDEN_WIDTH;
import static org.loomap.engine.counts.Measure.UNWEIGHTED;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.Family;
import org.loomap.engine.input.Group;
import org.loomap.engine.input.Settings;
import org.loomap.engine.result.Warning;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.InputException;
import org.loomap.formats.InputFile;
import org.loomap.formats.boundary.Shape;
import org.loomap.formats.column.CovariateColumn;
import org.loomap.formats.column.Ids;
import org.loomap.formats.counts.CountChecks;
import org.loomap.formats.counts.Exposure;
import org.loomap.formats.counts.PeriodSource;
import org.loomap.formats.map.StudyMap;
import org.loomap.formats.series.PeriodValues;
import org.loomap.formats.series.SeriesTable;

/**
 * One period of a study, checked and ready to analyse. Areas are numbered in a canonical order of their ids, so that
 * neither the order of the rows nor the format of the map changes a digit. Immutable.
 */
public final class StudyInput {
    /** What reading the files gave, apart from any period's numbers. */
    record Reading(
            StudyMap map,
            AnalysisOptions options,
            List<String> notes,
            List<Warning> warnings,
            Map<String, Object> understood,
            @Nullable InputFile countsOfLineList,
            List<Group> groups) {}

    final Reading reading;
    final int[] order;

    /** A suppressed count stands at the start of its range, and may be up to its width more. */
    final double[] observed;

    final double[] hiddenWidth;
    private final double[] exposure;
    final List<CovariateColumn> covariates;
    /** Null in a period of a watched series, which need not be one that could be analysed alone. */
    private final @Nullable Dataset dataset;
    /** Set where a watched series has populations for exposures: as they were before their strata were weighted. */
    final double @Nullable [] people;

    private final AreaTable areas;
    private final List<String> notes;
    private volatile @Nullable Ids index;

    /** Validates; the findings are this period's own. */
    StudyInput(
            Reading reading,
            int[] order,
            double[] observed,
            double[] hiddenWidth,
            double[] exposure,
            List<CovariateColumn> covariates,
            PeriodSource source,
            Findings findings) {
        this.reading = reading;
        people = null;
        this.order = order;
        this.observed = observed;
        this.hiddenWidth = hiddenWidth;
        this.exposure = exposure;
        this.covariates = covariates;
        StudyMap map = reading.map();
        double[] counts = new CountChecks(map.ids(), reading.options().family(), source, findings)
                .usable(observed, hiddenWidth, exposure);
        double[] most = new double[counts.length];
        Arrays.setAll(most, area -> Math.min(counts[area] + hiddenWidth[area], Dataset.MAX_COUNT));
        CovariateDesign design = new CovariateDesign(covariates, map.ids(), most, source, findings);
        findings.refuseIfProblems();

        // The exposure of an area without a count bears only on its own risk, which is then not shown.
        double[] known =
                Arrays.stream(exposure).filter(value -> value > 0).sorted().toArray();
        double[] positive = Arrays.stream(exposure)
                .map(value -> value > 0 ? value : known[known.length / 2])
                .toArray();
        Dataset data = Dataset.ofRanges(
                        reading.options().family(), map.ids(), counts, most, positive, design.covariates(), map.graph())
                .withGroups(reading.groups());
        dataset = data;
        List<AreaTable.Row> rows = new ArrayList<>();
        for (int area : order) {
            rows.add(new AreaTable.Row(
                    area,
                    map.ids().get(area),
                    map.names().get(area),
                    data.observed(area),
                    exposure[area] > 0 ? data.expected(area) : exposure[area],
                    exposure[area] > 0 && !design.hasStandIn(area),
                    data.hasRange(area) ? data.least(area) : Double.NaN,
                    data.hasRange(area) ? data.most(area) : Double.NaN));
        }
        areas = new AreaTable(
                source.period(), rows, reading.options(), both(reading.warnings(), findings.codedWarnings()));
        notes = both(reading.notes(), findings.notes());
    }

    private StudyInput(SeriesTable table, PeriodValues values, AnalysisOptions options) {
        StudyMap map = table.map();
        reading = new Reading(
                map,
                options.forReading(),
                table.notes(),
                table.warnings(),
                table.understood(),
                table.countsOfLineList(),
                List.of());
        order = IntStream.range(0, map.ids().size()).toArray();
        observed = values.counts().all(CASES);
        hiddenWidth = values.counts().all(HIDDEN_WIDTH);
        exposure = values.counts().all(EXPOSURE);
        people = table.exposure() == Exposure.POPULATION ? values.counts().all(UNWEIGHTED) : null;
        covariates = values.covariates();
        dataset = null;
        List<AreaTable.Row> rows = Arrays.stream(order)
                .mapToObj(area -> new AreaTable.Row(
                        area,
                        map.ids().get(area),
                        map.names().get(area),
                        values.exactCount(area),
                        exposure[area],
                        false,
                        Double.NaN,
                        Double.NaN))
                .toList();
        areas = new AreaTable(
                values.label().isEmpty() ? null : values.label(), rows, reading.options(), table.warnings());
        notes = table.notes();
    }

    /** A period of a watched series, for events to revise. It has no {@link #dataset}. */
    public static StudyInput ofSeries(SeriesTable table, PeriodValues values, AnalysisOptions options) {
        return new StudyInput(table, values, options);
    }

    public Dataset dataset() {
        return Objects.requireNonNull(dataset, "a period of a watched series is no data set");
    }

    public StudyMap map() {
        return reading.map();
    }

    public Family family() {
        return reading.options().family();
    }

    /** Whether its exposures are populations, which only {@link Revision#POPULATION} revises. */
    public boolean isByPopulation() {
        return people != null;
    }

    /** The light part, for the writers. */
    public AreaTable areas() {
        return areas;
    }

    /** Null unless the table has a period column. */
    public @Nullable String period() {
        return areas.period();
    }

    /** How the files were understood, in sentences. */
    public List<String> notes() {
        return notes;
    }

    /** The columns, their roles and how the map was joined, as JSON values for a preview. */
    public Map<String, Object> understood() {
        return reading.understood();
    }

    public List<Warning> codedWarnings() {
        return areas.codedWarnings();
    }

    /** Worded for the command line. */
    public List<String> warnings() {
        return areas.warnings();
    }

    /** The outlines in the data set's order; an empty list without boundaries. */
    public List<Shape> shapes() {
        return reading.map().shapes();
    }

    /** The settings that these options give here; refuses a spatial model on a map without neighbours. */
    public Settings settings(AnalysisOptions options) {
        Settings settings = options.settings(map().ids().size());
        requireNeighbours(options, map().graph().edges());
        return settings;
    }

    /** The index of the area with this id, or with this id before a spreadsheet dropped its zeros; else -1. */
    public int indexOf(String id) {
        Ids ids = index;
        if (ids == null) {
            ids = new Ids(map().ids());
            index = ids;
        }
        return ids.find(id);
    }

    /** A copy of the counts as given, in the data set's order: NaN where missing or suppressed. */
    public double[] observed() {
        return IntStream.range(0, observed.length)
                .mapToDouble(area -> hiddenWidth[area] == 0 ? observed[area] : Double.NaN)
                .toArray();
    }

    /** A copy of the expected counts (trials, if binomial) as given, in the data set's order: NaN where unknown. */
    public double[] exposure() {
        return exposure.clone();
    }

    /** What may be stored in place of a line list, whose rows are personal data; null for any other table. */
    public @Nullable InputFile countsOfLineList() {
        return reading.countsOfLineList();
    }

    double exposure(int area) {
        return exposure[area];
    }

    /** Gives the number of edges, unless there are none and the model needs them. */
    static int requireNeighbours(AnalysisOptions options, int edges) {
        if (edges == 0 && options.model().isSpatial()) {
            throw InputException.usage(
                    "no area has a neighbour, and the model is spatial",
                    "Give --neighbours, --boundaries or a 'neighbours' column, or use --model iid, which needs none");
        }
        return edges;
    }

    private static <T> List<T> both(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
