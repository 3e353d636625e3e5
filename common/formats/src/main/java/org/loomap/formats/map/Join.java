package org.loomap.formats.map;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.loomap.engine.result.Warning;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.InputException;
import org.loomap.formats.Option;
import org.loomap.formats.Problem;
import org.loomap.formats.Spelling;
import org.loomap.formats.Text;
import org.loomap.formats.column.Columns;
import org.loomap.formats.column.Ids;
import org.loomap.formats.neighbour.NeighbourList;
import org.loomap.formats.neighbour.NeighbourList.Layout;
import org.loomap.formats.table.Table;

/** Finds each of the table's areas in a neighbour list: by id, and by position only where the list has nothing else. */
final class Join {
    /** The table's ids, restored where a spreadsheet changed them, and then those that only the map has. */
    final List<String> ids;
    /** For each area of the list, its index in {@link #ids}. */
    final int[] areaOfNode;
    /** For each of the table's areas its index in {@link #ids}, or -1 if it is left out. */
    final int[] indexOfArea;

    private final Table table;
    private final Columns columns;
    private final TableAreas areas;
    private final NeighbourList list;
    private final Findings findings;
    private final AnalysisOptions options;
    private final BitSet leftOut = new BitSet();
    private boolean positional;

    Join(
            Table table,
            Columns columns,
            TableAreas areas,
            NeighbourList list,
            AnalysisOptions options,
            Findings findings) {
        this.options = options;
        this.table = table;
        this.columns = columns;
        this.areas = areas;
        this.list = list;
        this.findings = findings;
        ids = new ArrayList<>(areas.ids);
        int[] nodeOfArea = match();
        findings.understand(
                "matched", Arrays.stream(nodeOfArea).filter(node -> node >= 0).count());
        indexOfArea = new int[nodeOfArea.length];
        List<String> kept = new ArrayList<>();
        for (int area = 0; area < indexOfArea.length; area++) {
            indexOfArea[area] = leftOut.get(area) ? -1 : kept.size();
            if (!leftOut.get(area)) {
                kept.add(ids.get(area));
            }
        }
        ids.clear();
        ids.addAll(kept);
        areaOfNode = new int[list.ids().size()];
        Arrays.fill(areaOfNode, -1);
        IntStream.range(0, nodeOfArea.length)
                .filter(area -> nodeOfArea[area] >= 0)
                .forEach(area -> areaOfNode[nodeOfArea[area]] = indexOfArea[area]);
        Set<String> used = new HashSet<>(ids);
        for (int node = 0; node < areaOfNode.length; node++) {
            if (areaOfNode[node] < 0) {
                String id = list.ids().get(node);
                areaOfNode[node] = ids.size();
                ids.add(used.contains(id) ? "map " + id : id);
            }
        }
        List<String> extra = ids.subList(kept.size(), ids.size());
        if (!extra.isEmpty() && !options.absentIsZero()) {
            findings.warn(Warning.of(
                            "areas_not_in_table",
                            list.file() + " has " + Text.count(extra.size(), "area") + " not in the table: "
                                    + Text.some(extra)
                                    + ". Absent is not zero: each stays on the map as missing. If it had no cases, give ")
                    .option(Option.ZERO.key(), "absent")
                    .then("."));
        }
    }

    /** Whether nothing but the order of the rows ties the table to the list. */
    boolean isPositional() {
        return positional;
    }

