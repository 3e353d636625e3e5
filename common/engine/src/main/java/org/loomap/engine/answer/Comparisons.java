package org.loomap.engine.answer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.loomap.engine.input.Model;
import org.loomap.engine.result.AnalysisResult;
import org.loomap.engine.result.AreaResult;
import org.loomap.engine.result.Comparison;
import org.loomap.engine.result.Comparison.Difference;
import org.loomap.engine.result.Flag;
import org.loomap.engine.result.LooTest;
import org.loomap.engine.result.ModelChecks;

/** Ranks models by how well each predicts left-out counts. */
public final class Comparisons {
    /** A lead must pass two standard errors and this size, below which the error itself is unsure (Sivula et al.). */
    private static final double LEAST_CLEAR_LEAD = 4;

    private Comparisons() {}

    public static Comparison of(List<AnalysisResult> results) {
        if (results.size() < 2
                || results.stream().map(Comparisons::tested).distinct().count() > 1) {
            throw new IllegalArgumentException("a comparison needs two or more results of the same data");
        }
        List<AnalysisResult> ranked = results.stream()
                .sorted(Comparator.comparingDouble(result -> -result.summary().elpdLoo()))
                .toList();
        List<Difference> differences = new ArrayList<>();
        for (int better = 0; better < ranked.size(); better++) {
            for (int worse = better + 1; worse < ranked.size(); worse++) {
                differences.add(difference(ranked.get(better), ranked.get(worse)));
            }
        }
        return new Comparison(
                ranked.stream()
                        .map(result -> new Comparison.Entry(model(result), result.summary()))
                        .toList(),
                List.copyOf(differences),
                disputed(ranked),
                verdict(ranked, differences.subList(0, ranked.size() - 1)));
    }

    private static Difference difference(AnalysisResult better, AnalysisResult worse) {
        double[] gains = Summaries.logPreds(better.areas());
        double[] others = Summaries.logPreds(worse.areas());
        Arrays.setAll(gains, area -> gains[area] - others[area]);
        return new Difference(
                model(better), model(worse), Arrays.stream(gains).sum(), Summaries.standardErrorOfSum(gains));
    }

    private static List<Comparison.Disputed> disputed(List<AnalysisResult> ranked) {
        List<Comparison.Disputed> disputed = new ArrayList<>();
        for (int area = 0; area < ranked.get(0).areas().size(); area++) {
            int index = area;
            List<LooTest> tests = ranked.stream()
                    .map(result -> result.areas().get(index).test())
                    .filter(Objects::nonNull)
                    .toList();
            List<Flag> flags = tests.stream().map(LooTest::flag).toList();
            if (flags.stream().distinct().count() > 1) {
                disputed.add(new Comparison.Disputed(
                        area, tests.stream().map(LooTest::p).toList(), flags));
            }
        }
        return List.copyOf(disputed);
    }

    private static String verdict(List<AnalysisResult> ranked, List<Difference> fromBest) {
        List<String> close = new ArrayList<>();
        List<String> behind = new ArrayList<>();
        for (Difference difference : fromBest) {
            boolean clear = difference.elpdDiff() > Math.max(LEAST_CLEAR_LEAD, 2 * difference.se());
            (clear ? behind : close).add(Words.name(difference.worse()));
        }
        String best = Words.name(model(ranked.get(0)));
        StringBuilder verdict = new StringBuilder("The model " + best + " predicts left-out areas best.");
        if (!behind.isEmpty()) {
            verdict.append(" It is clearly better than ")
                    .append(Words.listed(behind))
                    .append('.');
        }
        if (!close.isEmpty()) {
            verdict.append(" The data cannot tell it from ")
                    .append(Words.listed(close))
                    .append(", so trust most the flags on which they agree.");
        }
        ModelChecks.Uniformity uniformity = ranked.get(0).summary().checks().uniformity();
        if (uniformity.distance() > uniformity.limit()) {
            verdict.append(" Even its p-values are not evenly spread: look for a missing covariate.");
        }
        List<String> doubtful = ranked.stream()
                .filter(result -> result.summary().codedWarnings().stream().anyMatch(Warnings::castsDoubtOnRanking))
                .map(result -> Words.name(model(result)))
                .toList();
        if (!doubtful.isEmpty()) {
            verdict.append(" The ranking is in doubt until the warnings are dealt with for ")
                    .append(Words.listed(doubtful))
                    .append('.');
        }
        return verdict.toString();
    }

    private static List<Boolean> tested(AnalysisResult result) {
        return result.areas().stream()
                .map(AreaResult::test)
                .map(Objects::nonNull)
                .toList();
    }

    private static Model model(AnalysisResult result) {
        return result.summary().settings().model();
    }
}
