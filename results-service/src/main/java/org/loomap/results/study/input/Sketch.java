package org.loomap.results.study.input;

import static java.util.Comparator.comparingDouble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.InputFile;
import org.loomap.formats.Json;
import org.loomap.formats.Option;
import org.loomap.formats.advice.Check;
import org.loomap.formats.map.StudyMap;
import org.loomap.formats.series.PeriodValues;
import org.loomap.formats.series.SeriesTable;
import org.loomap.formats.study.StudyInput;
import org.loomap.formats.table.Column;
import org.loomap.formats.table.Table;
import org.loomap.formats.table.TableReader;

/** What the form for a new study draws of its files, as {@link Json} values. See upload.d.ts; the shape is not public. */
final class Sketch {
    private static final int LAST_PERIODS = 3;
    private static final int MOST_ROWS = 10;
    private static final int MOST_EXAMPLES = 3;
    /** A rarer value may be a case's id, name or address. */
    private static final int FEWEST_ROWS_OF_AN_EXAMPLE = 5;

    /** Each series, or each area if there is one series. */
    private final List<String> names;
    /** For each of those its cases in all, and then in the last periods; NaN where it has no count. */
    private final double[][] cases;

    private final List<List<?>> curve = new ArrayList<>();
    private final int periods;

    private Sketch(List<String> names, int periods) {
        this.names = names;
        this.periods = periods;
        cases = new double[names.size()][1 + Math.min(periods, LAST_PERIODS)];
        Arrays.stream(cases).forEach(row -> Arrays.fill(row, Double.NaN));
    }

    /** How many values each column has, and the commonest. None if the file is no table, which the check says. */
    static List<?> columns(InputFile file, AnalysisOptions options) {
        Findings unheard = new Findings();
        Table table = unheard.attempt(() -> TableReader.read(file, options, unheard));
        if (table == null) {
            return List.of();
        }
        List<Integer> ofIds =
                options.has(Option.CASE_ID) ? table.find(options.textOrDefault(Option.CASE_ID)) : List.of();
        return IntStream.range(0, table.header().size())
                .mapToObj(k -> {
                    Column column = table.coded(k);
                    return Json.members(
                            "column", table.header().get(k),
                            "different", column.values().size(),
                            "examples", ofIds.contains(k) ? List.of() : examples(column));
                })
                .toList();
    }

    /** The cases of every period, and a corner of the table of counts. */
    static Map<String, @Nullable Object> counts(Check check) {
        SeriesTable table = check.series();
        if (table == null) {
            List<StudyInput> maps = check.periods();
            Sketch sketch = new Sketch(areaNames(maps.get(0).map()), maps.size());
            for (int step = 0; step < maps.size(); step++) {
                double[] observed = maps.get(step).observed();
                sketch.add(maps.get(step).period(), step, area -> observed[area]);
            }
            return sketch.members("area");
        }
        List<String> series = List.copyOf(table.series().keySet());
        // Places that were made from cases' points would tell where those live.
        boolean byArea = series.equals(List.of("")) && !table.map().sites().personal();
        List<String> labels = table.labels();
        List<String> names = new ArrayList<>(byArea ? areaNames(table.map()) : series);
        if (byArea && table.series().values().stream().flatMap(List::stream).anyMatch(period -> unplaced(period) > 0)) {
            names.add("Without an area");
        }
        Sketch sketch = new Sketch(names, labels.size());
        Map<String, Map<String, PeriodValues>> byLabel = table.byLabel();
        for (String label : labels) {
            Map<String, PeriodValues> ofSeries = byLabel.getOrDefault(label, Map.of());
            sketch.add(
                    label.isEmpty() ? null : label,
                    label.isEmpty() ? 0 : table.timeline().step(label),
                    row -> {
                        PeriodValues period = ofSeries.get(byArea ? "" : series.get(row));
                        if (period == null) {
                            return Double.NaN;
                        }
                        if (byArea) {
                            return row < period.areas() ? period.exactCount(row) : unplaced(period);
                        }
                        return IntStream.range(0, period.areas())
                                .mapToDouble(period::exactCount)
                                .reduce(unplaced(period), Sketch::plus);
                    });
        }
        return sketch.members(byArea ? "area" : "series");
    }

    private void add(@Nullable String label, long step, IntToDoubleFunction countOfRow) {
        int column = cases[0].length - (periods - curve.size());
        double total = Double.NaN;
        for (int row = 0; row < cases.length; row++) {
            double count = countOfRow.applyAsDouble(row);
            total = plus(total, count);
            cases[row][0] = plus(cases[row][0], count);
            if (column > 0) {
                cases[row][column] = count;
            }
        }
        curve.add(Arrays.<@Nullable Object>asList(
                label, step, Double.isNaN(total) ? 0 : 1, (long) total, null, null, null));
    }

    private Map<String, @Nullable Object> members(String noun) {
        List<?> rows = IntStream.range(0, cases.length)
                .boxed()
                .sorted(comparingDouble(row -> -plus(cases[row][0], 0)))
                .limit(MOST_ROWS)
                .map(row -> Json.members(
                        "name", names.get(row),
                        "cases",
                                Arrays.stream(cases[row])
                                        .mapToObj(count -> Double.isNaN(count) ? null : Long.valueOf((long) count))
                                        .toList()))
                .toList();
        return Json.members("curve", curve, "noun", noun, "rows", rows, "more", cases.length - rows.size());
    }

    /** NaN for none, so that it makes no count of a period without reports. */
    private static double unplaced(PeriodValues period) {
        double cases = period.unplaced().cases(0);
        return cases > 0 ? cases : Double.NaN;
    }

    /** NaN only if both are. */
    private static double plus(double one, double other) {
        return Double.isNaN(one) ? other : Double.isNaN(other) ? one : one + other;
    }

    private static List<String> areaNames(StudyMap map) {
        return IntStream.range(0, map.ids().size())
                .mapToObj(area -> (map.names().get(area).isEmpty() ? map.ids() : map.names()).get(area))
                .toList();
    }

    private static List<String> examples(Column column) {
        int[] rows = new int[column.values().size()];
        Arrays.stream(column.codes()).forEach(code -> rows[code]++);
        return IntStream.range(0, rows.length)
                .filter(code -> rows[code] >= FEWEST_ROWS_OF_AN_EXAMPLE
                        && !column.values().get(code).isEmpty())
                .boxed()
                .sorted(comparingDouble(code -> -rows[code]))
                .limit(MOST_EXAMPLES)
                .map(column.values()::get)
                .toList();
    }
}
