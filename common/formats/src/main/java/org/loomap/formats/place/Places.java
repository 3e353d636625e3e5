package org.loomap.formats.place;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.InputException;
import org.loomap.formats.InputFile;
import org.loomap.formats.Limit;
import org.loomap.formats.Option;
import org.loomap.formats.Text;
import org.loomap.formats.column.Columns;
import org.loomap.formats.column.Ids;
import org.loomap.formats.column.TotalLabels;
import org.loomap.formats.table.Column;
import org.loomap.formats.table.ColumnRole;
import org.loomap.formats.table.Groups;
import org.loomap.formats.table.Numbers;
import org.loomap.formats.table.Table;

/**
 * Where each id of a table is, by {@code --coordinates} or a file of locations. Rows that have no id, or one of their
 * own, are given that of a place made from their points.
 */
public final class Places {
    /** The columns that carry the places in the kept counts of a line list. */
    private static final List<String> KEPT = List.of("loomap_latitude", "loomap_longitude", "loomap_km");

    /** The header of the ids that are made here. */
    private static final String MADE = "loomap_place";

    private static final String NEAREST = "loomap_location";
    private static final int FAR_KILOMETRES = 50;

    /** Where this share of so many ids has one row each, and no sizes, they are cases and not places. */
    private static final double SINGLE = 0.9;

    private static final int ENOUGH_IDS = 20;

    private final AnalysisOptions options;
    private final Findings findings;
    private final @Nullable LocationFile file;
    private final boolean sizesInAFile;
    private final boolean keepsUnplaced;
    private Map<String, Circle> known = new LinkedHashMap<>();
    private boolean personal;

    public Places(
            @Nullable InputFile locations,
            boolean sizesInAFile,
            boolean keepsUnplaced,
            AnalysisOptions options,
            Findings findings) {
        this.keepsUnplaced = keepsUnplaced;
        this.options = options;
        this.findings = findings;
        this.sizesInAFile = sizesInAFile;
        if (locations != null && options.has(Option.COORDINATES) && !options.isOn(Option.LINE_LIST)) {
            throw InputException.usage("only a line list takes both --coordinates and --locations", "Give one of them");
        }
        file = locations == null ? null : LocationFile.read(locations, options, findings);
        if (file != null) {
            Table table = file.table();
            learn(table, file.id(), new Degrees(table, file.latitude(), file.longitude(), skips(), findings));
            findings.refuseIfProblems();
        }
    }

    public boolean areGiven() {
        return file != null || options.has(Option.COORDINATES) || personal;
    }

    /** Whether a file says which places there are, before their first rows do. One with too many only says where. */
    public boolean areListed() {
        return file != null && !personal && known.size() <= Limit.PLACES.most();
    }

    public boolean arePersonal() {
        return personal;
    }

    public Map<String, Circle> known() {
        return known;
    }

    /** Whether a line list needs no column of ids. */
    public boolean comeWithTheRows() {
        return options.has(Option.COORDINATES);
    }

    /** A table and the column of its ids, if that is settled. */
    public record Located(Table table, int id) {
        public AnalysisOptions named(AnalysisOptions options) {
            return id == Columns.NONE
                    ? options
                    : options.with(Option.ID, table.header().get(id));
        }
    }

    /** For a table of counts. A header is believed to hold ids if they are the same as the points. */
    public Located ofCounts(Table table) {
        if (!areGiven()) {
            return new Located(table, Columns.NONE);
        }
        int id = options.has(Option.ID) ? table.require(Option.ID, options.textOrDefault(Option.ID)) : Columns.NONE;
        if (!comeWithTheRows()) {
            int usual = id != Columns.NONE
                    ? id
                    : ColumnRole.ID.all(table, List.of()).stream().findFirst().orElse(0);
            return file != null && areCases(table, usual)
                    ? numbered(table, lookedUp(table, usual), null)
                    : new Located(table, id);
        }
        List<Integer> axes = axes(table);
        Degrees degrees = new Degrees(table, axes.get(0), axes.get(1), skips(), findings);
        Column points = Column.of(table.size(), row -> String.valueOf(degrees.ofRow[row]));
        for (int column : id == Columns.NONE ? ColumnRole.ID.all(table, axes) : List.<Integer>of()) {
            int ids = table.coded(column).values().size();
            if (id == Columns.NONE
                    && Groups.of(table.size(), List.of(table.coded(column), points))
                                    .count()
                            == ids
                    && !areCases(table, column)) {
                id = column;
            }
        }
        if (id == Columns.NONE || areCases(table, id)) {
            return numbered(table, required(table, axes.get(0), degrees), null);
        }
        learn(table, id, degrees);
        return new Located(table, id);
    }

