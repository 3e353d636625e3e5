package org.loomap.formats.table;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.InputFile;
import org.loomap.formats.Limit;
import org.loomap.formats.Option;
import org.loomap.formats.Text;
import org.loomap.formats.decode.Archive;
import org.loomap.formats.decode.Content;
import org.loomap.formats.decode.Delimited;
import org.loomap.formats.decode.PackedCells;
import org.loomap.formats.decode.TextFile;

/**
 * Makes a table of strata from SaTScan's case file (location, cases, date, covariates) and population file (location,
 * date, population, covariates). Time is taken in whole years. A location without a line of cases has none.
 */
public final class SatScan {
    private static final Pattern DATE =
            Pattern.compile("(\\d{4})(?:[/.*-]\\d\\d?){0,2}|(?:\\d\\d?[/.*-]){1,2}(\\d{4})|(\\d\\d)");
    private static final Pattern POPULATION = Pattern.compile("\\d{1,12}(\\.\\d*)?([eE]\\+?0?\\d)?");
    private static final int NO_YEAR = 0;
    private static final int LINES_SAMPLED = 20;

    private final Findings findings;
    private final int covariates;
    private final Map<List<String>, NavigableMap<Integer, Double>> censuses = new LinkedHashMap<>();
    private final Map<List<String>, Map<Integer, Double>> cases = new HashMap<>();
    private boolean oneCensus;
    private int firstYear = Integer.MAX_VALUE;
    private int lastYear = NO_YEAR;

    private SatScan(int covariates, Findings findings) {
        this.covariates = covariates;
        this.findings = findings;
    }

    /** The columns are id, covariate1.., cases, population and, if the options name a period, the year under that name. */
    public static Table read(InputFile caseFile, InputFile populationFile, AnalysisOptions options, Findings findings) {
        PackedCells population = words(populationFile, options, findings);
        PackedCells counted = words(caseFile, options, findings);
        Limit.COLUMNS.require(population.file(), population.width(0));
        SatScan reader = new SatScan(Math.max(0, population.width(0) - 3), findings);
        reader.readPopulation(population);
        findings.refuseIfProblems();
        reader.readCases(counted);
        findings.refuseIfProblems();
        return reader.table(caseFile.name(), options);
    }

    /** Whether a file is in SaTScan's layout, and not an ordinary table: no header, and a time and a number after each location. */
    public static boolean isPopulationFile(InputFile given, AnalysisOptions options) {
        InputFile file = Archive.gunzipped(given);
        if (Content.of(file) != Content.TEXT) {
            return false;
        }
        PackedCells lines =
                Delimited.sample(TextFile.of(file, options, new Findings()), Delimited.SPACES, LINES_SAMPLED);
        long fitting = IntStream.range(0, lines.size())
                .filter(row -> POPULATION.matcher(lines.get(row, 2)).matches()
                        && (DATE.matcher(lines.get(row, 1)).matches()
                                || lines.get(row, 1).equals(lines.get(0, 1))))
                .count();
        // A table with a column for each year starts much like it.
        boolean headed = ColumnRole.ID.recognises(lines.get(0, 0))
                || (lines.row(0).stream().skip(1).allMatch(word -> word.matches("(19|20)\\d\\d"))
                        && IntStream.range(1, lines.size())
                                .noneMatch(row -> lines.get(row, 0).equals(lines.get(0, 0))
                                        || lines.get(row, 1).equals(lines.get(0, 1))));
        return POPULATION.matcher(lines.get(0, 2)).matches() && !headed && 2 * fitting > lines.size();
    }

    /** Whether a file is SaTScan's of cases, with dates. Bare numbers are times only beside a file of locations. */
    public static boolean isCaseFile(InputFile file, boolean hasLocations, AnalysisOptions options) {
        if (Content.of(file) != Content.TEXT) {
            return false;
        }
        PackedCells first = Delimited.sample(TextFile.of(file, options, new Findings()), Delimited.SPACES, 1);
        String time = first.get(0, 2);
        return first.get(0, 1).matches("\\d{1,9}")
                && (time.matches("\\d+") ? hasLocations : DATE.matcher(time).matches())
                && !ColumnRole.ID.recognises(first.get(0, 0));
    }

