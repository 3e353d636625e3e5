package org.loomap.engine.answer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.diagnostic.ParetoShape;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.Settings;
import org.loomap.engine.numeric.Normal;
import org.loomap.engine.result.AreaResult;
import org.loomap.engine.result.Flag;
import org.loomap.engine.result.LooTest;
import org.loomap.engine.result.Method;
import org.loomap.engine.result.Predictive;
import org.loomap.engine.step.AreaEstimate;
import org.loomap.engine.step.Estimates;
import org.loomap.engine.step.Question;
import org.loomap.engine.step.Refit;
import org.loomap.engine.step.Tails;

/** Each area's answer: its refit where it has one, and iIS otherwise. */
public final class AreaAnswers {
    private static final double LEAST_EFFECTIVE_SHARE = 0.02;
    private static final double LEAST_EFFECTIVE_DRAWS = 100;

    /**
     * A count that is predicted with a chance above 0.999, as a zero of a very rare disease is, has a p within 0.0005 of one
     * half. Its weights are at least 1, and average under 1.001. Pareto k sees only the shape of that tiny excess, which
     * would have to be ten times what all draws show before p moved by the error that a refit allows.
     */
    private static final double LOG_PRED_OF_A_SURE_COUNT = -0.001;

    /** A flag is borderline when the threshold is within this many standard errors of p. */
    private static final double BORDERLINE_ERRORS = 2;

    private AreaAnswers() {}

    /**
     * Whether an area's iIS weights pass both their checks. Those of an area with all the map's cases never hold, whatever
     * they show: without it the intercept falls further than any draw has been.
     */
    public static boolean weightsHold(Dataset data, Settings settings, int area, AreaEstimate.Tests tests) {
        int draws = settings.chains() * settings.draws();
        return !hasAllCases(data, area)
                && (tests.paretoK() <= ParetoShape.threshold(draws) || tests.logPred() > LOG_PRED_OF_A_SURE_COUNT)
                && tests.effectiveDraws() >= Math.max(LEAST_EFFECTIVE_DRAWS, LEAST_EFFECTIVE_SHARE * draws);
    }

    public static boolean hasAllCases(Dataset data, int area) {
        if (!(data.most(area) > 0)) {
            return false;
        }
        for (int step = 1; step < data.size(); step++) {
            if (data.most((area + step) % data.size()) > 0) {
                return false;
            }
        }
        return true;
    }

    public static List<AreaResult> of(Dataset data, Settings settings, Estimates estimates, List<Refit> made) {
        Map<Integer, Refit> refits = Refit.of(Question.AREA, made);
        List<AreaEstimate> areas = estimates.areas();
        double[] twoSided = new double[areas.size()];
        for (int area = 0; area < twoSided.length; area++) {
            AreaEstimate.Tests tests = areas.get(area).tests();
            // A suppressed count counts as a test that found nothing: the others are shown because they are high.
            twoSided[area] = tests == null
                    ? (data.hasRange(area) ? 1 : Double.NaN)
                    : 2 * answer(tests, refits.get(area)).smaller();
        }
        double[] q = benjaminiHochberg(twoSided);
        List<AreaResult> results = new ArrayList<>();
        for (int area = 0; area < q.length; area++) {
            AreaEstimate estimate = areas.get(area);
            AreaEstimate.Tests tests = estimate.tests();
            Refit refit = refits.get(area);
            results.add(new AreaResult(
                    estimate.risk(),
                    tests == null
                            ? null
                            : test(settings, tests, weightsHold(data, settings, area, tests), refit, q[area]),
                    refit == null
                            ? estimate.predictive()
                            : new Predictive(
                                    refit.effect(), estimate.predictive().fullData())));
        }
        return SecondOpinions.applied(data, settings, results, Refit.of(Question.SECOND_OPINION, made));
    }

    /** Adjusted p-values; NaN stays NaN and does not count as a test. */
    static double[] benjaminiHochberg(double[] p) {
        List<Integer> ascending = IntStream.range(0, p.length)
                .filter(area -> !Double.isNaN(p[area]))
                .boxed()
                .sorted(Comparator.comparingDouble(area -> p[area]))
                .toList();
        double[] q = p.clone();
        double least = 1;
        for (int rank = ascending.size(); rank >= 1; rank--) {
            int area = ascending.get(rank - 1);
            least = Math.min(least, p[area] * ascending.size() / rank);
            q[area] = least;
        }
        return q;
    }

    private static Tails answer(AreaEstimate.Tests tests, @Nullable Refit refit) {
        return refit == null ? tests.iis() : refit.p();
    }

    private static LooTest test(
            Settings settings, AreaEstimate.Tests tests, boolean weightsHold, @Nullable Refit refit, double q) {
        Tails p = answer(tests, refit);
        double mcse = refit == null ? tests.mcse() : refit.mcse();
        return new LooTest(
                tests.pch().upper(),
                tests.nis().upper(),
                tests.ghost().upper(),
                tests.iis().upper(),
                refit == null ? Double.NaN : refit.p().upper(),
                p.upper(),
                p.lower(),
                refit == null ? Method.IIS : Method.LOOCV,
                mcse,
                tests.paretoK(),
                refit == null ? weightsHold : refit.isReliable(),
                refit == null ? tests.logPred() : refit.logPred(),
                p.upper() < p.lower() ? -Normal.quantile(p.upper()) : Normal.quantile(p.lower()),
                q,
                Flag.of(p.upper(), p.lower(), settings.threshold()),
                Math.abs(p.smaller() - settings.threshold()) <= BORDERLINE_ERRORS * mcse,
                null);
    }
}
