package org.loomap.engine.step;

import java.util.Arrays;

/**
 * The conditional variances of a tile. Many areas' differ only by a fixed factor, and share a row.
 *
 * @param rows laid out {@code [row][draw]}
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too large to copy.
public record Variances(int[] rowOfArea, double[] factorOfArea, float[] rows) {
    /** Writes one area's variance in each of {@code out.length} draws. */
    public void write(int area, double[] out) {
        int first = rowOfArea[area] * out.length;
        double factor = factorOfArea[area];
        for (int draw = 0; draw < out.length; draw++) {
            out[draw] = factor * rows[first + draw];
        }
    }

    boolean fit(int areas, int draws) {
        return rowOfArea.length == areas
                && factorOfArea.length == areas
                && rows.length % draws == 0
                && Arrays.stream(rowOfArea).allMatch(row -> row >= 0 && row < rows.length / draws);
    }
}
