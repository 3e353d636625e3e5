package org.loomap.engine.sampler;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.loomap.engine.graph.Graph;
import org.loomap.engine.input.Covariate;
import org.loomap.engine.input.Dataset;

/**
 * A data set as the sampler holds it. Covariates are centred and scaled. Areas are sorted into colours such that no two
 * neighbours share one, so a whole colour can be updated in flat loops; a place in that order is a site.
 */
final class Design {
    /** Fields, and lists of neighbours, are padded to a multiple of this, so that their loops need no odd ends. */
    private static final int STRIDE = 4;

    final Dataset data;
    final int size;
    final int[] siteOfArea;
    final int[] areaOfSite;

    /** Each colour's first site, and then the number of sites. */
    final int[] colourStarts;

    /** By site. */
    final Graph graph;

    /** By site: the intercept's ones, then each covariate. */
    final double[][] columns;

    /** The lists of neighbours laid end to end, each padded with the place after the last site, where fields hold 0. */
    private final int[] neighbours;

    private final int[] neighbourStarts;

    /** The two ends of each edge, padded likewise. */
    private final int[] edgeEnds;

    private final double[] centres;
    private final double[] scales;

    Design(Dataset data, Graph byArea) {
        this.data = data;
        this.size = data.size();
        int[] colours = colours(byArea);
        this.colourStarts = new int[Arrays.stream(colours).max().orElseThrow() + 2];
        this.areaOfSite = order(byArea, colours);
        this.siteOfArea = new int[size];
        for (int site = 0; site < size; site++) {
            siteOfArea[areaOfSite[site]] = site;
            colourStarts[colours[areaOfSite[site]] + 1] = site + 1;
        }

        this.graph = byArea.renumbered(siteOfArea);
        this.neighbourStarts = new int[size + 1];
        for (int site = 0; site < size; site++) {
            neighbourStarts[site + 1] = neighbourStarts[site] + padded(Math.max(1, graph.degree(site)));
        }
        this.neighbours = new int[neighbourStarts[size]];
        this.edgeEnds = new int[padded(2 * graph.edges())];
        Arrays.fill(neighbours, size);
        Arrays.fill(edgeEnds, size);
        int ends = 0;
        for (int site = 0; site < size; site++) {
            for (int k = 0; k < graph.degree(site); k++) {
                int neighbour = graph.neighbour(site, k);
                neighbours[neighbourStarts[site] + k] = neighbour;
                if (neighbour < site) {
                    edgeEnds[ends++] = neighbour;
                    edgeEnds[ends++] = site;
                }
            }
        }

        List<Covariate> covariates = data.covariates();
        this.columns = new double[covariates.size() + 1][];
        this.centres = new double[columns.length];
        this.scales = new double[columns.length];
        columns[0] = newField(site -> 1);
        for (int j = 1; j < columns.length; j++) {
            standardise(covariates.get(j - 1), j);
        }
    }

    /** A zero for each site, and at least one more, which stays 0. */
    double[] newField() {
        return new double[padded(size + 1)];
    }

    double[] newField(IntToDoubleFunction ofSite) {
        double[] field = newField();
        for (int site = 0; site < size; site++) {
            field[site] = ofSite.applyAsDouble(site);
        }
        return field;
    }

    /** A field for each column. */
    double[][] newColumns() {
        return new double[columns.length][padded(size + 1)];
    }

    /** Writes coefficients of the standardised columns as those of the user's. */
    void toUserScale(double[] coefficients, double[] out) {
        out[0] = coefficients[0];
        for (int j = 1; j < columns.length; j++) {
            out[j] = coefficients[j] / scales[j];
            out[0] -= out[j] * centres[j];
        }
    }

    /** The matrix {@code a' b} of two sets of columns. */
    static double[][] crossProduct(double[][] a, double[][] b) {
        double[][] product = new double[a.length][b.length];
        for (int j = 0; j < a.length; j++) {
            for (int k = 0; k < b.length; k++) {
                product[j][k] = Loops.dot(a[j], b[k]);
            }
        }
        return product;
    }

    double neighbourSum(double[] field, int site) {
        int first = neighbourStarts[site];
        int end = neighbourStarts[site + 1];
        // Few areas have more than eight neighbours, and entering a loop costs as much as adding that many.
        double sum = sumOfFour(field, first);
        if (end > first + STRIDE) {
            sum += sumOfFour(field, first + STRIDE);
            for (int k = first + 2 * STRIDE; k != end; k += STRIDE) {
                sum += sumOfFour(field, k);
            }
        }
        return sum;
    }

    /** {@code field' W field / 2}. */
    double sumOverEdges(double[] field) {
        double sum = 0;
        for (int k = 0; k < edgeEnds.length - 3; k += STRIDE) {
            sum += field[edgeEnds[k]] * field[edgeEnds[k + 1]] + field[edgeEnds[k + 2]] * field[edgeEnds[k + 3]];
        }
        return sum;
    }

    /** {@code out = (W + diag(own)) field}. */
    void applyAdjacency(double[] own, double[] field, double[] out) {
        for (int site = 0; site < size; site++) {
            out[site] = neighbourSum(field, site) + own[site] * field[site];
        }
    }

    private double sumOfFour(double[] field, int k) {
        return (field[neighbours[k]] + field[neighbours[k + 1]])
                + (field[neighbours[k + 2]] + field[neighbours[k + 3]]);
    }

    private void standardise(Covariate covariate, int j) {
        double[] values = covariate.values();
        double centre = Arrays.stream(values).sum() / size;
        double squares =
                Arrays.stream(values).map(x -> (x - centre) * (x - centre)).sum();
        double scale = Math.sqrt(squares / (size - 1));
        if (!(scale > 1e-12 * Math.abs(centre) && scale < Double.POSITIVE_INFINITY)) {
            throw new IllegalArgumentException("covariate " + covariate.name() + " is constant or too large to scale");
        }
        centres[j] = centre;
        scales[j] = scale;
        columns[j] = newField(site -> (values[areaOfSite[site]] - centre) / scale);
    }

    private static int padded(int length) {
        return (length + STRIDE - 1) / STRIDE * STRIDE;
    }

    /** By colour, and within it by the number of neighbours, which makes the loops over them easy to predict. */
    private static int[] order(Graph graph, int[] colours) {
        long[] keys = new long[colours.length];
        for (int area = 0; area < keys.length; area++) {
            keys[area] = (long) colours[area] << 42 | (long) Math.min(padded(graph.degree(area)), 1023) << 32 | area;
        }
        Arrays.sort(keys);
        int[] areas = new int[keys.length];
        Arrays.setAll(areas, site -> (int) keys[site]);
        return areas;
    }

    private static int[] colours(Graph graph) {
        int[] colours = new int[graph.size()];
        BitSet taken = new BitSet();
        for (int area = 0; area < colours.length; area++) {
            taken.clear();
            for (int k = 0; k < graph.degree(area) && graph.neighbour(area, k) < area; k++) {
                taken.set(colours[graph.neighbour(area, k)]);
            }
            colours[area] = taken.nextClearBit(0);
        }
        return colours;
    }
}
