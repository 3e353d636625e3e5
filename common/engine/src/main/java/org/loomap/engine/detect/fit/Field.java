package org.loomap.engine.detect.fit;

import java.util.Arrays;
import java.util.List;
import org.loomap.engine.graph.Graph;
import org.loomap.engine.sparse.Factor;
import org.loomap.engine.sparse.FactorPattern;

/** A Gaussian Markov field with an average variance of 1 in each connected part of its graph. Immutable. */
public final class Field {
    /** From independent areas to a smooth surface, in about equal steps of the correlation between neighbours. */
    private static final double[] LEROUX_RHOS = {0, 0.4, 0.72, 0.91, 0.98};

    private static final double[] AUTOCORRELATIONS = {0, 0.4, 0.7, 0.88, 0.97};

    /** Averages over this many areas of a large part are good to about a percent. */
    private static final int SAMPLED_AREAS = 400;

    final FactorPattern pattern;
    final double[] diagonal;
    final double onEdges;
    final double logDeterminant;

    /** Turns the field with that precision into the one of variance 1. */
    final double[] scale;

    private final Factor factor;
    private final double centredVariance;
    private final double neighbourCovariance;

    private Field(Graph graph, FactorPattern pattern, double[] diagonal, double onEdges) {
        this.pattern = pattern;
        this.diagonal = diagonal;
        this.onEdges = onEdges;
        int size = graph.size();
        factor = new Factor(pattern);
        factor.factor(diagonal, onEdges);
        logDeterminant = factor.logDeterminant();

        int[] part = graph.componentOfEachArea();
        int[] members = new int[size];
        for (int area = 0; area < size; area++) {
            members[part[area]]++;
        }
        int[] seen = new int[size];
        int[] sampled = new int[size];
        double[] variance = new double[size];
        double[] covariance = new double[size];
        for (int area = 0; area < size; area++) {
            if (seen[part[area]]++ % (1 + members[part[area]] / SAMPLED_AREAS) == 0) {
                double own = 0;
                for (double value : factor.whitenUnit(area, 1).values()) {
                    own += value * value;
                }
                sampled[part[area]]++;
                variance[part[area]] += own;
                // A row of the precision times the same row of the covariance is 1.
                covariance[part[area]] += onEdges == 0 ? 0 : (1 - diagonal[area] * own) / onEdges;
            }
        }
        scale = new double[size];
        double overEdges = 0;
        for (int area = 0; area < size; area++) {
            scale[area] = Math.sqrt(sampled[part[area]] / variance[part[area]]);
            overEdges += covariance[part[area]] / variance[part[area]];
        }
        double[] ones = new double[size];
        Arrays.fill(ones, 1.0 / size);
        double[] whitened = new double[size];
        factor.whiten(scale, ones, whitened);
        double ofMean = Sums.dot(whitened, whitened);
        centredVariance = 1 - ofMean;
        neighbourCovariance = overEdges / Math.max(1, 2 * graph.edges()) - ofMean;
    }

    /** Leroux fields, with precision {@code rho (D - W) + (1 - rho) I}, from the roughest to the smoothest. */
    public static List<Field> onMap(Graph graph) {
        FactorPattern pattern = new FactorPattern(graph);
        Field[] fields = new Field[graph.edges() == 0 ? 1 : LEROUX_RHOS.length];
        for (int index = 0; index < fields.length; index++) {
            double rho = LEROUX_RHOS[index];
            double[] diagonal = new double[graph.size()];
            for (int area = 0; area < diagonal.length; area++) {
                diagonal[area] = rho * graph.degree(area) + 1 - rho;
            }
            fields[index] = new Field(graph, pattern, diagonal, -rho);
        }
        return List.of(fields);
    }

    /** Stationary autoregressions of order 1 over two or more steps, from the roughest to the smoothest. */
    public static List<Field> inTime(int steps) {
        int[] from = new int[steps - 1];
        int[] to = new int[steps - 1];
        for (int step = 0; step < from.length; step++) {
            from[step] = step;
            to[step] = step + 1;
        }
        Graph line = Graph.of(steps, from, to);
        FactorPattern pattern = new FactorPattern(line);
        Field[] fields = new Field[AUTOCORRELATIONS.length];
        for (int index = 0; index < fields.length; index++) {
            double phi = AUTOCORRELATIONS[index];
            double[] diagonal = new double[steps];
            Arrays.fill(diagonal, 1 + phi * phi);
            diagonal[0] = 1;
            diagonal[steps - 1] = 1;
            fields[index] = new Field(line, pattern, diagonal, -phi);
        }
        return List.of(fields);
    }

    /** The average variance round the field's own mean. */
    public double centredVariance() {
        return centredVariance;
    }

    /** The average covariance of neighbours round the field's own mean. */
    public double neighbourCovariance() {
        return neighbourCovariance;
    }

    public double[] draw(Chance chance) {
        double[] drawn = new double[scale.length];
        factor.colour(chance.normals(scale.length), drawn);
        for (int area = 0; area < drawn.length; area++) {
            drawn[area] *= scale[area];
        }
        return drawn;
    }
}
