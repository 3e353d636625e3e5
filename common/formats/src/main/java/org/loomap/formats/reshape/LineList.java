package org.loomap.formats.reshape;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loomap.engine.input.Interval;
import org.loomap.engine.result.Warning;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Csv;
import org.loomap.formats.Findings;
import org.loomap.formats.InputException;
import org.loomap.formats.InputFile;
import org.loomap.formats.Option;
import org.loomap.formats.Text;
import org.loomap.formats.column.Columns;
import org.loomap.formats.column.GroupValues;
import org.loomap.formats.column.IdForms;
import org.loomap.formats.column.KnownMarks;
import org.loomap.formats.column.TotalLabels;
import org.loomap.formats.period.Timeline;
import org.loomap.formats.place.Places;
import org.loomap.formats.table.Column;
import org.loomap.formats.table.ColumnRole;
import org.loomap.formats.table.Groups;
import org.loomap.formats.table.Numbers;
import org.loomap.formats.table.Table;

/**
 * Sums a list of cases into counts by area, period, series and stratum. No other column comes through, so the counts can be
 * kept where the rows, which are personal data, must not be. Read with the same options, they give the same counts again.
 */
public final class LineList {
    private static final String COUNTS = "loomap_cases_";
    /** In the kept counts, marks an area that {@code --where} left out. */
    private static final String LEFT_OUT = "left out";

    final Table counts;
    /** Naming the columns of {@link #counts}. */
    final AnalysisOptions options;

    final Set<String> areasLeftOut;

    private final Places places;
    private final Groups groups;
    private final int cases;
    private final AnalysisOptions given;
    private final Findings findings;
    private final Map<String, Column> keys = new LinkedHashMap<>();
    private Table rows;

    LineList(
            Dating dating,
            RowFilter filter,
            AnalysisOptions given,
            Reshaping.Context context,
            CaseLedger ledger,
            Findings findings) {
        this.given = given;
        this.findings = findings;
        Table table = dating.table();
        Present present = dating.present();
        boolean summed = isSummed(table, given);
        IntPredicate marksArea =
                row -> summed && table.cell(row, table.header().size() - 1).equals(LEFT_OUT);
        rows = summed ? table.where(marksArea.negate()) : table;
        places = context.places();
        findings.understand("columns", rows.header());
        cases = summed ? rows.header().size() - 1 : column(Option.OBSERVED);
        int id = summed
                ? column(Option.PERIOD) == 0 ? Columns.NONE : 0
                : given.has(Option.ID) || places.comeWithTheRows() ? column(Option.ID) : areaColumn(context);
        if (summed) {
            places.ofKept(table);
        } else {
            Places.Located located = places.ofCases(rows, id, this::times);
            rows = located.table();
            id = located.id();
        }
        filter.account(new CaseCounter(cases, Columns.NONE, given), ledger);
        dating.account(new CaseCounter(cases, Columns.NONE, given), ledger);
        areasLeftOut = id == Columns.NONE || places.arePersonal()
                ? Set.of()
                : summed ? new LinkedHashSet<>(table.where(marksArea).column(id)) : filter.areasLeftOut(id, 2);

        if (id != Columns.NONE) {
            addKey(id);
        }
        if (given.has(Option.PERIOD)) {
            keys.put(title(column(Option.PERIOD)), periods(column(Option.PERIOD), summed));
        }
        if (given.has(Option.BY)) {
            keys.put(title(column(Option.BY)), rows.coded(column(Option.BY)));
        }
        given.list(Option.STRATA).forEach(name -> addKey(rows.require(Option.STRATA, name)));
        // Ages are banded at once, so that those of single cases go no further.
        given.list(Option.WITHIN).stream()
                .map(name -> rows.require(Option.WITHIN, name))
                .forEach(column ->
                        keys.putIfAbsent(title(column), rows.coded(column).map(GroupValues.under(title(column)))));
        Groups cells = Groups.of(rows.size(), List.copyOf(keys.values()));
        String keysNamed = String.join(", ", keys.keySet());
        String known = present.knownColumn();
        if (known != null) {
            Column days = rows.coded(rows.header().indexOf(known));
            keys.put(known, days);
            keysNamed += ", " + (given.has(Option.REPORTED) ? known : "day");
            groups = cells.split(days);
        } else {
            groups = cells;
        }
        GroupColumns sums = new GroupColumns(rows, cells, groups, given, findings);
        keys.forEach(sums::key);
        addDescriptions(sums, context, cases != Columns.NONE && !summed && !given.has(Option.REPORTED), present);
        counts = sums.withCounts("cases", cases);
        // A place that was made from cases has none where it has no row.
        options = (places.arePersonal() ? withAbsentAsZero(given) : given)
                .with(Option.ID, id == Columns.NONE ? null : title(id))
                .with(Option.OBSERVED, counts.header().get(counts.header().size() - 1));
        ledger.did(
                "line_list",
                "Summed " + Text.count(rows.size(), "row") + " by " + keysNamed + " into "
                        + Text.count(groups.count(), "count") + ".");
        if (sums.casesBesideMissing() > 0) {
            ledger.enter(sums.casesBesideMissing());
            ledger.leftOut(
                    "beside_missing",
                    "Left out " + CaseLedger.cases(sums.casesBesideMissing()) + " whose sum has another count missing.",
                    sums.casesBesideMissing());
        }
    }

