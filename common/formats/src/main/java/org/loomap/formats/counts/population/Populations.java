package org.loomap.formats.counts.population;

import static org.loomap.engine.counts.Dimension.AREA;
import static org.loomap.engine.counts.Dimension.PERIOD;
import static org.loomap.engine.counts.Dimension.SERIES;
import static org.loomap.engine.counts.Dimension.STRATUM;
import static org.loomap.engine.counts.Measure.CASES;
import static org.loomap.engine.counts.Measure.EXPOSURE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loomap.engine.counts.Counts;
import org.loomap.formats.InputException;
import org.loomap.formats.Option;
import org.loomap.formats.Problem;
import org.loomap.formats.Spelling;
import org.loomap.formats.Text;
import org.loomap.formats.column.Columns;
import org.loomap.formats.column.IdForms;
import org.loomap.formats.column.Ids;
import org.loomap.formats.column.TotalLabels;
import org.loomap.formats.counts.entry.Origin;
import org.loomap.formats.counts.entry.PeriodAxis;
import org.loomap.formats.counts.entry.Strata;
import org.loomap.formats.map.StudyMap;
import org.loomap.formats.reshape.CaseLedger;
import org.loomap.formats.reshape.Condition;
import org.loomap.formats.table.ColumnRole;
import org.loomap.formats.table.Groups;
import org.loomap.formats.table.Numbers;
import org.loomap.formats.table.Table;

/** A population file's people, joined by id, and by period, series and strata where it has them. */
public final class Populations {
    private static final int ANY = 0;

    private final PopulationTable file;
    private final Table table;
    private final Origin origin;
    private final int id;
    private final int[] areaOfRow;
    /** The table's strata that the file has too, and the file's columns of them. */
    private final Map<Integer, Integer> sharedStrata = new LinkedHashMap<>();

    private final int seriesColumn;
    private final Map<Long, Double> people = new HashMap<>();
    private int[] periodInFile = new int[0];
    private List<List<String>> strataKeys = List.of();
    private int seriesCount;

    /** The file's areas are found by the map's ids, or failing that by its names. */
    public Populations(PopulationTable file, StudyMap map, Origin origin) {
        this.file = file;
        this.table = file.table;
        this.origin = origin;
        Columns columns = origin.columns();
        int byId = file.idColumn(map.ids(), columns.id == Columns.NONE ? "" : columns.title(columns.id));
        id = byId != Columns.NONE
                ? byId
                : file.idColumn(
                        map.names().stream().filter(name -> !name.isEmpty()).toList(), "name");
        if (id == Columns.NONE) {
            throw unmatched(table, map.ids());
        }
        int[] areaOfCode = areasOf(table.coded(id).values(), byId != Columns.NONE ? map.ids() : map.names());
        areaOfRow = Arrays.stream(table.coded(id).codes())
                .map(code -> areaOfCode[code])
                .toArray();
        for (int column : columns.strata) {
            table.find(columns.title(column)).stream()
                    .findFirst()
                    .ifPresentOrElse(
                            own -> sharedStrata.put(column, own),
                            () -> origin.findings()
                                    .warn(
                                            "stratum_without_population",
                                            table.file() + " has no column " + Text.quoted(columns.title(column))
                                                    + ", so cases were added up over it and are not standardised by it."));
        }
        seriesColumn = columns.series == Columns.NONE
                ? Columns.NONE
                : table.find(columns.title(columns.series)).stream().findFirst().orElse(Columns.NONE);
        origin.findings()
                .note("Populations are from column " + Text.quoted(title(file.people)) + " of " + table.file()
                        + ", joined by "
                        + Text.some(keyColumns().stream()
                                .map(this::title)
                                .map(Text::quoted)
                                .toList()) + ".");
    }

    static InputException unmatched(Table table, List<String> ids) {
        return InputException.of(
                table.file(),
                0,
                "none of its columns (" + Text.some(table.header()) + ") holds the table's ids, such as "
                        + Text.first(3, ids),
                "Name the table's column that it shares with --id");
    }

