package org.loomap.formats.decode;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.loomap.formats.Limit;
import org.loomap.formats.Text;

/** Rows of trimmed text with their line numbers, packed: a string for each cell would take several times the memory. */
public final class PackedCells {
    private static final int BLOCK = 1 << 12;

    private final String file;
    private final List<StringBuilder> texts = new ArrayList<>();
    private final List<int[]> ends = new ArrayList<>();
    private int[] firstCell = new int[16];
    private int[] lines = new int[16];
    private int rows;
    private int cells;
    private long characters;

    public PackedCells(String file) {
        this.file = file;
    }

    public void add(int line, List<String> row) {
        Limit.ROWS.require(file, rows + 1L);
        Limit.CELLS.require(file, (long) cells + row.size());
        for (String cell : row) {
            if (cells % BLOCK == 0) {
                if (cells > 0) {
                    texts.get(texts.size() - 1).trimToSize();
                }
                texts.add(new StringBuilder());
                ends.add(new int[BLOCK]);
            }
            characters += cell.length();
            Limit.BYTES.require(file, characters);
            ends.get(cells / BLOCK)[cells % BLOCK] =
                    texts.get(cells / BLOCK).append(Text.trimmed(cell)).length();
            cells++;
        }
        if (rows + 2 > lines.length) {
            lines = Arrays.copyOf(lines, 2 * lines.length);
            firstCell = Arrays.copyOf(firstCell, lines.length);
        }
        lines[rows++] = line;
        firstCell[rows] = cells;
    }

    /** Adds the row unless every cell is blank. */
    public void addIfFilled(int line, List<String> row) {
        for (String cell : row) {
            if (!Text.trimmed(cell).isEmpty()) {
                add(line, row);
                return;
            }
        }
    }

    public String file() {
        return file;
    }

    public int size() {
        return rows;
    }

    public int line(int row) {
        return lines[row];
    }

    public int width(int row) {
        return row < rows ? firstCell[row + 1] - firstCell[row] : 0;
    }

    /** Empty past the end of the row or of the rows. */
    public String get(int row, int column) {
        if (column >= width(row)) {
            return "";
        }
        int cell = firstCell[row] + column;
        int[] end = ends.get(cell / BLOCK);
        return texts.get(cell / BLOCK).substring(cell % BLOCK == 0 ? 0 : end[cell % BLOCK - 1], end[cell % BLOCK]);
    }

    /** The length of what {@link #get} gives, without making it. */
    public int length(int row, int column) {
        if (column >= width(row)) {
            return 0;
        }
        int cell = firstCell[row] + column;
        int[] end = ends.get(cell / BLOCK);
        return end[cell % BLOCK] - (cell % BLOCK == 0 ? 0 : end[cell % BLOCK - 1]);
    }

    /** A view of one row. */
    public List<String> row(int row) {
        return new AbstractList<>() {
            @Override
            public String get(int column) {
                return PackedCells.this.get(row, column);
            }

            @Override
            public int size() {
                return width(row);
            }
        };
    }
}
