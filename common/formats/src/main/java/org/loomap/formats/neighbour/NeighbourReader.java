package org.loomap.formats.neighbour;

import java.util.List;
import java.util.stream.IntStream;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.InputException;
import org.loomap.formats.InputFile;
import org.loomap.formats.decode.Archive;
import org.loomap.formats.decode.Content;
import org.loomap.formats.decode.Delimited;
import org.loomap.formats.decode.PackedCells;
import org.loomap.formats.decode.TextFile;
import org.loomap.formats.table.Numbers;
import org.loomap.formats.table.TableReader;

/** Tells a neighbour file's format from its first lines and reads it. */
public final class NeighbourReader {
    private static final int SAMPLE = 20;

    private NeighbourReader() {}

    /** Problems in single lines go to the findings; a file that cannot be read on is refused at once. */
    public static NeighbourList read(InputFile file, AnalysisOptions options, Findings findings) {
        InputFile plain = Archive.gunzipped(file);
        Content content = Content.of(plain);
        NeighbourList list = content == Content.ZIP || content == Content.DBASE
                ? read(TableReader.rows(plain, options, findings), findings)
                : read(TextFile.of(plain, options, findings).withinLineLimits(), findings);
        if (list.ids().isEmpty()) {
            throw unknown(file.name());
        }
        return list.finished(findings);
    }

    /** A count or position, or -1. */
    static int whole(String word) {
        boolean digits = !word.isEmpty() && word.length() <= 9;
        for (int k = 0; digits && k < word.length(); k++) {
            digits = word.charAt(k) >= '0' && word.charAt(k) <= '9';
        }
        return digits ? Integer.parseInt(word) : -1;
    }

    static InputException unknown(String file) {
        return InputException.of(
                file,
                0,
                "it is not a neighbour file of a known kind",
                "Give GAL, GWT, an INLA or BayesX graph, a WinBUGS or Stata list, a square 0/1 matrix or an edge list");
    }

    private static NeighbourList read(TextFile text, Findings findings) {
        PackedCells head = Delimited.sample(text, Delimited.SPACES, SAMPLE);
        if (IntStream.range(0, head.size()).anyMatch(row -> WinBugs.isStart(head.row(row)))) {
            return WinBugs.read(text, findings);
        }
        if (GraphFile.hasHeader(head)) {
            PackedCells words = Delimited.read(text, Delimited.SPACES);
            NeighbourList stata = StataText.read(words, findings);
            return stata != null ? stata : new GraphFile(words, findings).read();
        }
        PackedCells graph = FreeGraph.mayBeIn(head) ? FreeGraph.inLines(Delimited.read(text, Delimited.SPACES)) : null;
        return graph != null
                ? new GraphFile(graph, findings).read()
                : read(Delimited.read(text, delimiter(text, head)), findings);
    }

    private static char delimiter(TextFile text, PackedCells words) {
        for (char candidate : List.of('\t', ';', '|', ',')) {
            PackedCells sample = Delimited.sample(text, candidate, SAMPLE);
            long split = IntStream.range(0, sample.size())
                    .filter(row -> sample.width(row) > 1)
                    .count();
            boolean decimalCommas = candidate == ','
                    && IntStream.range(1, words.size())
                            .allMatch(row -> words.width(row) > 2
                                    && words.row(row).stream()
                                            .allMatch(word -> !word.contains(",") || word.matches("\\d+,\\d+")));
            if ((2 * split > sample.size() || (sample.width(0) > 1 && sample.width(1) > 1))
                    && !(decimalCommas && words.size() > 1)) {
                return candidate;
            }
        }
        return Delimited.SPACES;
    }

    /** Without the titles above and the empty columns to the right. */
    private static PackedCells trimmed(PackedCells cells, Findings findings) {
        int top = 0;
        while (top < cells.size() - 1 && isTitle(cells.row(top))) {
            top++;
        }
        for (int row = Math.min(SAMPLE / 2, cells.size() - 1); row > top; row--) {
            top = EdgeColumns.named(cells, row) != null
                            && EdgeColumns.named(cells, top) == null
                            && !Numbers.isNumber(cells.get(row, 0))
                            && isOnce(cells, row)
                    ? row
                    : top;
        }
        int width = 0;
        int widest = 0;
        for (int row = top; row < cells.size(); row++) {
            widest = Math.max(widest, cells.width(row));
            for (int column = width; column < cells.width(row); column++) {
                width = cells.get(row, column).isEmpty() ? width : column + 1;
            }
        }
        if (top == 0 && width == widest) {
            return cells;
        }
        if (top > 0) {
            findings.note("The rows of " + cells.file() + " above row " + cells.line(top) + " were skipped.");
        }
        PackedCells kept = new PackedCells(cells.file());
        for (int row = top; row < cells.size(); row++) {
            kept.add(cells.line(row), cells.row(row).subList(0, Math.min(Math.max(2, width), cells.width(row))));
        }
        return kept;
    }

    /** A sentence alone in its row. */
    private static boolean isTitle(List<String> row) {
        return row.stream().skip(1).allMatch(String::isEmpty) && row.get(0).contains(" ");
    }

    private static boolean isOnce(PackedCells cells, int row) {
        return IntStream.range(0, cells.size())
                        .filter(other -> cells.get(other, 0).equals(cells.get(row, 0)))
                        .count()
                == 1;
    }

    private static NeighbourList read(PackedCells given, Findings findings) {
        PackedCells trimmed = trimmed(given, findings);
        PackedCells cells = Matrix.isIn(trimmed) ? trimmed : RowNames.removed(trimmed, findings);
        if (NeighbourColumn.isIn(cells)) {
            return NeighbourColumn.read(cells, findings);
        }
        return Matrix.isIn(cells) ? Matrix.read(cells, findings) : EdgeList.read(cells, findings);
    }
}
