package org.loomap.formats.table;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.loomap.formats.Findings;
import org.loomap.formats.Text;
import org.loomap.formats.decode.PackedCells;

/**
 * Judges rows with fewer cells than the header. Many exports leave out blank cells at the end of a row, but a cell lost in
 * the middle shifts the rest into the wrong columns.
 */
final class ShortRows {
    private static final int FULL_ROWS_SAMPLED = 500;

    private final PackedCells cells;
    private final boolean[] hasNumber;
    private final boolean[] hasText;
    private final boolean[] hasBlank;
    private final List<Integer> doubtful = new ArrayList<>();
    private final boolean usual;
    private int accepted;

    ShortRows(PackedCells cells, int from, int to, int width) {
        this.cells = cells;
        usual = 2
                        * IntStream.range(from, to)
                                .filter(row -> cells.width(row) < width)
                                .count()
                > to - from;
        hasNumber = new boolean[width];
        hasText = new boolean[width];
        hasBlank = new boolean[width];
        IntStream.range(from, to)
                .filter(row -> cells.width(row) >= width)
                .limit(FULL_ROWS_SAMPLED)
                .forEach(row -> {
                    for (int column = 0; column < width; column++) {
                        String cell = cells.get(row, column);
                        hasBlank[column] |= cell.isEmpty();
                        hasNumber[column] |= Numbers.isNumber(cell);
                        hasText[column] |= !Numbers.mayBeCount(cell);
                    }
                });
    }

    /** False if it is one of few, and has a number in a column of text or the reverse, as after a shift. */
    boolean accepts(int row) {
        int width = cells.width(row);
        for (int column = 0; column < width && !usual; column++) {
            String cell = cells.get(row, column);
            if (hasNumber[column] != hasText[column]
                    && (hasText[column] ? Numbers.isNumber(cell) : !Numbers.mayBeCount(cell))) {
                return false;
            }
        }
        accepted++;
        if (!hasBlank[width] && hasNumber[width]) {
            doubtful.add(cells.line(row));
        }
        return true;
    }

    void report(Findings findings) {
        if (!doubtful.isEmpty()) {
            findings.warn(
                    "short_rows",
                    "In " + cells.file() + ", the last cells are lacking in row "
                            + Text.some(doubtful.stream().map(String::valueOf).toList())
                            + " and were read as blank. Other rows have numbers there, so check that no cell was lost earlier in the row.");
        } else if (accepted > 0) {
            findings.note("The last cells are lacking in " + Text.count(accepted, "row") + " of " + cells.file()
                    + ", and were read as blank.");
        }
    }
}
