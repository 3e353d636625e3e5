package org.loomap.engine.sampler;

import org.jspecify.annotations.Nullable;
import org.loomap.engine.sparse.Dependence;

/** What the map and the covariates decide in a {@link MarkovField}. */
final class MarkovStructure implements Field.Maker {
    final double[] weights;
    final double[] own;
    final boolean hasOwn;
    final @Nullable Dependence dependence;

    /** The columns times the weights, and B times those; then the cross products of the first with each. */
    final double[][] weightedColumns;

    final double[][] adjacentColumns;
    final double[][] squares;
    final double[][] crossings;

    private final VarianceKinds kinds;

    /** Without a dependence the effects are independent. */
    MarkovStructure(Design design, double[] weights, @Nullable Dependence dependence) {
        this.weights = weights;
        this.own = design.newField();
        if (dependence != null) {
            System.arraycopy(dependence.own(), 0, own, 0, design.size);
        }
        this.hasOwn = Loops.dot(own, own) > 0;
        this.dependence = dependence;
        this.weightedColumns = design.newColumns();
        this.adjacentColumns = design.newColumns();
        for (int j = 0; j < weightedColumns.length; j++) {
            Loops.multiply(weights, design.columns[j], weightedColumns[j]);
            design.applyAdjacency(own, weightedColumns[j], adjacentColumns[j]);
        }
        this.squares = Design.crossProduct(weightedColumns, weightedColumns);
        this.crossings = Design.crossProduct(weightedColumns, adjacentColumns);
        this.kinds = new VarianceKinds(design, site -> (long) own[site], site -> 1 / (weights[site] * weights[site]));
    }

    @Override
    public Field make(ChainState state) {
        return new MarkovField(this, state);
    }

    @Override
    public VarianceKinds varianceKinds() {
        return kinds;
    }
}
