package org.loomap.engine.answer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.Group;
import org.loomap.engine.input.Loocv;
import org.loomap.engine.input.Settings;
import org.loomap.engine.result.Agreement;
import org.loomap.engine.result.AreaResult;
import org.loomap.engine.result.Flag;
import org.loomap.engine.result.GroupTest;
import org.loomap.engine.result.LooTest;
import org.loomap.engine.result.Summary;
import org.loomap.engine.step.AreaEstimate;
import org.loomap.engine.step.Convergence;
import org.loomap.engine.step.Estimates;
import org.loomap.engine.step.Question;
import org.loomap.engine.step.Refit;
import org.loomap.engine.step.Tails;

/** What holds for an analysis as a whole. */
public final class Summaries {
    private Summaries() {}

    public static Summary of(
            Dataset data,
            Settings settings,
            Convergence convergence,
            Estimates estimates,
            List<Refit> made,
            List<AreaResult> areas) {
        Map<Integer, Refit> refits = Refit.of(Question.AREA, made);
        List<GroupTest> groups = groups(data, Refit.of(Question.GROUP, made));
        double[] logPreds = logPreds(areas);
        boolean allRefitted = settings.loocv() == Loocv.ALL && refits.size() == logPreds.length;
        return new Summary(
                convergence.parameters(),
                convergence.converged(),
                convergence.round(),
                Arrays.stream(logPreds).sum(),
                standardErrorOfSum(logPreds),
                refits.size(),
                Checks.of(data, settings, areas),
                allRefitted
                        ? new Agreement(
                                settings.threshold(),
                                score(settings, estimates, refits, AreaEstimate.Tests::pch),
                                score(settings, estimates, refits, AreaEstimate.Tests::nis),
                                score(settings, estimates, refits, AreaEstimate.Tests::ghost),
                                score(settings, estimates, refits, AreaEstimate.Tests::iis))
                        : null,
                settings,
                Warnings.of(data, settings, convergence, refits, areas, groups),
                groups,
                Refit.of(Question.SECOND_OPINION, made).isEmpty() ? null : SecondOpinions.model(data));
    }

    private static List<GroupTest> groups(Dataset data, Map<Integer, Refit> refits) {
        List<GroupTest> tests = new ArrayList<>();
        for (Group group : data.groups()) {
            Refit refit = refits.get(tests.size());
            List<Integer> counted =
                    group.areas().stream().filter(data::hasCount).sorted().toList();
            Tails p = refit == null ? new Tails(Double.NaN, Double.NaN) : refit.p();
            tests.add(new GroupTest(
                    group.name(),
                    group.areas().stream().map(data.ids()::get).toList(),
                    counted.stream().mapToDouble(data::observed).sum(),
                    counted.stream().mapToDouble(data::expected).sum(),
                    refit == null ? Double.NaN : refit.predicted(),
                    p.upper(),
                    p.lower(),
                    refit == null ? Double.NaN : refit.mcse(),
                    refit != null && refit.isReliable()));
        }
        return tests;
    }

    /** Of the areas that have a count. */
    static double[] logPreds(List<AreaResult> areas) {
        return areas.stream()
                .map(AreaResult::test)
                .filter(Objects::nonNull)
                .mapToDouble(LooTest::logPred)
                .toArray();
    }

    static double standardErrorOfSum(double[] terms) {
        double mean = Arrays.stream(terms).sum() / terms.length;
        double squares =
                Arrays.stream(terms).map(term -> (term - mean) * (term - mean)).sum();
        return Math.sqrt(squares * terms.length / (terms.length - 1));
    }

    private static Agreement.Score score(
            Settings settings,
            Estimates estimates,
            Map<Integer, Refit> refits,
            Function<AreaEstimate.Tests, Tails> method) {
        double errors = 0;
        int[][] table = new int[Flag.values().length][Flag.values().length];
        for (int area = 0; area < estimates.areas().size(); area++) {
            Refit refit = refits.get(area);
            AreaEstimate.Tests tests = estimates.areas().get(area).tests();
            if (refit != null && tests != null) {
                Tails estimate = method.apply(tests);
                // On the smaller tail, where the difference has its digits.
                errors += refit.p().upper() < refit.p().lower()
                        ? Math.abs(estimate.upper() - refit.p().upper())
                                / refit.p().upper()
                        : Math.abs(estimate.lower() - refit.p().lower())
                                / refit.p().lower();
                table[category(refit.p().upper(), refit.p().lower(), settings)][
                        category(estimate.upper(), estimate.lower(), settings)]++;
            }
        }
        List<List<Integer>> rows = new ArrayList<>();
        for (int[] row : table) {
            rows.add(Arrays.stream(row).boxed().toList());
        }
        return new Agreement.Score(100 * errors / refits.size(), List.copyOf(rows));
    }

    private static int category(double upper, double lower, Settings settings) {
        return switch (Flag.of(upper, lower, settings.threshold())) {
            case HIGH -> 0;
            case NONE -> 1;
            case LOW -> 2;
        };
    }
}