    /** A case file alone. The columns are id, cases and, under this name, the dates. */
    public static Table readCases(InputFile file, String period, AnalysisOptions options, Findings findings) {
        PackedCells lines = words(file, options, findings);
        Map<List<String>, Long> sums = new LinkedHashMap<>();
        Map<List<String>, Integer> firstLines = new HashMap<>();
        for (int row = 0; row < lines.size(); row++) {
            if (lines.width(row) < 3 || !lines.get(row, 1).matches("\\d{1,9}")) {
                new SatScan(0, findings)
                        .problem(lines, row, "the line is not a location, a whole number of cases and a date");
                continue;
            }
            List<String> key = List.of(lines.get(row, 0), lines.get(row, 2));
            sums.merge(key, Long.valueOf(lines.get(row, 1)), Long::sum);
            firstLines.putIfAbsent(key, lines.line(row));
        }
        findings.refuseIfProblems();
        findings.note(
                "Read a SaTScan case file, without its covariates. A location has no cases where it has no line.");
        PackedCells cells = new PackedCells(file.name());
        sums.forEach((key, cases) ->
                cells.add(firstLines.getOrDefault(key, 0), List.of(key.get(0), cases.toString(), key.get(1))));
        return Table.typed(List.of("id", "cases", period), cells);
    }

    /** The names of the covariate columns in a table from {@link #read}. */
    public static List<String> strata(Table table) {
        return table.header().stream()
                .filter(title -> title.matches("covariate\\d+"))
                .toList();
    }

    private static PackedCells words(InputFile file, AnalysisOptions options, Findings findings) {
        return Delimited.read(
                TextFile.of(Archive.gunzipped(file), options, findings).withinLineLimits(), Delimited.SPACES);
    }

    private void readPopulation(PackedCells lines) {
        // The import wizard writes 'unspecified' for the time of a single census.
        oneCensus = IntStream.range(0, lines.size())
                .allMatch(row -> lines.get(row, 1).equals(lines.get(0, 1)));
        boolean timed = !oneCensus || DATE.matcher(lines.get(0, 1)).matches();
        for (int row = 0; row < lines.size(); row++) {
            if (lines.width(row) != 3 + covariates
                    || !POPULATION.matcher(lines.get(row, 2)).matches()) {
                problem(
                        lines,
                        row,
                        "the line is not a location, a year, a population and " + Text.count(covariates, "covariate"));
            } else {
                censuses.computeIfAbsent(stratum(lines, row, 3), key -> new TreeMap<>())
                        .merge(
                                timed ? year(lines, row, 1) : NO_YEAR,
                                Double.parseDouble(lines.get(row, 2)),
                                Double::sum);
            }
        }
    }

    private void readCases(PackedCells lines) {
        boolean dated = lines.width(0) > 2 + covariates;
        int first = dated ? 3 : 2;
        // With a single census, SaTScan's generic times (1, 2, 3, ...) have no bearing on a map of all cases.
        boolean timed = dated
                && (!oneCensus
                        || IntStream.range(0, lines.size())
                                .allMatch(row -> DATE.matcher(lines.get(row, 2)).matches()));
        for (int row = 0; row < lines.size(); row++) {
            if (lines.width(row) != first + covariates || !lines.get(row, 1).matches("\\d{1,9}")) {
                problem(
                        lines,
                        row,
                        "the line is not a location, a whole number of cases" + (dated ? ", a date" : "")
                                + " and the population file's " + Text.count(covariates, "covariate"));
                continue;
            }
            List<String> stratum = stratum(lines, row, first);
            int year = timed ? year(lines, row, 2) : NO_YEAR;
            if (!censuses.containsKey(stratum)) {
                findings.problem(
                        lines.file(),
                        lines.line(row),
                        null,
                        "the population file has no line for " + Text.some(stratum),
                        "Add one, or correct the location or covariates");
            }
            cases.computeIfAbsent(stratum, key -> new HashMap<>())
                    .merge(year, Double.parseDouble(lines.get(row, 1)), Double::sum);
            firstYear = Math.min(firstYear, year);
            lastYear = Math.max(lastYear, year);
        }
    }

