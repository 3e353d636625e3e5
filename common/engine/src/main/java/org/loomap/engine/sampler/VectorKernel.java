package org.loomap.engine.sampler;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.loomap.engine.observation.VectorBinomial;
import org.loomap.engine.observation.VectorLikelihood;
import org.loomap.engine.observation.VectorPoisson;

/**
 * {@link ScalarKernel}, operation for operation, with a site's lanes in one vector register. Each loop is a small
 * method of its own, and no helper takes or returns a vector: across a call that the JIT happens not to inline, or
 * past its inlining budget, vectors become heap objects.
 */
final class VectorKernel implements Kernel {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final VectorLikelihood POISSON = new VectorPoisson();
    private static final VectorLikelihood BINOMIAL = new VectorBinomial();

    @Override
    public int lanes() {
        return LANES;
    }

    @Override
    public <T> T loops(Class<T> type, T scalar) {
        try {
            return Kernels.vectorVersion(type);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(type.getSimpleName() + " has no vector version", e);
        }
    }

    @Override
    public void dot(double[] a, double[] b, double[] sums) {
        DoubleVector sum = zero(SPECIES);
        for (int k = 0; k < a.length; k += LANES) {
            sum = sum.add(fromArray(SPECIES, a, k).mul(fromArray(SPECIES, b, k)));
        }
        sum.intoArray(sums, 0);
    }

    @Override
    public void dotColumn(double[] column, double[] field, double[] sums) {
        DoubleVector sum = zero(SPECIES);
        for (int i = 0; i < column.length; i++) {
            sum = sum.add(fromArray(SPECIES, field, i * LANES).mul(column[i]));
        }
        sum.intoArray(sums, 0);
    }

    @Override
    public void addField(double[] base, double[] factors, double[] field, double[] out) {
        DoubleVector factor = fromArray(SPECIES, factors, 0);
        for (int k = 0; k < out.length; k += LANES) {
            fromArray(SPECIES, base, k)
                    .add(factor.mul(fromArray(SPECIES, field, k)))
                    .intoArray(out, k);
        }
    }

    @Override
    public void addColumn(double[] base, double[] factors, double[] column, double[] out) {
        DoubleVector factor = fromArray(SPECIES, factors, 0);
        for (int i = 0; i < column.length; i++) {
            fromArray(SPECIES, base, i * LANES).add(factor.mul(column[i])).intoArray(out, i * LANES);
        }
    }

