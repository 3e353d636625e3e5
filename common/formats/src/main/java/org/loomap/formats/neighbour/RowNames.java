package org.loomap.formats.neighbour;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.loomap.formats.Findings;
import org.loomap.formats.decode.PackedCells;
import org.loomap.formats.table.Numbers;

/** R's write.table starts each row with a name, for which the header has no cell, or which has no header at all. */
final class RowNames {
    private static final int LEAST_NUMBERED_ROWS = 3;

    private RowNames() {}

    /** Without the column of row names, if there is one. */
    static PackedCells removed(PackedCells cells, Findings findings) {
        int width = cells.width(cells.size() - 1);
        boolean shortHeader = cells.size() > 1
                && cells.width(0) == width - 1
                && cells.row(0).stream().noneMatch(Numbers::isNumber);
        int top = shortHeader ? 1 : 0;
        if (width < 3 || IntStream.range(top, cells.size()).anyMatch(row -> cells.width(row) != width)) {
            return cells;
        }
        List<String> first = column(cells, top, 0);
        boolean counted =
                IntStream.range(0, first.size()).allMatch(k -> first.get(k).equals(Integer.toString(k + 1)));
        boolean named = shortHeader
                ? width > 3
                        || (!areWeights(column(cells, top, 2), counted)
                                && (counted || !areEnds(first, column(cells, top, 1))))
                : width == 3
                        && counted
                        && first.size() >= LEAST_NUMBERED_ROWS
                        && !areWeights(column(cells, top, 2), true);
        if (!named) {
            return cells;
        }
        findings.note(
                "The first column of " + cells.file() + " was taken as row names, as R writes them, and skipped.");
        PackedCells kept = new PackedCells(cells.file());
        for (int row = 0; row < cells.size(); row++) {
            kept.add(cells.line(row), cells.row(row).subList(row < top ? 0 : 1, cells.width(row)));
        }
        return kept;
    }

    /** Ids are whole and vary. Beside numbered rows, one id throughout is the centre of a star. */
    private static boolean areWeights(List<String> cells, boolean besideRowNumbers) {
        double[] values = cells.stream().mapToDouble(Matrix::weight).toArray();
        return Arrays.stream(values).allMatch(value -> value >= 0)
                && (Arrays.stream(values).anyMatch(value -> value != Math.rint(value))
                        || Arrays.stream(values).allMatch(value -> value <= 1)
                        || (!besideRowNumbers
                                && Arrays.stream(values).distinct().count() == 1));
    }

    /** Whether the first column repeats, as row names do not, and has the same ids as the second. */
    private static boolean areEnds(List<String> first, List<String> second) {
        Set<String> ids = new HashSet<>(first);
        return ids.size() < first.size() && second.stream().anyMatch(ids::contains);
    }

    private static List<String> column(PackedCells cells, int top, int column) {
        return IntStream.range(top, cells.size())
                .mapToObj(row -> cells.get(row, column))
                .toList();
    }
}
