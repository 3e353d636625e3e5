package org.loomap.engine.detect.field;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.loomap.engine.graph.Graph;
import org.loomap.engine.sparse.Factor;
import org.loomap.engine.sparse.FactorPattern;

/**
 * A field of log risks with the precision {@code rho (D - W) + (1 - rho) I}, before it is scaled (Leroux, Lei and
 * Breslow 2000). Immutable.
 *
 * @param weight its share of a uniform prior on rho
 * @param variance of an area round the map's mean, on average
 * @param correlation of neighbours, on average
 */
public record Leroux(
        Graph graph,
        FactorPattern pattern,
        double rho,
        double weight,
        double logDeterminant,
        double variance,
        double correlation) {
    /** The ends of the ranges of rho that the fields stand for. They are narrow where the field changes fast. */
    private static final double[] ENDS = {0, 0.4, 0.8, 0.95, 1};

    private static final double NUDGE = 1e-6;

    /** From the roughest to the smoothest. A map without borders has only the first kind. */
    public static List<Leroux> onMap(Graph graph) {
        FactorPattern pattern = new FactorPattern(graph);
        if (graph.edges() == 0) {
            return List.of(new Leroux(graph, pattern, 0, 1, 0, 1, 0));
        }
        Factor factor = new Factor(pattern);
        int areas = graph.size();
        List<Leroux> fields = new ArrayList<>();
        for (int range = 1; range < ENDS.length; range++) {
            double rho = (ENDS[range - 1] + ENDS[range]) / 2;
            double logDeterminant = logDeterminant(graph, factor, rho, 0);
            // The trace of the covariance is the slope of the log determinant along the identity.
            double trace = (logDeterminant(graph, factor, rho, NUDGE) - logDeterminant) / NUDGE;
            double variance = (trace - 1 / (1 - rho)) / (areas - 1);
            double betweenNeighbours = (areas - (1 - rho) * trace) / (rho * graph.edges());
            fields.add(new Leroux(
                    graph,
                    pattern,
                    rho,
                    ENDS[range] - ENDS[range - 1],
                    logDeterminant,
                    variance,
                    1 - betweenNeighbours / (2 * variance)));
        }
        return List.copyOf(fields);
    }

    double diagonal(int area) {
        return rho * graph.degree(area) + 1 - rho;
    }

    /** The precision times the effects, at one area. */
    double times(double[] effects, int area) {
        double sum = diagonal(area) * effects[area];
        for (int k = 0; k < graph.degree(area); k++) {
            sum -= rho * effects[graph.neighbour(area, k)];
        }
        return sum;
    }

    private static double logDeterminant(Graph graph, Factor factor, double rho, double added) {
        double[] diagonal = new double[graph.size()];
        Arrays.setAll(diagonal, area -> rho * graph.degree(area) + 1 - rho + added);
        factor.factor(diagonal, -rho);
        return factor.logDeterminant();
    }
}