    private int[] match() {
        Ids nodes = new Ids(list.ids());
        int[] byId = nodes.findEach(areas.ids);
        long matched = Arrays.stream(byId).filter(node -> node >= 0).count();
        String key = list.key();
        boolean settled = columns.idIsNamed && matched == byId.length && list.firstNumber() < 0;
        for (int column : key == null || settled ? List.<Integer>of() : table.find(key)) {
            List<String> keys = areas.column(column);
            int[] byKey = nodes.findEach(keys);
            if (column != columns.id
                    && Arrays.stream(byKey).filter(node -> node >= 0).distinct().count() == byKey.length) {
                findings.note(list.file() + " was joined by column " + Text.quoted(columns.title(column))
                        + ", which its header names.");
                return byKey;
            }
        }

        int declared = list.ids().size() + list.unnamedIslands();
        // Pairs of positions leave out the islands, which the header still counts.
        if (matched == 0
                && key == null
                && list.unnamedIslands() > 0
                && declared == byId.length
                && Ids.areRowNumbers(list.ids(), declared)) {
            return byPosition(nodes, nodes.find("0") >= 0 ? 0 : 1);
        }
        boolean numbered = list.layout() == Layout.BY_NUMBER
                || (list.layout() == Layout.PAIRS
                        && key == null
                        && matched < list.ids().size());
        if (numbered && list.firstNumber() >= 0) {
            return byNumber(nodes);
        }
        if (matched == 0 || 2 * matched < Math.min(byId.length, list.ids().size())) {
            throw refusal(
                    "its ids (" + Text.first(3, list.ids()) + ") do not match the table's (" + Text.first(3, areas.ids)
                            + ")",
                    "Name the table's column of these ids with --id"
                            + (key == null ? "" : "; the file calls it " + Text.quoted(key)));
        }
        boolean fromZeroHere = nodes.find("0") >= 0;
        boolean fromZeroThere = areas.ids.stream().anyMatch(id -> Ids.number(id) == 0);
        if (fromZeroHere != fromZeroThere
                && matched < list.ids().size()
                && areas.ids.stream().allMatch(id -> Ids.number(id) >= 0 && Ids.number(id) <= byId.length)) {
            throw offByOne();
        }
        if (key != null && list.firstNumber() >= 0 && !table.find(key).contains(columns.id)) {
            findings.warn(
                    "joined_by_key_numbers",
                    list.file() + " numbers its areas by " + Text.quoted(key)
                            + ", and the table's ids were taken to be those numbers. Check that they mean the same areas.");
        }
        reportChangedIds(byId);
        reportUnmatched(byId);
        return byId;
    }

    private int[] byNumber(Ids nodes) {
        int size = list.ids().size();
        int first = list.firstNumber();
        int[] numbers = areas.ids.stream().mapToInt(Ids::number).toArray();
        int least = Arrays.stream(numbers).min().orElse(-1);
        int most = Arrays.stream(numbers).max().orElse(-1);
        boolean ascending = IntStream.range(1, numbers.length).allMatch(k -> numbers[k - 1] < numbers[k]);
        if (least >= 0
                && most <= size - (least == 0 ? 1 : 0)
                && Arrays.stream(numbers).distinct().count() == numbers.length) {
            if (first == 0 && least > 0 && most < size) {
                throw offByOne();
            }
            int shift = first - (least == 0 ? 0 : 1);
            String how = list.file() + " numbers its areas from " + first + ", and number " + first
                    + " was taken to be the table's id " + (first - shift);
            if (shift == 0 && ascending) {
                findings.note(how + ", and so on.");
            } else {
                findings.warn(
                        "joined_by_number",
                        how + ", and so on" + (ascending ? "." : ", whatever the position of its row."));
            }
            return Arrays.stream(numbers)
                    .map(number -> nodes.find(Integer.toString(number + shift)))
                    .toArray();
        }
        boolean mostlyNumbers = 2
                        * Arrays.stream(numbers)
                                .filter(number -> number >= 0 && number <= size)
                                .count()
                > numbers.length;
        if (numbers.length != size || (mostlyNumbers && !ascending)) {
            throw refusal(
                    "it has no ids, only " + size + " numbered areas, and the table's " + numbers.length
                            + " areas do not fit them"
                            + (mostlyNumbers
                                    ? ": "
                                            + Text.some(areas.ids.stream()
                                                    .filter(id -> Ids.number(id) < 0 || Ids.number(id) > size)
                                                    .toList())
                                            + " is not among the numbers"
                                    : ""),
                    "Give the table one row for each in the same order, or use a file with ids, such as GAL");
        }
        return byPosition(nodes, first);
    }

