package org.loomap.formats.counts.time;

import static org.loomap.engine.counts.Dimension.KNOWN;
import static org.loomap.engine.counts.Dimension.PERIOD;

import java.util.stream.Stream;
import org.loomap.engine.counts.Counts;
import org.loomap.engine.counts.Dimension;

/** A track is the cells that differ only in their period, and so in when they became known. */
final class Tracks {
    private Tracks() {}

    /** So that each track's counts follow each other in time. */
    static Counts sorted(Counts counts) {
        return counts.sortedBy(Stream.concat(others(counts), Stream.of(PERIOD)).toList());
    }

    /** Where each starts among counts that are {@link #sorted}, and last the number of cells. */
    static int[] starts(Counts counts) {
        return counts.runs(others(counts).toList());
    }

    private static Stream<Dimension> others(Counts counts) {
        return counts.dimensions().stream().filter(dimension -> !dimension.equals(PERIOD) && !dimension.equals(KNOWN));
    }
}
