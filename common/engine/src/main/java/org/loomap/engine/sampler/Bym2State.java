package org.loomap.engine.sampler;

/** The arrays of a {@link Bym2Field} that its loops read and write. */
final class Bym2State {
    final Design design;
    final Bym2Structure structure;
    final double[] trend;

    /** Plus its component's {@link #pending} during a sweep. */
    final double[] structured;

    /** As {@code [component][lane]}: the lowering not yet applied, and the sum of the unstructured parts. */
    final double[] pending;

    final double[] unstructuredSums;

    /** One over the variance of each part, per lane. */
    final double[] structuredPrecision;

    final double[] unstructuredPrecision;

    /** Of the site in hand, per lane: t's mean and variance given the other effects, and the effect before its update. */
    final double[] riseMean;

    final double[] riseVariance;
    final double[] effectBefore;
    final double[] riseNoise;

    Bym2State(Bym2Structure structure, Lanes lanes) {
        this.structure = structure;
        this.design = lanes.design;
        this.trend = lanes.trend;
        this.structured = lanes.newField();
        this.riseNoise = lanes.newField();
        this.pending = new double[structure.components * lanes.count];
        this.unstructuredSums = new double[structure.components * lanes.count];
        this.structuredPrecision = new double[lanes.count];
        this.unstructuredPrecision = new double[lanes.count];
        this.riseMean = new double[lanes.count];
        this.riseVariance = new double[lanes.count];
        this.effectBefore = new double[lanes.count];
    }
}
