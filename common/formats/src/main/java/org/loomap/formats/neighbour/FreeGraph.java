package org.loomap.formats.neighbour;

import static org.loomap.formats.neighbour.NeighbourReader.whole;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.decode.PackedCells;

/** INLA reads a graph as one stream of numbers, so a file may break its lines anywhere. */
final class FreeGraph {
    private final PackedCells words;
    private int row;
    private int column;

    private FreeGraph(PackedCells words) {
        this.words = words;
    }

    /** Whether the first line could be the number of areas, and then the start of area 0 or 1. */
    static boolean mayBeIn(PackedCells head) {
        return head.width(0) > 3
                && whole(head.get(0, 0)) > 1
                && (head.get(0, 1).equals("0") || head.get(0, 1).equals("1"))
                && IntStream.range(0, head.width(0)).allMatch(k -> whole(head.get(0, k)) >= 0);
    }

    /** The graph with its count and then each area on a line of its own; null unless the numbers are exactly a graph. */
    static @Nullable PackedCells inLines(PackedCells words) {
        return new FreeGraph(words).inLines();
    }

    private @Nullable PackedCells inLines() {
        PackedCells lines = new PackedCells(words.file());
        int areas = next();
        lines.add(words.line(0), List.of(Integer.toString(areas)));
        BitSet seen = new BitSet();
        while (row < words.size()) {
            int line = words.line(row);
            int id = next();
            int count = next();
            if (id < 0 || id > areas || seen.get(id) || count < 0 || count > areas) {
                return null;
            }
            seen.set(id);
            List<String> entry = new ArrayList<>(List.of(Integer.toString(id), Integer.toString(count)));
            for (int k = 0; k < count; k++) {
                int other = next();
                if (other < 0) {
                    return null;
                }
                entry.add(Integer.toString(other));
            }
            lines.add(line, entry);
        }
        return seen.cardinality() == areas ? lines : null;
    }

    /** -1 for anything but a whole number, and past the end. */
    private int next() {
        int number = whole(words.get(row, column++));
        if (column >= words.width(row)) {
            row++;
            column = 0;
        }
        return number;
    }
}
