package org.loomap.formats.neighbour;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.Findings;
import org.loomap.formats.decode.PackedCells;

/** What Stata exports: the number of areas, and then each area's id with its neighbours, or with its row of weights. */
final class StataText {
    private StataText() {}

    /** Null unless the words are exactly such a file. A damaged INLA graph looks much the same, so all links must be mutual. */
    static @Nullable NeighbourList read(PackedCells words, Findings findings) {
        int areas = words.size() - 1;
        if (words.width(0) != 1 || NeighbourReader.whole(words.get(0, 0)) != areas || areas < 2) {
            return null;
        }
        boolean square = IntStream.rangeClosed(1, areas)
                .allMatch(row -> words.width(row) == areas + 1 && Matrix.weight(words.get(row, row)) == 0);
        NeighbourList list =
                new NeighbourList(words.file(), square ? "Stata matrix" : "Stata list", NeighbourList.Layout.BY_NUMBER);
        IntStream.rangeClosed(1, areas).forEach(row -> list.add(words.get(row, 0)));
        for (int area = 0; area < areas && list.ids().size() == areas; area++) {
            for (int k = 1; k < words.width(area + 1); k++) {
                String word = words.get(area + 1, k);
                int other = square ? k - 1 : list.indexOf(word);
                double weight = square ? Matrix.weight(word) : 1;
                if (!(weight >= 0) || other < 0 || (other == area && weight > 0)) {
                    return null;
                }
                if (weight > 0) {
                    list.link(area, other, words.line(area + 1));
                }
            }
        }
        if (list.ids().size() < areas || !(square || list.oneWayLinks().isEmpty())) {
            return null;
        }
        if (square) {
            findings.note("Every positive weight in " + words.file() + " was taken as a link.");
        }
        return list;
    }
}
