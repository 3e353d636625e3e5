package org.loomap.formats.neighbour;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.loomap.formats.Findings;
import org.loomap.formats.Text;
import org.loomap.formats.decode.Delimited;
import org.loomap.formats.decode.PackedCells;
import org.loomap.formats.table.ColumnRole;
import org.loomap.formats.table.Numbers;
import org.loomap.formats.table.Table;

/** Reads a column in which each area's row lists the ids of its neighbours. */
public final class NeighbourColumn {
    /** What a finder gives for an area that was left out, to which no link is made. */
    public static final int LEFT_OUT = -2;

    private NeighbourColumn() {}

    /**
     * Reads the column of a study's table.
     *
     * @param areaOfRow an index into the ids, or -1 for a row to skip
     * @param finder gives an id's index, or -1
     */
    public static NeighbourList read(
            Table table,
            int column,
            List<String> ids,
            IntUnaryOperator areaOfRow,
            ToIntFunction<String> finder,
            Findings findings) {
        NeighbourList list = new NeighbourList(
                table.file(), "column " + Text.quoted(table.header().get(column)), NeighbourList.Layout.BY_ID);
        ids.forEach(list::add);
        String[] lastCell = new String[ids.size()];
        for (int row = 0; row < table.size(); row++) {
            int area = areaOfRow.applyAsInt(row);
            String cell = table.cell(row, column);
            if (area < 0 || cell.equals(lastCell[area])) {
                continue;
            }
            lastCell[area] = cell;
            for (String id : split(cell, finder)) {
                int other = finder.applyAsInt(id);
                if (other >= 0) {
                    list.link(area, other, table.line(row));
                } else if (other != LEFT_OUT) {
                    findings.problem(
                            table.file(),
                            table.line(row),
                            table.header().get(column),
                            "area " + ids.get(area) + " has the unknown neighbour " + Text.quoted(id),
                            "Correct the id, or add a row for that area with a blank count");
                }
            }
        }
        return list.finished(findings);
    }

    static boolean isIn(PackedCells cells) {
        return cells.width(0) < 100
                && EdgeColumns.named(cells, 0) == null
                && cells.row(0).stream().skip(1).anyMatch(ColumnRole.NEIGHBOURS::recognises);
    }

    /** Reads a file that is such a table, with its header first. */
    static NeighbourList read(PackedCells cells, Findings findings) {
        PackedCells body = new PackedCells(cells.file());
        IntStream.range(1, cells.size()).forEach(row -> body.add(cells.line(row), cells.row(row)));
        Table table = Table.typed(cells.row(0), body);
        int column = ColumnRole.NEIGHBOURS.candidates(table, List.of()).get(0);
        int id = ColumnRole.ID.candidates(table, List.of()).stream().findFirst().orElse(0);
        NeighbourList known = new NeighbourList(cells.file(), "", NeighbourList.Layout.BY_ID);
        int[] areaOfRow = table.column(id).stream().mapToInt(known::add).toArray();
        return read(table, column, known.ids(), row -> areaOfRow[row], known::indexOf, findings);
    }

    /** Spaces separate ids only where the text between two stronger separators is not itself an id. */
    private static List<String> split(String cell, ToIntFunction<String> finder) {
        if (finder.applyAsInt(cell) != -1 && !cell.matches("\\d+,0+")) {
            return List.of(cell);
        }
        if (Numbers.isMissing(cell) || cell.equals("0") || cell.equals("-")) {
            return List.of();
        }
        String inner = cell.replaceFirst("(?s)^(?:c\\(|[\\[({])(.*)[\\])}]$", "$1");
        return Arrays.stream(inner.split(inner.contains(";") || inner.contains("|") ? "[;|]" : ",", -1))
                .map(piece -> Text.trimmed(piece).replaceFirst("^(['\"])([^'\"]*)\\1$", "$2"))
                .flatMap(piece -> (finder.applyAsInt(piece) != -1 ? List.of(piece) : Delimited.words(piece)).stream())
                .toList();
    }
}
