package org.loomap.engine.detect.total;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.loomap.engine.detect.baseline.Baseline;
import org.loomap.engine.detect.baseline.History;
import org.loomap.engine.detect.count.Forecast;
import org.loomap.engine.detect.count.Onset;
import org.loomap.engine.detect.count.Surprise;
import org.loomap.engine.detect.count.Tally;
import org.loomap.engine.numeric.Normal;
import org.loomap.engine.numeric.PlainMath;
import org.loomap.engine.observation.OddsForm;

/**
 * Tests the map's total by two yardsticks: the periods just before, for a jump in one period or over a few; and earlier
 * years, for a level that stays high. Each of the three tests has a third of the chance of an alarm.
 */
public final class TotalTest {
    private static final int TESTS = 3;

    /** The scales of the level's model are estimates; their prior is worth so many periods. */
    private static final double PRIOR_DEGREES = 4;

    /** @param risk how many times the forecast its periods had */
    private record Jump(double p, double risk) {}

    /** A season's height, as so many times the mean of the year. */
    private static final double SHARPEST_SEASON = 8;

    private final LevelModel model;
    private final History history;
    private final Tally[] tallies;
    private final EarlierYears years;
    private final Forecast[] oneStep;

    /** The first period of the longer jump. */
    private final int recent;

    private final Jump longerJump;
    private final double pOfJump;
    private final double pOfYears;

    /** @param leftOut the areas of local outbreaks, which are no rise everywhere */
    public TotalTest(Baseline baseline, LevelModel model, BitSet leftOut) {
        this.model = model;
        history = baseline.history;
        oneStep = model.forecasts();
        years = new EarlierYears(model);
        int tested = history.tested();
        recent = Math.max(1, history.learntBefore(tested, 1) - 1);
        tallies = new Tally[history.periods()];
        Arrays.setAll(tallies, period -> baseline.total(period, period < recent ? new BitSet() : leftOut));
        longerJump = longerJump();
        pOfJump = Math.min(Math.min(p(tested, oneStep[tested]), pOfFew(tested)), longerJump.p());
        pOfYears = p(tested, years.forecast(tested));
    }

    public double p() {
        return Math.min(1, TESTS * Math.min(pOfJump, pOfYears));
    }

    /** How many of these earlier periods were as high by either yardstick. */
    public int asStrong(int first, int end) {
        int count = 0;
        for (int period = first; period < end; period++) {
            count += pOf(period) <= p() ? 1 : 0;
        }
        return count;
    }

    /** Of an earlier period by itself. */
    public double pOf(int period) {
        return TESTS * Math.min(p(period, oneStep[period]), p(period, years.forecast(period)));
    }

    /** The first period of the rise. */
    public int since() {
        Forecast[] usual = pOfYears < pOfJump ? forecasts(0) : oneStep;
        int tested = history.tested();
        double ofLast = tallies[tested].level() / (pOfYears < pOfJump ? usual : forecasts(recent))[tested].median();
        boolean isLonger = longerJump.p() <= Math.min(pOfJump, pOfYears);
        double risk = Math.max(1, isLonger ? longerJump.risk() : ofLast);
        return Onset.of(
                tested,
                isLonger ? recent : tested,
                period -> {
                    double mean = usual[period].isKnown() ? tallies[period].size() * usual[period].median() : 0;
                    double weight = mean > 0 ? 1 / (1 + mean * usual[period].logVariance()) : 0;
                    return new Tally(weight * tallies[period].cases(), weight * mean);
                },
                risk);
    }

    /** What the yardstick that tells more expects from this period on, had there been no rise. */
    public Forecast[] forecasts(int since) {
        Forecast[] forecasts = oneStep.clone();
        LevelFilter before = model.filter().until(since);
        for (int period = since; period < forecasts.length; period++) {
            forecasts[period] = pOfYears < pOfJump ? years.forecast(period) : before.forecast(period);
        }
        return forecasts;
    }

    private Jump longerJump() {
        double[] sizes = new double[history.periods() - recent];
        double cases = 0;
        for (int k = 0; k < sizes.length; k++) {
            sizes[k] = tallies[recent + k].size();
            cases += tallies[recent + k].cases();
        }
        LevelFilter before = model.filter().until(recent);
        Forecast sum = before.forecastOfSum(sizes);
        Tally last = tallies[history.tested()];
        Forecast usual = before.forecast(history.tested());
        double mean = last.size() * usual.median();
        double weight = 1 / (1 + mean * usual.logVariance());
        boolean over =
                cases <= sum.median() || Onset.isOver(weight * last.cases(), weight * mean, cases / sum.median());
        double p = IntStream.range(recent, history.tested())
                .mapToDouble(this::pOfFew)
                .reduce(p(cases, sum), Math::min);
        return new Jump(over ? 1 : p, cases / sum.median());
    }

    /**
     * For a group with few cases or none, whose lognormal forecast allows far more than its past does. Chernoff's bound on
     * the chance that so many of all its cases fall from this period on, even at the height of a sharp season.
     */
    private double pOfFew(int first) {
        if (!history.isOfAGroup) {
            return 1;
        }
        Tally past = Tally.NONE;
        Tally now = Tally.NONE;
        for (int period = 0; period < tallies.length; period++) {
            if (period < first) {
                past = past.plus(tallies[period].cases(), tallies[period].size() / SHARPEST_SEASON);
            } else {
                now = now.plus(tallies[period].cases(), tallies[period].size());
            }
        }
        double level = past.plus(now.cases(), now.size()).level();
        return now.cases() > level * now.size()
                ? PlainMath.exp(-OddsForm.poissonDeviance(now.cases(), level * now.size())
                        - OddsForm.poissonDeviance(past.cases(), level * past.size()))
                : 1;
    }

    private double p(int period, Forecast level) {
        Tally tally = tallies[period];
        return p(tally.cases(), new Forecast(tally.size() * level.median(), level.logVariance()));
    }

    /** From the signed root of the deviance, with half a case less for the count's own chance. */
    private double p(double cases, Forecast count) {
        if (!(count.median() > 0 && cases - 0.5 > count.median())) {
            return 1;
        }
        double deviance =
                Surprise.of(cases - 0.5, count.median(), count.logVariance()).deviance();
        return PlainMath.exp(
                Normal.logCdf(-Math.sqrt(2 * Surprise.studentised(deviance, PRIOR_DEGREES + history.tested()))));
    }
}