    private Table table(String file, AnalysisOptions options) {
        String period = options.text(Option.PERIOD);
        List<String> header = new ArrayList<>(List.of("id"));
        IntStream.rangeClosed(1, covariates).forEach(k -> header.add("covariate" + k));
        header.addAll(List.of("cases", "population"));
        boolean dated = lastYear != NO_YEAR;
        if (period != null && dated) {
            header.add(period);
        }
        int from = dated
                ? firstYear
                : censuses.values().stream()
                        .mapToInt(NavigableMap::firstKey)
                        .min()
                        .orElse(0);
        int to = dated
                ? lastYear
                : censuses.values().stream()
                        .mapToInt(NavigableMap::lastKey)
                        .max()
                        .orElse(0);
        Limit.CELLS.require(file, (to - from + 1L) * censuses.size());
        findings.note("Read SaTScan files"
                + (to == NO_YEAR
                        ? "."
                        : "; person-years for " + from + " to " + to + " are interpolated between the census years."));
        PackedCells cells = new PackedCells(file);
        censuses.forEach((stratum, census) -> {
            Map<Integer, Double> byYear = cases.getOrDefault(stratum, Map.of());
            double count = byYear.getOrDefault(NO_YEAR, 0.0);
            double personYears = 0;
            for (int year = from; year <= to; year++) {
                count += dated ? byYear.getOrDefault(year, 0.0) : 0;
                personYears += population(census, year);
                if (year == to || (period != null && dated)) {
                    List<String> row = new ArrayList<>(stratum);
                    row.addAll(List.of(
                            Long.toString((long) count),
                            Numbers.text(BigDecimal.valueOf(personYears)),
                            Integer.toString(year)));
                    cells.add(0, row.subList(0, header.size()));
                    count = 0;
                    personYears = 0;
                }
            }
        });
        return Table.typed(header, cells);
    }

    /** Linear between two censuses, and level before the first and after the last. */
    private static double population(NavigableMap<Integer, Double> census, int year) {
        int within = Math.max(census.firstKey(), Math.min(census.lastKey(), year));
        Map.Entry<Integer, Double> before = census.floorEntry(within);
        Map.Entry<Integer, Double> after = census.ceilingEntry(within);
        int span = Math.max(1, after.getKey() - before.getKey());
        return before.getValue() + (after.getValue() - before.getValue()) * (within - before.getKey()) / span;
    }

    private static List<String> stratum(PackedCells lines, int row, int firstCovariate) {
        List<String> key = new ArrayList<>(List.of(lines.get(row, 0)));
        key.addAll(lines.row(row).subList(firstCovariate, lines.width(row)));
        return key;
    }

    private int year(PackedCells lines, int row, int column) {
        Matcher date = DATE.matcher(lines.get(row, column));
        if (!date.matches()) {
            problem(
                    lines,
                    row,
                    Text.quoted(lines.get(row, column)) + " is not a year, or a date with a four-digit year");
            return NO_YEAR;
        }
        if (date.group(3) == null) {
            return Integer.parseInt(date.group(1) != null ? date.group(1) : date.group(2));
        }
        findings.note("Two-digit years in " + lines.file() + " were read as 1950 to 2049.");
        return 1950 + (Integer.parseInt(date.group(3)) + 50) % 100;
    }

    private void problem(PackedCells lines, int row, String cause) {
        findings.problem(
                lines.file(), lines.line(row), null, cause, "Give the file in SaTScan's layout, without a header");
    }
}
