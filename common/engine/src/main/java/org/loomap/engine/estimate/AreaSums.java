package org.loomap.engine.estimate;

import java.util.Arrays;
import java.util.List;
import org.loomap.engine.diagnostic.ParetoShape;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.numeric.PlainMath;
import org.loomap.engine.result.Predictive;
import org.loomap.engine.result.Risk;
import org.loomap.engine.step.AreaEstimate;
import org.loomap.engine.step.Layout;
import org.loomap.engine.step.Partial;
import org.loomap.engine.step.Tails;

/** One area's running totals over the partials of its block. */
final class AreaSums {
    private final double[] totals = new double[Sum.PER_AREA];
    private final BatchedTails iis;
    private final Layout layout;
    private final Largest largest;
    private final Efficiency efficiency;
    private final Histogram histogram = new Histogram();
    private final EffectMixture mixture;

    /** The log weights in {@code largest} are relative to this. */
    private double origin = Double.NaN;

    AreaSums(Layout layout, double expectedCount) {
        this.iis = new BatchedTails(layout.stretches());
        this.layout = layout;
        this.largest = new Largest(layout.longestTail() + 1);
        this.efficiency = new Efficiency(layout.stretches());
        this.mixture = new EffectMixture(expectedCount);
        totals[Sum.NIS_LOG_SCALE] = Double.NEGATIVE_INFINITY;
        totals[Sum.IIS_LOG_SCALE] = Double.NEGATIVE_INFINITY;
    }

    /** Adds area number {@code index} of a partial, whose bins and components start at the places given. */
    void add(Partial partial, int index, int stretch, int keptWeights, int firstBin, int firstComponent) {
        double[] sums = Arrays.copyOfRange(partial.sums(), index * Sum.PER_AREA, (index + 1) * Sum.PER_AREA);
        for (int place :
                new int[] {Sum.PCH_UPPER, Sum.PCH_LOWER, Sum.GHOST_UPPER, Sum.GHOST_LOWER, Sum.RISK, Sum.EXCEEDING}) {
            totals[place] += sums[place];
        }
        histogram.add((int) sums[Sum.BIN_EXPONENT], (long) sums[Sum.FIRST_BIN], partial.histograms(), firstBin, (int)
                sums[Sum.BINS]);

        double shrink = raiseScale(Sum.NIS_LOG_SCALE, sums);
        double factor = PlainMath.exp(sums[Sum.NIS_LOG_SCALE] - totals[Sum.NIS_LOG_SCALE]);
        for (int place = Sum.NIS_LOG_SCALE + 1; place <= Sum.NIS_LOG_SCALE + 2; place++) {
            totals[place] = shrink * totals[place] + factor * sums[place];
        }

        shrink = raiseScale(Sum.IIS_LOG_SCALE, sums);
        factor = PlainMath.exp(sums[Sum.IIS_LOG_SCALE] - totals[Sum.IIS_LOG_SCALE]);
        if (shrink != 1) {
            iis.scale(shrink);
            mixture.scale(shrink);
        }
        iis.add(stretch, factor * sums[Sum.IIS_LOG_SCALE + 1], factor * sums[Sum.IIS_LOG_SCALE + 2]);
        totals[Sum.IIS_SQUARES] = shrink * shrink * totals[Sum.IIS_SQUARES] + factor * factor * sums[Sum.IIS_SQUARES];
        mixture.addPacked(partial.mixtures(), firstComponent, (int) sums[Sum.COMPONENTS], factor);

        efficiency.add(
                stretch,
                layout.drawsIn(partial.batch()),
                sums[Sum.MASS_LOG_SCALE],
                sums[Sum.MASS_LOG_SCALE + 1],
                sums[Sum.MASS_LOG_SCALE + 2]);
        if (Double.isNaN(origin)) {
            origin = sums[Sum.IIS_LOG_SCALE];
        }
        offerWeights(partial.largestLogWeights(), index * keptWeights, keptWeights, sums[Sum.IIS_LOG_SCALE] - origin);
    }

    AreaEstimate estimate(Dataset data, int area, int draws, int stretches) {
        Risk risk = new Risk(
                totals[Sum.RISK] / draws,
                data.family().observations().risk(data.baselineRate(), histogram.quantile(0.025)),
                data.family().observations().risk(data.baselineRate(), histogram.quantile(0.975)),
                totals[Sum.EXCEEDING] / draws);
        List<Predictive.Component> leftOut = mixture.components();
        if (!data.hasCount(area)) {
            return new AreaEstimate(
                    risk, null, new Predictive(leftOut, data.hasRange(area) ? histogram.asMixture() : leftOut));
        }
        double weight = iis.weight();
        AreaEstimate.Tests tests = new AreaEstimate.Tests(
                tails(Sum.PCH_UPPER),
                tails(Sum.NIS_LOG_SCALE + 1),
                tails(Sum.GHOST_UPPER),
                iis.tails(),
                iis.standardError(stretches),
                -totals[Sum.IIS_LOG_SCALE] - PlainMath.log(weight / draws),
                ParetoShape.ofLargestLogWeights(largest.ascending(layout.tailLength(efficiency.value()) + 1)),
                weight * weight / totals[Sum.IIS_SQUARES]);
        return new AreaEstimate(risk, tests, new Predictive(leftOut, histogram.asMixture()));
    }

    private void offerWeights(float[] logWeights, int first, int count, double logScale) {
        for (int k = first; k < first + count; k++) {
            largest.offer((float) (logWeights[k] + logScale));
        }
    }

    private Tails tails(int place) {
        return Tails.inRatio(totals[place], totals[place + 1]);
    }

    /** Raises a log scale to the partial's if that is larger, and returns the factor for the totals so far. */
    private double raiseScale(int place, double[] sums) {
        if (sums[place] <= totals[place]) {
            return 1;
        }
        double shrink = PlainMath.exp(totals[place] - sums[place]);
        totals[place] = sums[place];
        return shrink;
    }
}
