package org.loomap.formats.neighbour;

import static org.loomap.formats.neighbour.NeighbourReader.whole;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.Findings;
import org.loomap.formats.InputException;
import org.loomap.formats.Limit;
import org.loomap.formats.Text;
import org.loomap.formats.decode.PackedCells;
import org.loomap.formats.neighbour.NeighbourList.Layout;
import org.loomap.formats.table.Numbers;

/** The formats that begin with the number of areas: GAL, GWT, INLA and BayesX. */
final class GraphFile {
    /** Where an area's neighbours stand among the words. */
    private record Entry(int area, int row, int column, int count) {}

    private final PackedCells words;
    private final Findings findings;
    private final int areas;
    private final @Nullable String key;
    private int row;
    private int column;

    GraphFile(PackedCells words, Findings findings) {
        this.words = words;
        this.findings = findings;
        int header = words.get(0, 0).equals("map") ? 1 : 0;
        int width = words.width(header);
        areas = whole(words.get(header, width == 1 ? 0 : 1));
        String last = words.get(header, width - 1);
        key = width >= 4 && !last.toLowerCase(Locale.ROOT).matches("unknown|na|null|rn|record_?(id|num)?")
                ? last
                : null;
        row = header + 1;
        Limit.AREAS.require(words.file(), areas);
    }

    /** Either the count alone, or GeoDa's: 0 (1 in some GWT files), the count, the layer and the key. */
    static boolean hasHeader(PackedCells head) {
        if (head.width(0) == 1) {
            return whole(head.get(head.get(0, 0).equals("map") ? 1 : 0, 0)) >= 0;
        }
        if (head.get(0, 0).equals("1") && head.width(0) >= 4) {
            return whole(head.get(0, 1)) > 1 && !Numbers.isNumber(head.get(0, head.width(0) - 1)) && head.width(1) < 4;
        }
        return head.get(0, 0).equals("0")
                && whole(head.get(0, 1)) > 1
                && (head.width(0) == 2
                        ? IntStream.range(1, head.size()).anyMatch(k -> head.width(k) != 2)
                        : head.row(0).stream().anyMatch(word -> !Numbers.isNumber(word)));
    }

    NeighbourList read() {
        boolean triples = row < words.size()
                && IntStream.range(row, Math.min(row + 20, words.size())).allMatch(k -> words.width(k) == 3);
        boolean counted = words.width(row - 1) == 1 && words.size() - row <= areas;
        if (triples
                && !(counted
                        && IntStream.range(row, Math.min(row + 20, words.size()))
                                .allMatch(k -> words.get(k, 1).equals("1")))) {
            return gwt();
        }
        boolean named = words.width(row) == 1 || (whole(words.get(row, 1)) < 0 && words.width(row + 1) == 1);
        return named && words.width(row - 1) == 1 ? bayesX() : records();
    }

    /** GAL and INLA both give each area's id, its number of neighbours and their ids; only the line breaks differ. */
    private NeighbourList records() {
        boolean gal = words.width(row - 1) > 1
                || IntStream.range(row, words.size())
                        .filter(k -> words.width(k) != 2 || !words.get(k, 1).equals("0"))
                        .limit(1)
                        .anyMatch(k -> words.width(k) == 2);
        NeighbourList list = new NeighbourList(
                words.file(), gal ? "GAL" : "INLA graph", key == null ? Layout.BY_NUMBER : Layout.BY_ID);
        list.header(areas, key);
        List<Entry> entries = new ArrayList<>();
        while (row < words.size()) {
            int line = words.line(row);
            String id = next();
            int count = column == 0 ? -1 : whole(next());
            if (count < 0 || (gal && column != 0)) {
                throw broken(line, "an id and its number of neighbours were expected");
            }
            list.declare(id, line, findings);
            entries.add(new Entry(list.indexOf(id), row, column, count));
            skip(id, count, line);
        }
        requireCount(entries.size());
        for (Entry entry : entries) {
            row = entry.row();
            column = entry.column();
            for (int k = 0; k < entry.count(); k++) {
                int line = words.line(row);
                String other = next();
                list.link(entry.area(), list.indexOf(other), other, line, findings);
            }
        }
        return list;
    }

    /** Three lines an area: its name, the number of neighbours, and their positions from 0, perhaps followed by weights. */
    private NeighbourList bayesX() {
        NeighbourList list = new NeighbourList(words.file(), "BayesX graph", Layout.BY_ID);
        List<Entry> entries = new ArrayList<>();
        while (row < words.size()) {
            String id = String.join(" ", words.row(row));
            int count = words.width(row + 1) == 1 ? whole(words.get(row + 1, 0)) : -1;
            if (count < 0 || (count > 0 && words.width(row + 2) != count && words.width(row + 2) != 2 * count)) {
                throw broken(
                        words.line(row),
                        "a name, a number of neighbours and that many positions were expected on three lines");
            }
            list.declare(id, words.line(row), findings);
            entries.add(new Entry(list.indexOf(id), row + 2, 0, count));
            row += count == 0 ? 2 : 3;
        }
        requireCount(entries.size());
        for (Entry entry : entries) {
            for (int k = 0; k < entry.count(); k++) {
                String position = words.get(entry.row(), k);
                list.link(entry.area(), whole(position), position, words.line(entry.row()), findings);
            }
        }
        return list;
    }

    private NeighbourList gwt() {
        NeighbourList list = new NeighbourList(words.file(), "GWT", Layout.PAIRS);
        list.header(areas, key);
        for (; row < words.size(); row++) {
            if (words.width(row) != 3 || !Numbers.isNumber(words.get(row, 2))) {
                throw broken(words.line(row), "two ids and a weight were expected");
            }
            list.link(list.add(words.get(row, 0)), list.add(words.get(row, 1)), words.line(row));
        }
        if (list.ids().size() > areas) {
            requireCount(list.ids().size());
        }
        findings.note(
                "The third column of " + words.file() + " is ignored: every pair listed is a pair of neighbours.");
        return list;
    }

    /** A list may run over several lines, but must end where a line does. */
    private void skip(String id, int count, int line) {
        int listed = 0;
        while (listed < count && row < words.size()) {
            next();
            listed++;
        }
        if (listed < count || column != 0) {
            throw broken(
                    line, "area " + id + " does not list the " + Text.count(count, "neighbour") + " that it announces");
        }
    }

    private String next() {
        String word = words.get(row, column++);
        if (column >= words.width(row)) {
            row++;
            column = 0;
        }
        return word;
    }

    private void requireCount(int found) {
        if (found != areas) {
            throw broken(
                    words.line(0), "the header announces " + Text.count(areas, "area") + " but the file has " + found);
        }
    }

    private InputException broken(int line, String cause) {
        return InputException.of(
                words.file(), line, cause, "Check that the file is whole and its counts are right, or export it again");
    }
}
