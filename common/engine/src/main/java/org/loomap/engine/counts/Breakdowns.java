package org.loomap.engine.counts;

import static org.loomap.engine.counts.Dimension.CELL;
import static org.loomap.engine.counts.Measure.CASES;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Keeps a {@link Counts#breakdown} with its cells when those move, merge or change. */
final class Breakdowns {
    private Breakdowns() {}

    /** The parts of the cells, each with its cell's key in one more dimension. */
    static Counts extended(Counts cells, Dimension dimension) {
        Counts parts = cells.hasBreakdown()
                ? cells.breakdown()
                : Counts.of(cells.size())
                        .with(CELL, IntStream.range(0, cells.size()).toArray())
                        .with(CASES, cells.all(CASES))
                        .only(cell -> cells.cases(cell) != 0 && !Double.isNaN(cells.cases(cell)));
        int[] keys = new int[parts.size()];
        Arrays.setAll(keys, part -> cells.key(dimension, parts.key(CELL, part)));
        return parts.with(dimension, keys);
    }

    /** The parts of these cells, which are numbered anew by their place in the array. */
    static Counts picked(Counts parts, int[] cells) {
        IntStream.Builder picked = IntStream.builder();
        IntStream.Builder owners = IntStream.builder();
        for (int owner = 0; owner < cells.length; owner++) {
            int cell = cells[owner];
            for (int part = first(parts, cell); part < parts.size() && parts.key(CELL, part) == cell; part++) {
                picked.add(part);
                owners.add(owner);
            }
        }
        return parts.picked(picked.build().toArray()).with(CELL, owners.build().toArray());
    }

    /** The parts of cells whose runs have become these sums. */
    static Counts merged(Counts parts, int[] runs, Counts sums) {
        int[] sumOfCell = new int[runs[runs.length - 1]];
        for (int run = 0; run + 1 < runs.length; run++) {
            Arrays.fill(sumOfCell, runs[run], runs[run + 1], run);
        }
        Counts merged = parts.rekeyed(CELL, sumOfCell).sorted().summed();
        return merged.only(part -> merged.cases(part) != 0 && !Double.isNaN(sums.cases(merged.key(CELL, part))));
    }

    /** The parts of the cells that keep their count. */
    static Counts stillTrue(Counts cells, double[] newCases) {
        Counts parts = cells.breakdown();
        return parts.only(part -> cells.cases(parts.key(CELL, part)) == newCases[parts.key(CELL, part)]);
    }

    private static int first(Counts parts, int cell) {
        int low = 0;
        int high = parts.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (parts.key(CELL, middle) < cell) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
