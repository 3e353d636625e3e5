package org.loomap.formats.neighbour;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.loomap.formats.Findings;
import org.loomap.formats.InputException;
import org.loomap.formats.Spelling;
import org.loomap.formats.Text;
import org.loomap.formats.decode.PackedCells;
import org.loomap.formats.neighbour.NeighbourList.Layout;
import org.loomap.formats.table.Table;

/** Reads a square matrix, with or without the names of its rows and columns. */
final class Matrix {
    private Matrix() {}

    /** More than four columns cannot be an edge list; up to four, the shape and the entries must both fit. */
    static boolean isIn(PackedCells cells) {
        int last = cells.size() - 1;
        int width = last < 0 ? 0 : cells.width(last);
        if (width > 4 || cells.width(0) > 5) {
            return EdgeColumns.named(cells, 0) == null;
        }
        return width >= 3
                && Math.abs(width - cells.size()) <= 1
                && IntStream.rangeClosed(1, last)
                        .allMatch(row -> cells.row(row).stream()
                                .skip(1)
                                .mapToDouble(Matrix::weight)
                                .allMatch(value -> value >= 0 && value <= 1));
    }

    static NeighbourList read(PackedCells cells, Findings findings) {
        int width = cells.width(cells.size() - 1);
        boolean square = width == cells.size();
        boolean plainCorner = cells.width(0) == width
                && cells.row(0).stream().mapToDouble(Matrix::weight).allMatch(value -> value >= 0 && value <= 1);
        int top = (square && !plainCorner) || width == cells.size() - 1 ? 1 : 0;
        int size = cells.size() - top;
        int left = width - size;
        if (left < 0 || left > 1 || cells.width(0) < size) {
            throw InputException.of(
                    cells.file(),
                    0,
                    "it looks like a matrix, but has " + cells.size() + " rows and " + width + " columns",
                    "Give a square matrix, or another kind of neighbour file");
        }
        List<String> numbers =
                IntStream.rangeClosed(1, size).mapToObj(Integer::toString).toList();
        List<String> rowNames = left == 0
                ? numbers
                : IntStream.range(top, cells.size())
                        .mapToObj(row -> cells.get(row, 0))
                        .toList();
        List<String> columnNames =
                top == 0 ? rowNames : List.copyOf(cells.row(0).subList(cells.width(0) - size, cells.width(0)));
        List<String> given = columnNames;
        // R makes up V1, V2, ..., puts an X before a digit and turns spaces into dots.
        if (IntStream.range(0, size)
                .allMatch(k -> given.get(k).matches("[VX]" + (k + 1)) || isMadeUpFrom(given.get(k), rowNames.get(k)))) {
            columnNames = rowNames;
        }
        List<String> ids = rowNames.equals(numbers) && !new HashSet<>(columnNames).equals(new HashSet<>(numbers))
                ? columnNames
                : rowNames;
        NeighbourList list = new NeighbourList(cells.file(), "matrix", Layout.BY_NUMBER);
        IntStream.range(0, size).forEach(k -> list.declare(ids.get(k), cells.line(top + k), findings));
        if (list.ids().size() < size) {
            throw findings.refusal();
        }
        // A spreadsheet keeps the zeros of the header, which is text, and drops those of the first column.
        Map<String, Integer> loosely = new HashMap<>();
        IntStream.range(0, size).forEach(area -> loosely.put(Spelling.loose(ids.get(area)), area));
        int[] areaOfColumn = columnNames.stream()
                .mapToInt(name ->
                        list.indexOf(name) >= 0 ? list.indexOf(name) : loosely.getOrDefault(Spelling.loose(name), -1))
                .toArray();
        if (IntStream.of(areaOfColumn).filter(area -> area >= 0).distinct().count() != size) {
            throw InputException.of(
                    cells.file(),
                    cells.line(0),
                    "the matrix's rows and columns do not name the same areas, each once",
                    "Give both the same ids; without names, every entry must be 0 or 1");
        }
        long links = 0;
        boolean weighted = false;
        for (int area = 0; area < size; area++) {
            int line = cells.line(top + area);
            if (cells.width(top + area) != width) {
                throw InputException.of(
                        cells.file(),
                        line,
                        "the row has " + cells.width(top + area) + " entries, not " + width,
                        "Give a square matrix");
            }
            for (int k = 0; k < size; k++) {
                String cell = cells.get(top + area, left + k);
                double weight = cell.isEmpty() || (areaOfColumn[k] == area && !(weight(cell) >= 0)) ? 0 : weight(cell);
                if (!(weight >= 0)) {
                    findings.problem(
                            cells.file(),
                            line,
                            columnNames.get(k),
                            Text.quoted(cell) + " is not 0 or 1",
                            "Write 1 for neighbours and 0 for others");
                } else if (weight > 0) {
                    list.link(area, areaOfColumn[k], line);
                    weighted |= weight != 1;
                    links++;
                }
            }
        }
        if (weighted && size > 3 && links >= (long) size * (size - 1)) {
            throw InputException.of(
                    cells.file(),
                    0,
                    "every pair has a positive entry, as in a matrix of distances",
                    "Write 1 for neighbours and 0 for others");
        }
        if (weighted) {
            findings.warn(
                    "matrix_weights",
                    "The matrix in " + cells.file()
                            + " has entries other than 0 and 1; every positive one was taken as a link.");
        }
        return list;
    }

    private static boolean isMadeUpFrom(String title, String name) {
        return Table.plain(title).equals(Table.plain(name))
                || Table.plain(title).equals("x" + Table.plain(name));
    }

    /** NaN if the cell is no number. */
    static double weight(String cell) {
        try {
            return switch (cell) {
                case "0", "FALSE", "False", "false" -> 0;
                case "1", "TRUE", "True", "true" -> 1;
                default -> Double.parseDouble(cell.replace(',', '.'));
            };
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }
}
