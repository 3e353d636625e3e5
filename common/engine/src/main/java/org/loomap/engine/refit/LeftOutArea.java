package org.loomap.engine.refit;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.answer.AreaAnswers;
import org.loomap.engine.estimate.EffectMixture;
import org.loomap.engine.estimate.LogSum;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.integral.CountTable;
import org.loomap.engine.integral.Integrals;
import org.loomap.engine.numeric.PlainMath;
import org.loomap.engine.observation.ObservationModel;
import org.loomap.engine.result.LooTest;
import org.loomap.engine.sampler.CaselessLevel;
import org.loomap.engine.sampler.Chain;
import org.loomap.engine.step.Question;
import org.loomap.engine.step.Refit;

/** One area, whose own effect is integrated out of each draw. */
final class LeftOutArea implements LeftOut {
    private static final double NEGLIGIBLE = 1e-6;

    /** Past this, nearly all the noise that is left is the parameters'. */
    private static final int MOST_VISITS = 8;

    /** Holds the visits to about a sixth of a sweep's time. */
    private static final int SITES_PER_SITE_VISITED = 10;

    private final Question question;
    private final int area;
    private final Chain chain;
    private final CountTable table;
    private final double offset;
    private final RefitSums sums;
    private final Integrals integrals = new Integrals();
    private final LogSum masses = new LogSum();
    private final EffectMixture effect;
    private final double count;
    private final int visits;

    /** Set if the area has all the cases of the map. */
    private final @Nullable CaselessLevel level;

    LeftOutArea(Dataset data, Question question, int area, int memory, Chain chain) {
        ObservationModel observations = data.family().observations();
        this.question = question;
        this.area = area;
        this.chain = chain;
        this.table = observations.table(data.observed(area), data.exposure(area));
        this.offset = observations.offset(data.baselineRate(), data.exposure(area));
        this.effect = new EffectMixture(data.expected(area));
        this.count = data.observed(area);
        boolean hasAllCases = AreaAnswers.hasAllCases(data, area);
        this.level = hasAllCases ? chain.caselessLevel() : null;
        int neighbours = chain.neighbours(area);
        int affordable = data.size() / (SITES_PER_SITE_VISITED * (neighbours + 1));
        this.visits = neighbours == 0 || hasAllCases ? 1 : Math.max(1, Math.min(MOST_VISITS, affordable));
        // Under this tail an area stands out even if it is the only one.
        double aloneStandsOut = LooTest.STANDS_OUT / 2 / data.size();
        this.sums = new RefitSums(
                memory,
                LeftOut.workPerSweep(data) * (hasAllCases ? 2 : 1),
                visits > MOST_VISITS / 2,
                question == Question.SECOND_OPINION ? aloneStandsOut : 0);
    }

    @Override
    public void draw() {
        double mean = chain.conditionalMean(area);
        double variance = chain.conditionalVariance(area);
        effect.add(1, mean, variance);
        if (level == null) {
            drawOverNeighbours(variance);
        } else {
            drawOverLevels(level, offset + mean, variance);
        }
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

    /** Much of a draw's noise is that of the neighbours' effects, so it is an average over several states of theirs. */
    private void drawOverNeighbours(double variance) {
        double upper = 0;
        double lower = 0;
        for (int visit = 0; visit < visits; visit++) {
            if (visit > 0) {
                chain.advanceAround(area);
            }
            table.integrate(offset + chain.conditionalMean(area), variance, integrals);
            upper += integrals.upper();
            lower += integrals.lower();
            masses.add(integrals.logMass());
        }
        sums.add(upper / visits, lower / visits);
    }

    private void drawOverLevels(CaselessLevel levels, double predictor, double variance) {
        int nodes = levels.layGrid(count);
        double upper = 0;
        double lower = 0;
        double mass = 0;
        double usualMass = masses.isEmpty() ? 0 : PlainMath.exp(masses.logMean());
        boolean tailIsSpent = false;
        for (int node = 0; node < nodes; node++) {
            if (tailIsSpent) {
                lower += levels.weight(node);
            } else {
                table.integrate(predictor + levels.shift(node), variance, integrals);
                upper += levels.weight(node) * integrals.upper();
                lower += levels.weight(node) * integrals.lower();
                mass += levels.weight(node) * PlainMath.exp(integrals.logMass());
                // The upper tail, which also bounds the mass, only falls from here on.
                tailIsSpent = integrals.upper() < NEGLIGIBLE * Math.max(mass, usualMass);
            }
        }
        sums.add(upper, lower);
        masses.add(PlainMath.log(Math.max(mass, Double.MIN_NORMAL)));
    }
}