    @Override
    public void weightedDifference(double[] column, double[] a, double[] b, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            fromArray(SPECIES, a, i * LANES)
                    .sub(fromArray(SPECIES, b, i * LANES))
                    .mul(column[i])
                    .intoArray(out, i * LANES);
        }
    }

    @Override
    public void multiply(double[] a, double[] b, double[] out) {
        for (int k = 0; k < out.length; k += LANES) {
            fromArray(SPECIES, a, k).mul(fromArray(SPECIES, b, k)).intoArray(out, k);
        }
    }

    @Override
    public void scale(double[] column, double[] field, double[] out) {
        for (int i = 0; i < column.length; i++) {
            fromArray(SPECIES, field, i * LANES).mul(column[i]).intoArray(out, i * LANES);
        }
    }

    @Override
    public void applyAdjacency(Design design, double[] own, double[] field, double[] out) {
        neighbourSums(design, field, out, 0, design.size);
        for (int i = 0; i < own.length; i++) {
            fromArray(SPECIES, out, i * LANES)
                    .add(fromArray(SPECIES, field, i * LANES).mul(own[i]))
                    .intoArray(out, i * LANES);
        }
    }

    @Override
    public void copyLanes(double[] chosen, double[] source, double[] target) {
        VectorMask<Double> mask = fromArray(SPECIES, chosen, 0).compare(VectorOperators.GT, zero(SPECIES));
        for (int k = 0; k < source.length; k += LANES) {
            fromArray(SPECIES, target, k)
                    .blend(fromArray(SPECIES, source, k), mask)
                    .intoArray(target, k);
        }
    }

    @Override
    public void updateSites(Sites sites, SiteProposal proposal, int from, int to) {
        propose(sites, proposal, from * LANES, to * LANES);
        likelihood(sites, sites.proposed, from * LANES, to * LANES);
        accept(sites, from * LANES, to * LANES);
    }

    @Override
    public void evaluate(Sites sites, Sites.State proposed, double[] sums) {
        likelihood(sites, proposed, 0, proposed.effect.length);
        DoubleVector sum = zero(SPECIES);
        for (int k = 0; k < proposed.effect.length; k += LANES) {
            sum = sum.add(fromArray(SPECIES, sites.count, k)
                    .mul(fromArray(SPECIES, proposed.effect, k).sub(fromArray(SPECIES, sites.now.effect, k)))
                    .sub(fromArray(SPECIES, proposed.cumulant, k).sub(fromArray(SPECIES, sites.now.cumulant, k))));
        }
        sum.intoArray(sums, 0);
    }

    /** Leaves in {@code normals}, which it has used, the most by which each cumulant may grow. */
    private static void propose(Sites sites, SiteProposal proposal, int from, int to) {
        DoubleVector keep = broadcast(SPECIES, proposal.keep());
        DoubleVector noise = broadcast(SPECIES, proposal.noise());
        DoubleVector halfBalance = broadcast(SPECIES, 0.5 * proposal.balance());
        for (int k = from; k < to; k += LANES) {
            DoubleVector effect = fromArray(SPECIES, sites.now.effect, k);
            DoubleVector priorMean = fromArray(SPECIES, sites.priorMean, k);
            DoubleVector priorPrecision = fromArray(SPECIES, sites.priorPrecision, k);
            DoubleVector precision = priorPrecision.add(fromArray(SPECIES, sites.curvature, k));
            DoubleVector sd = broadcast(SPECIES, 1.0).div(precision.sqrt());
            DoubleVector z = effect.mul(precision)
                    .sub(priorPrecision.mul(priorMean).add(fromArray(SPECIES, sites.pull, k)))
                    .mul(sd);
            DoubleVector nextZ =
                    z.mul(keep).add(fromArray(SPECIES, sites.normals, k).mul(noise));
            DoubleVector step = nextZ.sub(z).mul(sd);
            effect.add(step).intoArray(sites.proposed.effect, k);
            DoubleVector slope = fromArray(SPECIES, sites.count, k)
                    .sub(step.mul(0.5).add(effect.sub(priorMean)).mul(priorPrecision));
            DoubleVector balance = nextZ.mul(nextZ).sub(z.mul(z)).mul(halfBalance);
            slope.mul(step).add(balance).add(fromArray(SPECIES, sites.slack, k)).intoArray(sites.normals, k);
        }
    }

    private static void accept(Sites sites, int from, int to) {
        Sites.State now = sites.now;
        Sites.State proposed = sites.proposed;
        for (int k = from; k < to; k += LANES) {
            DoubleVector cumulant = fromArray(SPECIES, now.cumulant, k);
            DoubleVector next = fromArray(SPECIES, proposed.cumulant, k);
            DoubleVector slack = fromArray(SPECIES, sites.normals, k).sub(next.sub(cumulant));
            VectorMask<Double> accepted = slack.compare(VectorOperators.GT, zero(SPECIES));
            fromArray(SPECIES, sites.slack, k).blend(slack, accepted).intoArray(sites.slack, k);
            fromArray(SPECIES, now.effect, k)
                    .blend(fromArray(SPECIES, proposed.effect, k), accepted)
                    .intoArray(now.effect, k);
            cumulant.blend(next, accepted).intoArray(now.cumulant, k);
            fromArray(SPECIES, now.residual, k)
                    .blend(fromArray(SPECIES, proposed.residual, k), accepted)
                    .intoArray(now.residual, k);
        }
    }

    private static void likelihood(Sites sites, Sites.State state, int from, int to) {
        VectorLikelihood likelihood = switch (sites.family) {
            case POISSON -> POISSON;
            case BINOMIAL -> BINOMIAL;
        };
        likelihood.evaluate(
                sites.count, sites.exposure, sites.baseline, state.effect, state.cumulant, state.residual, from, to);
    }

    static void neighbourSums(Design design, double[] field, double[] out, int from, int to) {
        for (int site = from; site < to; site++) {
            DoubleVector sum = zero(SPECIES);
            for (int k = design.neighbourStarts[site]; k < design.neighbourStarts[site + 1]; k++) {
                sum = sum.add(fromArray(SPECIES, field, design.neighbours[k] * LANES));
            }
            sum.intoArray(out, site * LANES);
        }
    }
}
