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

    private final Design design;
    private final double[] negatedStiffness;
    private final VarianceKinds kinds;

    Bym2Structure(Design design) {
        this.design = design;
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
        this.negatedStiffness = design.newField(site -> -stiffness[site]);
        this.own = design.newField(site -> -Math.max(1, design.graph.degree(site)));
        this.kinds = new VarianceKinds(
                design,
                site -> share[site] == 0 ? 0 : (long) component[site] * design.size + design.graph.degree(site),
                site -> 1);

        this.levelColumns = design.newColumns();
        this.centredColumns = design.newColumns();
        this.stiffColumns = design.newColumns();
        for (int j = 0; j < design.columns.length; j++) {
            centre(design.columns[j], centredColumns[j], new double[components]);
            Loops.subtract(design.columns[j], centredColumns[j], levelColumns[j]);
            applyPrecision(centredColumns[j], stiffColumns[j]);
        }
        this.squares = Design.crossProduct(design.columns, design.columns);
        this.levelSquares = Design.crossProduct(levelColumns, levelColumns);
        this.stiffSquares = Design.crossProduct(centredColumns, stiffColumns);
    }

    /** {@code out = Q field}. */
    void applyPrecision(double[] field, double[] out) {
        design.applyAdjacency(own, field, out);
        Loops.multiply(negatedStiffness, out, out);
    }

    /** Takes each constrained component's mean off a field, and leaves the components' sums. */
    void centre(double[] field, double[] out, double[] sums) {
        sum(field, sums);
        for (int site = 0; site < component.length; site++) {
            out[site] = field[site] - share[site] * sums[component[site]];
        }
    }

    void sum(double[] field, double[] sums) {
        Arrays.fill(sums, 0);
        // Most sites follow one of their own component, and a local sum spares them the trip through memory.
        int current = component[0];
        double sum = 0;
        for (int site = 0; site < component.length; site++) {
            if (component[site] != current) {
                sums[current] += sum;
                current = component[site];
                sum = 0;
            }
            sum += field[site];
        }
        sums[current] += sum;
    }

    @Override
    public Field make(ChainState state) {
        return new Bym2Field(this, state);
    }

    @Override
    public VarianceKinds varianceKinds() {
        return kinds;
    }
}