    /**
     * For a line list.
     *
     * @param id the column that says where a case is; none if only its coordinates do
     * @param times for each row, when it became known
     */
    public Located ofCases(Table rows, int id, Supplier<long[]> times) {
        if (!areGiven()) {
            return new Located(rows, id);
        }
        if (file != null && comeWithTheRows()) {
            return atNearest(rows);
        }
        boolean pools = id == Columns.NONE
                || (options.has(Option.CASE_ID)
                        && rows.find(options.textOrDefault(Option.CASE_ID)).contains(id))
                || (rows.coded(id).values().size() > Limit.PLACES.most() && !hasSizes(rows))
                || areCases(rows, id);
        if (file != null) {
            return pools ? numbered(rows, lookedUp(rows, id), times.get()) : new Located(rows, id);
        }
        List<Integer> axes = axes(rows);
        Degrees degrees = new Degrees(rows, axes.get(0), axes.get(1), skips(), findings);
        if (pools) {
            return numbered(rows, required(rows, axes.get(0), degrees), times.get());
        }
        learn(rows, id, degrees);
        return new Located(rows, id);
    }

    /** The counts of a line list, whose first column has the ids, with what {@link #ofKept} needs in front of the last. */
    public Table kept(Table counts) {
        if (!personal && (file != null || !comeWithTheRows())) {
            return counts;
        }
        int last = counts.header().size() - 1;
        Table wider = counts.without(Set.of(last));
        List<ToDoubleFunction<Circle>> parts = List.of(Circle::latitude, Circle::longitude, Circle::kilometres);
        List<String> ids = List.copyOf(known.keySet());
        Ids index = new Ids(ids);
        for (int k = 0; k < parts.size(); k++) {
            ToDoubleFunction<Circle> part = parts.get(k);
            wider = wider.plus(KEPT.get(k), counts.coded(0).map(id -> {
                Circle circle = index.find(id) < 0 ? null : known.get(ids.get(index.find(id)));
                return circle == null ? "" : Numbers.text(BigDecimal.valueOf(part.applyAsDouble(circle)));
            }));
        }
        return wider.plus(counts.header().get(last), counts.coded(last));
    }

    public void ofKept(Table counts) {
        int first = counts.header().indexOf(KEPT.get(0));
        if (first >= 0) {
            personal = counts.header().get(0).equals(MADE);
            known = new LinkedHashMap<>();
            for (int row = 0; row < counts.size(); row++) {
                int at = row;
                double[] parts = IntStream.range(first, first + KEPT.size())
                        .mapToDouble(column -> Degrees.parse(counts.cell(at, column), "N", "S"))
                        .toArray();
                if (!Double.isNaN(parts[0] + parts[1] + parts[2])) {
                    known.put(counts.cell(row, 0), new Circle(parts[0], parts[1], parts[2]));
                }
            }
        }
    }

    /** Each case goes to the nearest of the file's locations. */
    private Located atNearest(Table rows) {
        List<Integer> axes = axes(rows);
        @Nullable
        Circle[] ofRow = required(rows, axes.get(0), new Degrees(rows, axes.get(0), axes.get(1), skips(), findings));
        List<String> ids = List.copyOf(known.keySet());
        Nearest nearest = new Nearest();
        known.values().forEach(place -> nearest.add(place.centre()));
        String[] cells = new String[ofRow.length];
        List<String> far = new ArrayList<>();
        for (int row = 0; row < cells.length; row++) {
            Circle point = ofRow[row];
            int place = point == null ? -1 : nearest.to(point.centre());
            cells[row] = place < 0 ? "" : ids.get(place);
            if (point != null
                    && place >= 0
                    && nearest.points().get(place).kilometresTo(point.centre()) > FAR_KILOMETRES) {
                far.add(Integer.toString(rows.line(row)));
            }
        }
        if (!far.isEmpty()) {
            findings.warn(
                    "far_from_locations",
                    "No location lies within " + FAR_KILOMETRES + " km of " + Text.count(far.size(), "case") + " in "
                            + rows.file() + ": row " + Text.some(far) + ". Each was counted at the nearest.");
        }
        return new Located(
                rows.plus(NEAREST, Column.of(cells.length, row -> cells[row])),
                rows.header().size());
    }

    private boolean skips() {
        return options.isOn(Option.SKIP_UNMATCHED);
    }

    private boolean hasSizes(Table table) {
        return sizesInAFile
                || Stream.of(Option.POPULATION, Option.EXPECTED, Option.TRIALS).anyMatch(options::has)
                || Stream.of(ColumnRole.POPULATION, ColumnRole.EXPECTED)
                        .anyMatch(role -> !role.candidates(table, List.of()).isEmpty());
    }

