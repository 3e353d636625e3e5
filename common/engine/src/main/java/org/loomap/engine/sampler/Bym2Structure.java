package org.loomap.engine.sampler;

import java.util.Arrays;
import org.loomap.engine.sparse.IntrinsicScaling;

/**
 * What the map and the covariates decide in BYM2. The structured part has precision {@code Q / sd^2}, where
 * {@code Q = stiffness (D - W)} within a component, over which it sums to zero, and {@code Q = 1} on an island.
 */
final class Bym2Structure implements Field.Maker {
    final int[] component;
    final int components;

    /** Per site: 1 over its component's size, or 0 on an island, which has no constraint. */
    final double[] share;

    final double[] stiffness;

    /** Per site: minus its number of neighbours, or -1 on an island; so {@code Q = -stiffness (W + diag(own))}. */
    final double[] own;

    final double[] negatedStiffness;

    /** The number of sum-to-zero constraints. */
    final int constraints;

    /** Each column as its components' means, and the rest, which the structured part can absorb. */
    final double[][] levelColumns;

    final double[][] centredColumns;
    final double[][] stiffColumns;

    /** {@code X'X}, the same for the level columns, and {@code X'QX} for the centred ones. */
    final double[][] squares;

    final double[][] levelSquares;
    final double[][] stiffSquares;

    Bym2Structure(Design design) {
        this.component = design.graph.componentOfEachArea();
        double[] scaling = IntrinsicScaling.of(design.graph);
        this.components = scaling.length;
        this.constraints = components - design.graph.islands();
        int[] sizes = new int[components];
        for (int of : component) {
            sizes[of]++;
        }
        this.share = Arrays.stream(component)
                .mapToDouble(of -> sizes[of] == 1 ? 0 : 1.0 / sizes[of])
                .toArray();
        this.stiffness = Arrays.stream(component).mapToDouble(of -> scaling[of]).toArray();
        this.negatedStiffness = Arrays.stream(stiffness).map(value -> -value).toArray();
        this.own = new double[design.size];
        Arrays.setAll(own, site -> -Math.max(1, design.graph.degree(site)));

        int columns = design.columns.length;
        this.levelColumns = new double[columns][design.size];
        this.centredColumns = new double[columns][design.size];
        this.stiffColumns = new double[columns][design.size];
        ScalarKernel kernel = new ScalarKernel();
        for (int j = 0; j < columns; j++) {
            centre(design.columns[j], centredColumns[j], new double[components], 1);
            kernel.weightedDifference(
                    design.columns[0], design.columns[j], centredColumns[j], levelColumns[j], 0, design.size);
            kernel.multiply(negatedStiffness, design.applyAdjacency(own, centredColumns[j]), stiffColumns[j]);
        }
        this.squares = Design.crossProduct(design.columns, design.columns);
        this.levelSquares = Design.crossProduct(levelColumns, levelColumns);
        this.stiffSquares = Design.crossProduct(centredColumns, stiffColumns);
    }

    /** Takes each constrained component's mean off a field, and leaves the sums, {@code [component][lane]}. */
    void centre(double[] field, double[] out, double[] sums, int lanes) {
        sum(field, sums, lanes);
        for (int site = 0; site < component.length; site++) {
            int first = component[site] * lanes;
            for (int lane = 0; lane < lanes; lane++) {
                out[site * lanes + lane] = field[site * lanes + lane] - share[site] * sums[first + lane];
            }
        }
    }

    void sum(double[] field, double[] sums, int lanes) {
        Arrays.fill(sums, 0);
        for (int site = 0; site < component.length; site++) {
            int first = component[site] * lanes;
            for (int lane = 0; lane < lanes; lane++) {
                sums[first + lane] += field[site * lanes + lane];
            }
        }
    }

    @Override
    public Field make(Lanes lanes) {
        return new Bym2Field(this, lanes);
    }
}
