package org.loomap.engine.sparse;

import java.util.Arrays;
import org.loomap.engine.graph.Graph;
import org.loomap.engine.numeric.PlainMath;

/** BYM2's scaling of an intrinsic field (Riebler et al. 2016), per component (Freni-Sterrantino et al. 2018). */
public final class IntrinsicScaling {
    private IntrinsicScaling() {}

    /**
     * For each component, the geometric mean of the variances of a field with precision {@code D - W} that sums to
     * zero; 1 for an island. Multiplying the precision by it brings that mean to 1.
     */
    public static double[] of(Graph graph) {
        int[] component = graph.componentOfEachArea();
        int components = graph.components();
        int[] sizes = new int[components];
        int[] pinned = new int[components];
        for (int area = 0; area < graph.size(); area++) {
            sizes[component[area]]++;
            pinned[component[area]] = area;
        }
        // A prior on one area makes the matrix regular and leaves the differences between areas as they are.
        double[] diagonal = new double[graph.size()];
        Arrays.setAll(diagonal, area -> graph.degree(area) + (pinned[component[area]] == area ? 1 : 0));
        Factor factor = new Factor(new FactorPattern(graph));
        factor.factor(diagonal, -1);
        double[] variances = factor.inverseDiagonal();
        double[] rowSums = new double[graph.size()];
        double[] whitened = new double[graph.size()];
        Arrays.fill(rowSums, 1);
        factor.whiten(rowSums, rowSums, whitened);
        factor.colour(whitened, rowSums);
        double[] totals = new double[components];
        for (int area = 0; area < graph.size(); area++) {
            totals[component[area]] += rowSums[area];
        }
        double[] meanLogs = new double[components];
        for (int area = 0; area < graph.size(); area++) {
            double size = sizes[component[area]];
            if (size > 1) {
                double centred = variances[area] - 2 * rowSums[area] / size + totals[component[area]] / (size * size);
                meanLogs[component[area]] += PlainMath.log(centred) / size;
            }
        }
        return Arrays.stream(meanLogs).map(PlainMath::exp).toArray();
    }
}
