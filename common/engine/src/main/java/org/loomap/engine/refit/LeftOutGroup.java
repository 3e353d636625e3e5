package org.loomap.engine.refit;

import java.util.Arrays;
import java.util.List;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.integral.Integrals;
import org.loomap.engine.observation.ObservationModel;
import org.loomap.engine.observation.TotalLaw;
import org.loomap.engine.sampler.Chain;
import org.loomap.engine.sampler.CommonShift;
import org.loomap.engine.step.Question;
import org.loomap.engine.step.Refit;

/** A group, of which the total of the known counts is tested. Its common level is integrated out of each draw. */
final class LeftOutGroup implements LeftOut {
    private final int group;
    private final Chain chain;
    private final int[] counted;
    private final double[] effects;
    private final CommonShift shift;
    private final TotalLaw total;
    private final RefitSums sums;
    private final Integrals integrals = new Integrals();
    private double predicted;
    private int draws;

    LeftOutGroup(Dataset data, int group, int memory, Chain chain) {
        ObservationModel observations = data.family().observations();
        List<Integer> areas = Question.GROUP.leftOut(data, group);
        this.group = group;
        this.chain = chain;
        this.counted = areas.stream()
                .filter(data::hasCount)
                .mapToInt(Integer::intValue)
                .toArray();
        this.effects = new double[counted.length];
        this.shift = chain.commonShift(areas);
        this.total = observations.total(
                Arrays.stream(counted).mapToDouble(data::observed).sum(),
                Arrays.stream(counted).mapToDouble(data::exposure).toArray(),
                data.baselineRate());
        this.sums =
                new RefitSums(memory, LeftOut.workPerSweep(data) + observations.totalCost() * counted.length, false, 0);
    }

    @Override
    public void draw() {
        Arrays.setAll(effects, k -> chain.effect(counted[k]));
        CommonShift.Moments moments = shift.moments();
        total.integrate(effects, moments.mean(), moments.variance(), integrals);
        sums.add(integrals.upper(), integrals.lower());
        predicted += total.predicted(effects, moments.mean(), moments.variance());
        draws++;
    }

    @Override
    public boolean isDone() {
        return sums.isDone();
    }

    @Override
    public Refit result() {
        return sums.result(Question.GROUP, group, Double.NaN, predicted / draws, List.of());
    }
}
