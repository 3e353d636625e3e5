package org.loomap.engine.sampler;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.loomap.engine.graph.Graph;
import org.loomap.engine.input.Covariate;
import org.loomap.engine.input.Dataset;

/**
 * A data set as the sampler holds it. Covariates are centred and scaled. Areas are sorted into colours such that no
 * two neighbours share one, so a whole colour can be updated in one flat loop; a place in that order is a site.
 */
final class Design {
    final Dataset data;
    final int size;
    final int[] siteOfArea;
    final int[] areaOfSite;

    /** Each colour's first site, and then the number of sites. */
    final int[] colourStarts;

    /** The graph by site, and its lists of neighbours laid end to end. */
    final Graph graph;

    final int[] neighbourStarts;
    final int[] neighbours;

    /** By site: the intercept's ones, then each covariate. */
    final double[][] columns;

    private final double[] centres;
    private final double[] scales;

    Design(Dataset data, Graph byArea) {
        this.data = data;
        this.size = data.size();
        int[] colours = colours(byArea);
        this.colourStarts = new int[Arrays.stream(colours).max().orElseThrow() + 2];
        for (int colour : colours) {
            colourStarts[colour + 1]++;
        }
        Arrays.parallelPrefix(colourStarts, Integer::sum);
        int[] next = colourStarts.clone();
        this.siteOfArea = new int[size];
        this.areaOfSite = new int[size];
        for (int area = 0; area < size; area++) {
            siteOfArea[area] = next[colours[area]]++;
            areaOfSite[siteOfArea[area]] = area;
        }

        this.graph = byArea.renumbered(siteOfArea);
        this.neighbourStarts = new int[size + 1];
        this.neighbours = new int[2 * graph.edges()];
        for (int site = 0; site < size; site++) {
            System.arraycopy(graph.neighbours(site), 0, neighbours, neighbourStarts[site], graph.degree(site));
            neighbourStarts[site + 1] = neighbourStarts[site] + graph.degree(site);
        }

        List<Covariate> covariates = data.covariates();
        this.columns = new double[covariates.size() + 1][size];
        this.centres = new double[columns.length];
        this.scales = new double[columns.length];
        Arrays.fill(columns[0], 1);
        for (int j = 1; j < columns.length; j++) {
            standardise(covariates.get(j - 1), j);
        }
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
                for (int site = 0; site < a[j].length; site++) {
                    product[j][k] += a[j][site] * b[k][site];
                }
            }
        }
        return product;
    }

    /** {@code (W + diag(own)) column}. */
    double[] applyAdjacency(double[] own, double[] column) {
        double[] result = new double[size];
        new ScalarKernel().applyAdjacency(this, own, column, result);
        return result;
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
        Arrays.setAll(columns[j], site -> (values[areaOfSite[site]] - centre) / scale);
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