    private int[] byPosition(Ids nodes, int first) {
        if (options.isOn(Option.LINE_LIST)) {
            throw refusal(
                    "it has no ids, and the order of a line list's cases says nothing of its areas",
                    "Use a file with ids, such as GAL");
        }
        int size = areas.ids.size();
        positional = true;
        findings.warn(
                "joined_by_position",
                list.file() + " has no ids, so it was joined by position: its first area is the table's first ("
                        + areas.ids.get(0)
                        + "), and so on. If the table has been sorted since, every result is wrong.");
        for (int column = 0; column < table.header().size(); column++) {
            List<String> cells = areas.column(column);
            if (Ids.areRowNumbers(cells, size)
                    && Set.copyOf(cells).size() == size
                    && IntStream.range(1, size)
                            .anyMatch(k -> Ids.number(cells.get(k)) < Ids.number(cells.get(k - 1)))) {
                findings.warn(Warning.of(
                                "other_numbering",
                                "Column " + Text.quoted(columns.title(column))
                                        + " numbers the areas in another order than the rows'. If " + list.file()
                                        + " follows that order, name the column with ")
                        .option(Option.ID.key())
                        .then("."));
            }
        }
        return IntStream.range(0, size)
                .map(k -> nodes.find(Integer.toString(first + k)))
                .toArray();
    }

    private void reportChangedIds(int[] nodeOfArea) {
        List<String> changed = new ArrayList<>();
        for (int area = 0; area < nodeOfArea.length; area++) {
            String onMap = nodeOfArea[area] < 0 ? ids.get(area) : list.ids().get(nodeOfArea[area]);
            if (!onMap.equals(ids.get(area))) {
                changed.add(ids.get(area) + " to " + onMap);
                ids.set(area, Ids.intact(ids.get(area), onMap));
            }
        }
        if (!changed.isEmpty()) {
            findings.warn(
                    "ids_matched_loosely",
                    "Matched " + Text.count(changed.size(), "id") + " of the table to " + list.file()
                            + " only by ignoring leading zeros, a final .0 or case: " + Text.first(3, changed) + ".");
        }
    }

    private void reportUnmatched(int[] nodeOfArea) {
        List<Integer> unmatched = IntStream.range(0, nodeOfArea.length)
                .filter(area -> nodeOfArea[area] < 0)
                .boxed()
                .toList();
        Set<String> alike = list.ids().stream().map(Spelling::loose).collect(Collectors.toSet());
        List<String> islands = new ArrayList<>();
        for (int area : unmatched) {
            String id = areas.ids.get(area);
            boolean ambiguous = alike.contains(Spelling.loose(id));
            boolean mayBeIsland = list.layout() == Layout.PAIRS && unmatched.size() <= list.mostUnnamedIslands();
            if (!ambiguous && options.isOn(Option.SKIP_UNMATCHED) && !(mayBeIsland && list.unnamedIslands() > 0)) {
                leftOut.set(area);
            } else if (!ambiguous && mayBeIsland) {
                islands.add(id);
            } else if (!ambiguous && areas.mayBeUnplaced) {
                leftOut.set(area);
            } else {
                if (!ambiguous) {
                    findings.suggest(Option.SKIP_UNMATCHED, true);
                }
                findings.problem(
                        new Problem(
                                table.file(),
                                areas.line(area) == 0 ? null : areas.line(area),
                                columns.id == Columns.NONE ? null : columns.title(columns.id),
                                "area " + Text.quoted(id)
                                        + (ambiguous
                                                ? " is ambiguous or a duplicate, given the ids in "
                                                : " is not in ")
                                        + list.file(),
                                ambiguous
                                        ? "Spell it as on the map"
                                        : "Correct the id, add the area to the map, or leave such rows out with --skip-unmatched"),
                        ambiguous ? "" : "the table also has regions, unknown places or areas of another year's map");
            }
        }
        if (!islands.isEmpty()) {
            findings.warn(
                    "areas_in_no_pair",
                    list.file() + " names no pair for " + Text.some(islands) + ", which will have no neighbours.");
        }
    }

    private InputException offByOne() {
        return refusal(
                "it is unclear whether its areas and the table's are numbered alike, from 0 or from 1",
                "Give the table a row for every area, numbered as in the file");
    }

    private InputException refusal(String cause, String remedy) {
        return InputException.of(list.file(), 0, cause, remedy);
    }
}