    private boolean areCases(Table table, int id) {
        int[] rows = new int[table.coded(id).values().size()];
        int ids = Math.max(rows.length, known.size());
        Arrays.stream(table.coded(id).codes()).forEach(code -> rows[code]++);
        return ids >= ENOUGH_IDS
                && Arrays.stream(rows).filter(count -> count == 1).count() >= SINGLE * ids
                && !hasSizes(table);
    }

    private void learn(Table table, int id, Degrees degrees) {
        Map<String, Integer> rowOf = new HashMap<>();
        for (int row = 0; row < table.size(); row++) {
            Circle point = degrees.ofRow[row];
            String own = table.cell(row, id);
            if (point != null && !own.isEmpty() && !TotalLabels.isTotal(own)) {
                Integer first = rowOf.putIfAbsent(own, row);
                if (!known.computeIfAbsent(own, unused -> point).equals(point)) {
                    findings.problem(
                            table.problem(
                                    row,
                                    id,
                                    "this id has another point in row " + table.line(Objects.requireNonNull(first)),
                                    "Give each place one point"
                                            + (file == null ? ", or leave out --id to use the rows' own points" : "")),
                            "the points are not those of the places that this column names");
                }
            }
        }
        findings.refuseIfProblems();
    }

    private @Nullable Circle[] required(Table table, int column, Degrees degrees) {
        findings.refuseIfProblems();
        return required(table, column, degrees.ofRow, "the coordinates are blank");
    }

    private @Nullable Circle[] lookedUp(Table table, int id) {
        List<Circle> circles = List.copyOf(known.values());
        Ids index = new Ids(List.copyOf(known.keySet()));
        @Nullable Circle[] ofRow = new Circle[table.size()];
        for (int row = 0; row < ofRow.length; row++) {
            int found = index.find(table.cell(row, id));
            ofRow[row] = found < 0 ? null : circles.get(found);
        }
        return required(table, id, ofRow, "the file of locations has no point for this row");
    }

    private @Nullable Circle[] required(Table table, int column, @Nullable Circle[] ofRow, String cause) {
        for (int row = 0; row < ofRow.length && !skips() && !keepsUnplaced; row++) {
            if (ofRow[row] == null) {
                findings.problem(
                        table.problem(
                                row,
                                column,
                                cause,
                                "Give every row its point, or leave such rows out with --skip-unmatched"),
                        "some addresses could not be geocoded");
            }
        }
        findings.refuseIfProblems();
        return ofRow;
    }

    /** Without times each distinct point is a place, and with them points are pooled. An id says nothing of where it is. */
    private Located numbered(Table table, @Nullable Circle[] ofRow, long @Nullable [] times) {
        record Row(int index, Circle point, long time, long lot) {}
        List<Row> rows = new ArrayList<>();
        for (int row = 0; row < ofRow.length; row++) {
            Circle point = ofRow[row];
            if (point != null) {
                // Within a day by lot, so that neither the order of the rows nor the lie of the land matters.
                long bits = 31 * Double.doubleToLongBits(point.latitude()) + Double.doubleToLongBits(point.longitude());
                rows.add(new Row(row, point, times == null ? 0 : times[row], new SplittableRandom(bits).nextLong()));
            }
        }
        if (times != null) {
            rows.sort(Comparator.comparingLong(Row::time).thenComparingLong(Row::lot));
        }
        Gathering gathering = new Gathering();
        Map<Circle, Integer> distinct = new LinkedHashMap<>();
        int[] placeOfRow = new int[ofRow.length];
        for (Row row : rows) {
            placeOfRow[row.index] = 1
                    + (times == null
                            ? distinct.computeIfAbsent(row.point, unused -> distinct.size())
                            : gathering.add(row.point));
        }
        List<String> ids = new ArrayList<>(List.of(""));
        known = new LinkedHashMap<>();
        for (Circle place : times == null ? distinct.keySet() : gathering.places()) {
            ids.add("p" + Integer.toString(1_000_000 + ids.size()).substring(2));
            known.put(ids.get(ids.size() - 1), place);
        }
        personal = true;
        findings.note(
                "The points of " + Text.count(rows.size(), "row") + (times == null ? " are " : " were pooled into ")
                        + Text.count(known.size(), "place") + ", whose ids are only numbers.");
        return new Located(
                table.plus(MADE, Column.of(ofRow.length, row -> ids.get(placeOfRow[row]))),
                table.header().size());
    }

    private List<Integer> axes(Table table) {
        List<String> names = options.list(Option.COORDINATES);
        List<Integer> axes = names.stream()
                .map(name -> table.require(Option.COORDINATES, name))
                .distinct()
                .toList();
        if (axes.size() != 2) {
            throw InputException.usage(
                    "--coordinates needs two columns",
                    "Name the latitude and the longitude, as in --coordinates lat,lon");
        }
        return axes;
    }
}
