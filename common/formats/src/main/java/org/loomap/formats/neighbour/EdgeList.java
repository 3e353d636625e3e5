package org.loomap.formats.neighbour;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loomap.formats.Findings;
import org.loomap.formats.Text;
import org.loomap.formats.decode.PackedCells;
import org.loomap.formats.table.Numbers;
import org.loomap.formats.table.Table;

/** Reads a pair of ids on each line, perhaps with a header and a weight. An id alone is an island. */
final class EdgeList {
    private static final String TITLE =
            "[ijuvabxy]|v[12]|row|col|.*(from|source|target|neighbo|adjacen|area|region|county|state|node|code|fips|name|id)[a-z]*[12]?";
    private static final List<String> WEIGHTS = List.of("weight", "weights", "w", "wij", "value");
    private static final int MOST_HEADER_ROWS = 3;

    private EdgeList() {}

    static NeighbourList read(PackedCells cells, Findings findings) {
        int width = IntStream.range(0, Math.min(cells.size(), 100))
                .map(cells::width)
                .max()
                .orElse(0);
        EdgeColumns named = EdgeColumns.named(cells, 0);
        if (named != null) {
            return read(cells, 1, width, named, weightColumn(cells, named), findings);
        }
        EdgeColumns census = EdgeColumns.census(cells);
        if (census != null) {
            return read(filledDown(cells), 0, width, census, -1, findings);
        }
        int rowNames = cells.get(0, 0).isEmpty() ? 1 : 0;
        if (width < rowNames + 2 || width > rowNames + 3) {
            throw NeighbourReader.unknown(cells.file());
        }
        int top = rowNames;
        for (int row = 0; row < MOST_HEADER_ROWS && rowNames == 0 && isUnique(cells, row); row++) {
            top = readsLikeHeader(cells, row) ? row + 1 : top;
        }
        return read(cells, top, width, new EdgeColumns(rowNames, rowNames + 1), rowNames + 2, findings);
    }

    private static NeighbourList read(
            PackedCells cells, int top, int width, EdgeColumns ends, int weight, Findings findings) {
        if (top > 0 && cells.width(top - 1) > 1) {
            findings.note("The pairs of " + cells.file() + " are in its columns "
                    + Text.quoted(cells.get(top - 1, ends.from())) + " and "
                    + Text.quoted(cells.get(top - 1, ends.to())) + ".");
        }
        NeighbourList list = new NeighbourList(cells.file(), "edge list", NeighbourList.Layout.PAIRS);
        for (int row = top; row < cells.size(); row++) {
            String strength = weight < 0 ? "" : cells.get(row, weight);
            if (cells.get(row, ends.from()).isEmpty()
                    || cells.width(row) > width
                    || !(strength.isEmpty() || Matrix.weight(strength) >= 0)) {
                findings.problem(
                        cells.file(),
                        cells.line(row),
                        null,
                        "the line is not two ids and perhaps a weight",
                        "Give one pair a line under the headers from and to, with quotes round an id that has spaces");
                continue;
            }
            int area = list.add(cells.get(row, ends.from()));
            int other = cells.get(row, ends.to()).isEmpty() ? -1 : list.add(cells.get(row, ends.to()));
            if (other >= 0 && (strength.isEmpty() || Matrix.weight(strength) > 0)) {
                list.link(area, other, cells.line(row));
            }
        }
        return list;
    }

    /** A matrix in long form lists the pairs that are not neighbours too, with a 0. */
    private static int weightColumn(PackedCells cells, EdgeColumns ends) {
        for (int column = 0; column < cells.width(0); column++) {
            String title = Table.plain(cells.get(0, column));
            if (column != ends.from()
                    && column != ends.to()
                    && (WEIGHTS.contains(title)
                            || title.matches(
                                    "(is|are)?(adjacen[a-z]*|neighbou?rs?|contigu[a-z]*|contig|touch[a-z]*|border)"))
                    && Matrix.weight(cells.get(1, column)) >= 0) {
                return column;
            }
        }
        return -1;
    }

    private static PackedCells filledDown(PackedCells cells) {
        PackedCells filled = new PackedCells(cells.file());
        String area = "";
        for (int row = 0; row < cells.size(); row++) {
            area = cells.get(row, 1).isEmpty() ? area : cells.get(row, 1);
            filled.add(cells.line(row), List.of("", area, "", cells.get(row, 3)));
        }
        return filled;
    }

    /** Its two words are no numbers and are found in no later line. */
    private static boolean isUnique(PackedCells cells, int row) {
        List<String> words = Stream.of(cells.get(row, 0), cells.get(row, 1))
                .filter(word -> !word.isEmpty())
                .toList();
        return words.stream().noneMatch(Numbers::isNumber)
                && IntStream.range(row + 1, cells.size())
                        .noneMatch(later -> words.contains(cells.get(later, 0)) || words.contains(cells.get(later, 1)));
    }

    private static boolean readsLikeHeader(PackedCells cells, int row) {
        return Numbers.isNumber(cells.get(row + 1, 0))
                || !(cells.get(row, 2).isEmpty() || Matrix.weight(cells.get(row, 2)) >= 0)
                || Stream.of(cells.get(row, 0), cells.get(row, 1))
                        .allMatch(
                                word -> word.length() < 60 && Table.plain(word).matches(TITLE));
    }
}