    /** Whether the table is what {@link #file} wrote. Other options would need the rows, and are refused. */
    public static boolean isSummed(Table table, AnalysisOptions options) {
        String last = table.header().isEmpty()
                ? ""
                : table.header().get(table.header().size() - 1);
        if (last.startsWith(COUNTS) && !last.equals(countsTitle(options))) {
            throw InputException.of(
                    table.file(),
                    0,
                    "only the counts of this line list were kept, and these options need its rows",
                    "Upload the line list as a new study");
        }
        return last.startsWith(COUNTS);
    }

    /** Takes the list as it came. */
    CaseRows caseRows(Table whole) {
        double[] ofRow = new double[rows.size()];
        Arrays.fill(ofRow, 1);
        if (cases != Columns.NONE) {
            ofRow = new Numbers(rows, List.of(cases), given, new Findings()).column(cases, true);
        }
        return CaseRows.of(whole, rows, groups, ofRow, given, findings);
    }

    InputFile file() {
        Table kept = places.kept(counts);
        int width = kept.header().size();
        Csv csv = new Csv().row(kept.renamed(width - 1, countsTitle(given)).header());
        for (int row = 0; row < kept.size(); row++) {
            int at = row;
            csv.row(IntStream.range(0, width)
                    .mapToObj(column -> kept.cell(at, column))
                    .toList());
        }
        areasLeftOut.forEach(id -> csv.row(IntStream.range(0, width)
                .mapToObj(column -> column == 0 ? id : column == width - 1 ? LEFT_OUT : "")
                .toList()));
        return new InputFile(counts.file(), csv.toString().getBytes(StandardCharsets.UTF_8));
    }

    /** Carries a digest of the options that made the counts. */
    private static String countsTitle(AnalysisOptions options) {
        Map<String, Object> defining =
                new TreeMap<>(Condition.withoutCaseIds(options).toMap());
        Arrays.stream(Option.values())
                .filter(option -> !option.definesCounts())
                .forEach(option -> defining.remove(option.key()));
        return COUNTS + Integer.toHexString(defining.toString().hashCode());
    }

    private static AnalysisOptions withAbsentAsZero(AnalysisOptions options) {
        return options.with(
                Option.ZERO,
                Stream.concat(options.list(Option.ZERO).stream(), Stream.of("absent"))
                        .distinct()
                        .toList());
    }

    /** For each row, a number that grows with the time at which it became known. */
    private long[] times() {
        int column = column(given.has(Option.REPORTED) ? Option.REPORTED : Option.PERIOD);
        if (column == Columns.NONE) {
            return new long[rows.size()];
        }
        Column cells = PeriodColumn.withoutTimes(rows.coded(column));
        List<String> labels =
                cells.values().stream().filter(cell -> !cell.isEmpty()).toList();
        Timeline timeline = PeriodColumn.timeline(labels, title(column), given);
        long[] steps = cells.values().stream()
                .mapToLong(cell -> cell.isEmpty() ? Long.MAX_VALUE : timeline.step(cell))
                .toArray();
        return Arrays.stream(cells.codes()).mapToLong(code -> steps[code]).toArray();
    }

