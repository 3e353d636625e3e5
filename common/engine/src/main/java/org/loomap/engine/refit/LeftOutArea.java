package org.loomap.engine.refit;

import java.util.List;
import org.loomap.engine.estimate.EffectMixture;
import org.loomap.engine.estimate.LogSum;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.integral.CountTable;
import org.loomap.engine.integral.Integrals;
import org.loomap.engine.observation.ObservationModel;
import org.loomap.engine.result.LooTest;
import org.loomap.engine.sampler.Chains;
import org.loomap.engine.step.Question;
import org.loomap.engine.step.Refit;

/** One area, whose own effect is integrated out of each draw. */
final class LeftOutArea implements LeftOut {
    private final Question question;
    private final int area;
    private final Chains chains;
    private final int lane;
    private final CountTable table;
    private final double offset;
    private final RefitSums sums;
    private final Integrals integrals = new Integrals();
    private final LogSum masses = new LogSum();
    private final EffectMixture effect;

    LeftOutArea(Dataset data, Question question, int area, int memory, Chains chains, int lane) {
        ObservationModel observations = data.family().observations();
        this.question = question;
        this.area = area;
        this.chains = chains;
        this.lane = lane;
        this.table = observations.table(data.observed(area), data.exposure(area));
        this.offset = observations.offset(data.baselineRate(), data.exposure(area));
        this.effect = new EffectMixture(data.expected(area));
        // Under this tail an area stands out even if it is the only one.
        double aloneStandsOut = LooTest.STANDS_OUT / 2 / data.size();
        this.sums = new RefitSums(
                memory, LeftOut.workPerSweep(data), question == Question.SECOND_OPINION ? aloneStandsOut : 0);
    }

    @Override
    public void draw() {
        chains.condition(area);
        double mean = chains.conditionalMean(area, lane);
        double variance = chains.conditionalVariance(area, lane);
        table.integrate(offset + mean, variance, integrals);
        sums.add(integrals.upper(), integrals.lower());
        masses.add(integrals.logMass());
        effect.add(1, mean, variance);
    }

    @Override
    public boolean isDone() {
        return sums.isDone();
    }

    @Override
    public Refit result() {
        return sums.result(
                question,
                area,
                masses.logMean(),
                Double.NaN,
                question == Question.AREA ? effect.components() : List.of());
    }
}
