package org.loomap.formats.decode;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.loomap.formats.Limit;
import org.loomap.formats.Text;

/**
 * Rows of trimmed text with their line numbers, packed: a string for each cell would take several times the memory. Most
 * cells repeat an earlier one, and are kept as its number.
 */
public final class PackedCells {
    private static final int BLOCK = 1 << 12;

    /** So many cells in a row, of which the last ones may not have come yet. */
    private static final class Block {
        final char[] numbers = new char[BLOCK];
        /** Of the cells without a number. */
        final StringBuilder text = new StringBuilder();
        /** Where each cell ends in the text; empty while that is. */
        int[] ends = {};
    }

    private final String file;
    private final UnaryOperator<String> cleaning;
    private final TextPool pool;
    private Block[] blocks = new Block[1];
    private int[] firstCell = new int[16];
    private int[] lines = new int[16];
    private int rows;
    private int cells;
    private long characters;

    public PackedCells(String file) {
        this(file, UnaryOperator.identity());
    }

    /** Each cell is cleaned before it is trimmed. */
    PackedCells(String file, UnaryOperator<String> cleaning) {
        this.file = file;
        this.cleaning = cell -> Text.trimmed(cleaning.apply(cell));
        pool = new TextPool(this.cleaning);
    }

    public void add(int line, List<String> row) {
        for (String cell : row) {
            addCell(cell.toCharArray(), 0, cell.length());
        }
        endRow(line);
    }

    /** Adds the row unless every cell is blank. */
    public void addIfFilled(int line, List<String> row) {
        for (String cell : row) {
            if (!cleaning.apply(cell).isEmpty()) {
                add(line, row);
                return;
            }
        }
    }

    /** Adds the row that these characters hold between delimiters. */
    void addSplit(int line, char[] text, int from, int to, char delimiter) {
        int start = from;
        for (int at = from; at < to; at++) {
            if (text[at] == delimiter) {
                addCell(text, start, at);
                start = at + 1;
            }
        }
        addCell(text, start, to);
        endRow(line);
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

    public int[] lines(int[] ofRows) {
        int[] chosen = new int[ofRows.length];
        for (int k = 0; k < chosen.length; k++) {
            chosen[k] = lines[ofRows[k]];
        }
        return chosen;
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
        Block block = blocks[cell / BLOCK];
        int at = cell % BLOCK;
        return block.numbers[at] == TextPool.NONE
                ? block.text.substring(at == 0 ? 0 : block.ends[at - 1], block.ends[at])
                : pool.text(block.numbers[at]);
    }

    /** For each of these rows a small number that only cells with the same text have, or -1. */
    public int[] numbers(int[] ofRows, int column) {
        int[] numbers = new int[ofRows.length];
        for (int k = 0; k < numbers.length; k++) {
            int cell = firstCell[ofRows[k]] + column;
            char number = cell < firstCell[ofRows[k] + 1] ? blocks[cell / BLOCK].numbers[cell % BLOCK] : TextPool.NONE;
            numbers[k] = number == TextPool.NONE ? -1 : number;
        }
        return numbers;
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

    private void addCell(char[] text, int from, int to) {
        int at = cells % BLOCK;
        if (at == 0) {
            addBlock();
        }
        Block block = blocks[cells++ / BLOCK];
        characters += to - from;
        block.numbers[at] = pool.number(text, from, to);
        if (block.numbers[at] == TextPool.NONE) {
            addUnnumbered(new String(text, from, to - from), block);
        }
        if (block.ends.length > 0) {
            block.ends[at] = block.text.length();
        }
    }

    private void addUnnumbered(String cell, Block block) {
        Limit.BYTES.require(file, characters);
        block.ends = block.ends.length == 0 ? new int[BLOCK] : block.ends;
        block.text.append(cleaning.apply(cell));
    }

    private void addBlock() {
        int next = cells / BLOCK;
        if (next > 0) {
            blocks[next - 1].text.trimToSize();
        }
        blocks = next < blocks.length ? blocks : Arrays.copyOf(blocks, 2 * next);
        blocks[next] = new Block();
    }

    private void endRow(int line) {
        Limit.ROWS.require(file, rows + 1L);
        Limit.TEXT_CELLS.require(file, cells);
        Limit.BYTES.require(file, characters);
        if (rows + 2 > lines.length) {
            lines = Arrays.copyOf(lines, lines.length + lines.length / 2);
            firstCell = Arrays.copyOf(firstCell, lines.length);
        }
        lines[rows++] = line;
        firstCell[rows] = cells;
    }
}