    private int areaColumn(Reshaping.Context context) {
        int column = context.placeColumn().applyAsInt(rows);
        if (column == Columns.NONE && context.history() && !context.otherAreas() && given.has(Option.PERIOD)) {
            findings.warn(Warning.of(
                            "no_id_column",
                            "No header says where a case is, so only the total is watched. If a column does, name it with ")
                    .option(Option.ID.key())
                    .then("."));
        } else if (column == Columns.NONE) {
            throw InputException.of(
                    rows.file(),
                    0,
                    "it is unclear which of " + Text.first(30, rows.header()) + " says where a case is",
                    "Name that column with --id");
        }
        return column;
    }

    private void addKey(int column) {
        Map<String, String> spelling = IdForms.oneSpelling(rows.coded(column).values());
        keys.put(title(column), rows.coded(column).map(cell -> spelling.getOrDefault(cell, cell)));
        if (!spelling.isEmpty()) {
            findings.warn(RowScreen.spellingsMerged(title(column), spelling));
        }
    }

    /** Pooled at once, so that no date goes further but the one on which a case became known. */
    private Column periods(int column, boolean pooledAlready) {
        Interval interval = PeriodColumn.pooling(given);
        if (pooledAlready) {
            return rows.coded(column);
        }
        Column cells = interval == null ? rows.coded(column) : PeriodColumn.withoutTimes(rows.coded(column));
        Predicate<String> isLabel = cell -> !cell.isEmpty() && !TotalLabels.isTotal(cell);
        Timeline timeline =
                PeriodColumn.timeline(cells.values().stream().filter(isLabel).toList(), title(column), given);
        if (interval == null) {
            Map<Long, String> spelling = new HashMap<>();
            return cells.map(
                    cell -> isLabel.test(cell) ? spelling.computeIfAbsent(timeline.step(cell), step -> cell) : cell);
        }
        PeriodColumn.refuse(timeline.poolingDoubt(interval), rows.with(column, cells), column);
        timeline.notes().stream().filter(note -> note.startsWith("Dates")).forEach(findings::note);
        return cells.map(cell -> isLabel.test(cell) ? timeline.pooled(cell, interval) : cell);
    }

    /** A name comes through only if an option asks for it: in a line list, 'name' is likely to be a person's. */
    private void addDescriptions(GroupColumns sums, Reshaping.Context context, boolean rowsAreGroups, Present present) {
        if (given.has(Option.NAME)) {
            sums.firstGiven(column(Option.NAME));
        }
        String known = context.knownColumn();
        if (known != null) {
            sums.anyMarked(KnownMarks.column(rows, known));
        }
        ColumnRole.NEIGHBOURS.all(rows, List.of()).stream()
                .filter(column -> title(column).length() > 3)
                .forEach(sums::firstGiven);
        given.list(Option.COVARIATES).forEach(name -> sums.constant(rows.require(Option.COVARIATES, name), false));
        if (context.populationTable() != null) {
            return;
        }
        Option option = Stream.of(Option.TRIALS, Option.EXPECTED, Option.POPULATION)
                .filter(given::has)
                .findFirst()
                .orElse(null);
        List<Integer> people = option == null
                ? ColumnRole.POPULATION.candidates(rows, List.of())
                : option == Option.POPULATION ? List.of(column(option)) : List.of();
        people.forEach(column -> sums.constant(column, true));
        ColumnRole role = given.family().hasTrials() ? ColumnRole.TRIALS : ColumnRole.EXPECTED;
        for (int column : option == null
                ? role.candidates(rows, List.of())
                : option == Option.POPULATION ? List.<Integer>of() : List.of(column(option))) {
            if (rowsAreGroups) {
                sums.sum(column, role == ColumnRole.TRIALS ? row -> 1 : stretches(present));
            } else {
                sums.constant(column, false);
            }
        }
    }

    /** For each row, what makes its expected count part of a whole period's. */
    private IntToDoubleFunction stretches(Present present) {
        if (present.stretch() == 1) {
            return row -> 1;
        }
        IntPredicate unfinished =
                Objects.requireNonNull(keys.get(title(column(Option.PERIOD)))).where(present::isIn);
        return row -> unfinished.test(row) ? present.stretch() : 1;
    }

    private int column(Option option) {
        return given.has(option) ? rows.require(option, given.textOrDefault(option)) : Columns.NONE;
    }

    private String title(int column) {
        return rows.header().get(column);
    }
}
