package org.loomap.engine.sampler;

/** The arrays of a {@link MarkovField} that its loops read. */
final class MarkovState {
    final Design design;
    final double[] weights;
    final double[] own;
    final double[] trend;

    /** The field u. */
    final double[] weighted;

    final double[] rho;
    final double[] inverseVariance;

    MarkovState(Lanes lanes, double[] weights, double[] own) {
        this.design = lanes.design;
        this.weights = weights;
        this.own = own;
        this.trend = lanes.trend;
        this.weighted = lanes.newField();
        this.rho = new double[lanes.count];
        this.inverseVariance = new double[lanes.count];
    }
}
