package org.loomap.engine.detect.scan;

import java.util.BitSet;
import java.util.List;

/**
 * What one window found.
 *
 * @param parts its areas, in connected sets; several were found only together
 * @param first the first period of the window
 * @param risk how many times the usual its areas had in the window
 * @param p among local signals alone
 * @param strength the same on the scale of {@link LocalTest#asStrong}
 */
public record Outbreak(List<BitSet> parts, boolean isScattered, int first, double risk, double p, double strength) {
    public BitSet areas() {
        BitSet areas = new BitSet();
        parts.forEach(areas::or);
        return areas;
    }
}