    /** For each of the file's ids the index of its area, or -1. A name that two areas share is neither's. */
    public static int[] areasOf(List<String> cells, List<String> ids) {
        Map<String, String> forms =
                IdForms.knownAs(cells, ids.stream().map(Spelling::loose).collect(Collectors.toSet()));
        Ids index = new Ids(ids);
        Set<String> seen = new HashSet<>();
        Set<String> shared = ids.stream().filter(id -> !seen.add(id)).collect(Collectors.toSet());
        return cells.stream()
                .mapToInt(cell -> cell.isEmpty() ? -1 : index.find(forms.getOrDefault(cell, cell)))
                .map(area -> area >= 0 && shared.contains(ids.get(area)) ? -1 : area)
                .toArray();
    }

    /** With the file's names for the areas that have none, as those of a line list do not. */
    public StudyMap named(StudyMap map) {
        List<Integer> column = ColumnRole.NAME.candidates(table, List.of(id));
        List<String> names = new ArrayList<>(map.names());
        for (int row = 0; row < table.size() && !column.isEmpty(); row++) {
            if (areaOfRow[row] >= 0 && names.get(areaOfRow[row]).isEmpty()) {
                names.set(areaOfRow[row], table.cell(row, column.get(0)));
            }
        }
        return new StudyMap(map.ids(), List.copyOf(names), map.graph(), map.shapes(), map.sites());
    }

    /** The table's columns of the strata that the file has too. */
    public List<Integer> strataColumns() {
        return List.copyOf(sharedStrata.keySet());
    }

    /** The file's strata, but for its totals. */
    public List<List<String>> strata() {
        List<Integer> own = List.copyOf(sharedStrata.values());
        return Arrays.stream(Strata.groups(table, own).firstRows())
                .mapToObj(row -> Strata.key(table, row, own))
                .filter(key -> key.stream().noneMatch(level -> level.isEmpty() || TotalLabels.isTotalStratum(level)))
                .toList();
    }

    /** Readies {@link #of} for entries that are numbered by these. */
    public void index(PeriodAxis axis, Strata strata, List<String> series) {
        PopulationPeriods periods = new PopulationPeriods(file, origin);
        periodInFile = periods.matching(axis);
        strataKeys = strata.keys();
        seriesCount = series.size();
        Map<List<String>, Integer> stratumOfKey = strata.index();
        List<Integer> own = List.copyOf(sharedStrata.values());
        Groups groups = Strata.groups(table, own);
        int[] stratumOfGroup = Arrays.stream(groups.firstRows())
                .map(row -> stratumOfKey.getOrDefault(Strata.key(table, row, own), -1))
                .toArray();
        Ids seriesIndex = new Ids(series);
        IntUnaryOperator seriesOfRow =
                row -> seriesColumn == Columns.NONE ? ANY : seriesIndex.find(table.cell(row, seriesColumn));
        BitSet needed = new BitSet();
        Arrays.stream(periodInFile).forEach(needed::set);
        int[] rows = IntStream.range(0, table.size())
                .filter(row -> areaOfRow[row] >= 0
                        && stratumOfGroup[groups.ofRow()[row]] >= 0
                        && seriesOfRow.applyAsInt(row) >= 0
                        && periods.ofRow(row) >= 0
                        && needed.get(periods.ofRow(row)))
                .toArray();
        Table used = table.rows(rows);
        double[] values =
                new Numbers(used, List.of(file.people), origin.options(), origin.findings()).column(file.people, true);
        Map<Long, List<Integer>> rowsOfKey = new LinkedHashMap<>();
        for (int k = 0; k < rows.length; k++) {
            int row = rows[k];
            rowsOfKey
                    .computeIfAbsent(
                            key(
                                    periods.ofRow(row),
                                    seriesOfRow.applyAsInt(row),
                                    areaOfRow[row],
                                    stratumOfGroup[groups.ofRow()[row]]),
                            key -> new ArrayList<>(1))
                    .add(k);
        }
        PopulationParts parts = new PopulationParts(used, file.people, keyColumns(), values, origin.findings());
        rowsOfKey.forEach((key, members) -> people.put(key, parts.total(members)));
    }

