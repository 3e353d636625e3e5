package org.loomap.engine.sampler;

/** One lane in plain Java: the definition that the vector kernel must match bit for bit. */
final class ScalarKernel implements Kernel {
    @Override
    public int lanes() {
        return 1;
    }

    @Override
    public <T> T loops(Class<T> type, T scalar) {
        return scalar;
    }

    @Override
    public void dot(double[] a, double[] b, double[] sums) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        sums[0] = sum;
    }

    @Override
    public void dotColumn(double[] column, double[] field, double[] sums) {
        dot(column, field, sums);
    }

    @Override
    public void addField(double[] base, double[] factors, double[] field, double[] out) {
        double factor = factors[0];
        for (int i = 0; i < out.length; i++) {
            out[i] = base[i] + factor * field[i];
        }
    }

    @Override
    public void addColumn(double[] base, double[] factors, double[] column, double[] out) {
        addField(base, factors, column, out);
    }

    @Override
    public void weightedDifference(double[] column, double[] a, double[] b, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = column[i] * (a[i] - b[i]);
        }
    }

    @Override
    public void multiply(double[] a, double[] b, double[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = a[i] * b[i];
        }
    }

    @Override
    public void scale(double[] column, double[] field, double[] out) {
        multiply(column, field, out);
    }

    @Override
    public void applyAdjacency(Design design, double[] own, double[] field, double[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = neighbourSum(design, field, i) + own[i] * field[i];
        }
    }

    @Override
    public void copyLanes(double[] chosen, double[] source, double[] target) {
        if (chosen[0] > 0) {
            System.arraycopy(source, 0, target, 0, source.length);
        }
    }

    @Override
    public void updateSites(Sites sites, SiteProposal proposal, int from, int to) {
        Sites.State now = sites.now;
        for (int i = from; i < to; i++) {
            double effect = now.effect[i];
            double priorMean = sites.priorMean[i];
            double priorPrecision = sites.priorPrecision[i];
            double precision = priorPrecision + sites.curvature[i];
            double sd = 1 / Math.sqrt(precision);
            double z = (effect * precision - (priorPrecision * priorMean + sites.pull[i])) * sd;
            double nextZ = z * proposal.keep() + sites.normals[i] * proposal.noise();
            double step = (nextZ - z) * sd;
            double next = effect + step;
            double cumulant = cumulant(sites, i, next);
            double slope = sites.count[i] - (step * 0.5 + (effect - priorMean)) * priorPrecision;
            double balance = (nextZ * nextZ - z * z) * (0.5 * proposal.balance());
            double slack = slope * step + balance + sites.slack[i] - (cumulant - now.cumulant[i]);
            if (slack > 0) {
                sites.slack[i] = slack;
                now.effect[i] = next;
                now.cumulant[i] = cumulant;
                now.residual[i] = sites.count[i] - fitted(sites, i, next, cumulant);
            }
        }
    }

    @Override
    public void evaluate(Sites sites, Sites.State proposed, double[] sums) {
        double sum = 0;
        for (int i = 0; i < proposed.effect.length; i++) {
            double effect = proposed.effect[i];
            double cumulant = cumulant(sites, i, effect);
            proposed.cumulant[i] = cumulant;
            proposed.residual[i] = sites.count[i] - fitted(sites, i, effect, cumulant);
            sum += sites.count[i] * (effect - sites.now.effect[i]) - (cumulant - sites.now.cumulant[i]);
        }
        sums[0] = sum;
    }

    private static double cumulant(Sites sites, int i, double effect) {
        return sites.observations.cumulant(sites.exposure[i], effect + sites.baseline);
    }

    private static double fitted(Sites sites, int i, double effect, double cumulant) {
        return sites.observations.fitted(sites.exposure[i], effect + sites.baseline, cumulant);
    }

    static double neighbourSum(Design design, double[] field, int site) {
        double sum = 0;
        for (int k = design.neighbourStarts[site]; k < design.neighbourStarts[site + 1]; k++) {
            sum += field[design.neighbours[k]];
        }
        return sum;
    }
}