    /** The people of a place; NaN if the file has none. */
    public double of(int series, int period, int area, int stratum) {
        Double found =
                people.get(key(periodInFile[period], seriesColumn == Columns.NONE ? ANY : series, area, stratum));
        return found == null ? Double.NaN : found;
    }

    /** The entries with their populations. A count without one is refused, or left out if its whole area has none and that is allowed. */
    public Counts joined(Counts entries) {
        BitSet inFile = new BitSet();
        Arrays.stream(areaOfRow).filter(area -> area >= 0).forEach(inFile::set);
        if (!origin.options().isOn(Option.SKIP_UNMATCHED)) {
            return withPeople(entries, inFile);
        }
        Counts kept = withPeople(entries.only(k -> inFile.get(entries.key(AREA, k))), inFile);
        Counts skipped = entries.only(k -> !inFile.get(entries.key(AREA, k)));
        if (skipped.size() > 0) {
            String areas = Text.some(Arrays.stream(skipped.keys(AREA))
                    .distinct()
                    .mapToObj(origin.ids()::get)
                    .toList());
            origin.ledger()
                    .leftOut(
                            "skip_unmatched",
                            "Left out " + CaseLedger.cases(skipped.knownCases()) + " of areas without a population.",
                            skipped.knownCases());
            origin.findings()
                    .warn(
                            "unmatched_skipped",
                            table.file() + " has no population for " + areas + ", so "
                                    + CaseLedger.cases(skipped.knownCases()) + " there were left out.");
        }
        return kept;
    }

    private Counts withPeople(Counts entries, BitSet inFile) {
        double[] cases = entries.all(CASES);
        double[] exposure = new double[entries.size()];
        for (int k = 0; k < exposure.length; k++) {
            int area = entries.key(AREA, k);
            exposure[k] = of(entries.key(SERIES, k), entries.key(PERIOD, k), area, entries.key(STRATUM, k));
            if (Double.isNaN(exposure[k])
                    && inFile.get(area)
                    && Strata.isUnknown(strataKeys.get(entries.key(STRATUM, k)))) {
                exposure[k] = 0;
            } else if (Double.isNaN(exposure[k]) && !Double.isNaN(cases[k])) {
                refuse(entries, k, inFile.get(area));
                cases[k] = Double.NaN;
            }
        }
        return entries.with(CASES, cases).with(EXPOSURE, exposure);
    }

    private void refuse(Counts entries, int k, boolean areaIsInFile) {
        int row = entries.row(k);
        String cause = table.file() + " has no population for area "
                + Text.quoted(origin.ids().get(entries.key(AREA, k)));
        String remedy = areaIsInFile ? "Add it there" : "Add it there, or give --skip-unmatched";
        String likely =
                areaIsInFile ? "the file lacks some periods or strata" : "the two files do not have the same areas";
        if (!areaIsInFile) {
            origin.findings().suggest(Option.SKIP_UNMATCHED, true);
        }
        if (areaIsInFile && !sharedStrata.isEmpty()) {
            cause += " in the stratum " + Text.some(strataKeys.get(entries.key(STRATUM, k)));
        }
        for (Map.Entry<Integer, Integer> column : sharedStrata.entrySet()) {
            String level = origin.table().cell(row, column.getKey());
            List<String> levels = table.coded(column.getValue()).values();
            if (areaIsInFile
                    && levels.stream().noneMatch(Condition.keeping("", level).among(levels))) {
                remedy = "Spell it as there (" + Text.some(levels) + "), or leave it out with "
                        + Condition.without(origin.columns().title(column.getKey()), List.of(level))
                                .asFlag();
                likely = "the file does not have the stratum " + Text.quoted(level);
            }
        }
        origin.findings().problem(new Problem(origin.table().file(), origin.line(row), null, cause, remedy), likely);
    }

    private long key(int period, int series, int area, int stratum) {
        return (((long) period * seriesCount + series) * origin.ids().size() + area) * strataKeys.size() + stratum;
    }

    private List<Integer> keyColumns() {
        return Stream.concat(Stream.of(id, file.period, seriesColumn), sharedStrata.values().stream())
                .filter(column -> column != Columns.NONE)
                .toList();
    }

    private String title(int column) {
        return table.header().get(column);
    }
}
