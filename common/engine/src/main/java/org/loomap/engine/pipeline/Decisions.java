package org.loomap.engine.pipeline;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.loomap.engine.answer.AreaAnswers;
import org.loomap.engine.answer.Summaries;
import org.loomap.engine.diagnostic.Traces;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.Loocv;
import org.loomap.engine.input.Settings;
import org.loomap.engine.result.AnalysisResult;
import org.loomap.engine.result.AreaResult;
import org.loomap.engine.result.Parameter;
import org.loomap.engine.sampler.Sampler;
import org.loomap.engine.step.AreaEstimate;
import org.loomap.engine.step.Convergence;
import org.loomap.engine.step.Estimates;
import org.loomap.engine.step.Layout;
import org.loomap.engine.step.Refit;
import org.loomap.engine.step.RefitTask;
import org.loomap.engine.step.Trace;

/** Every choice between the steps of an analysis, so that one process and the pipeline choose alike. */
public final class Decisions {
    private static final int GROWTH_PER_EXTENSION = 3;

    /** Keeps a refit's warm-up bounded after a fit that hardly moved. */
    private static final int LONGEST_MEMORY = 500;

    private Decisions() {}

    /** Judges a round from all its traces, in any order. */
    public static Convergence convergence(Dataset data, Settings settings, int round, List<Trace> traces) {
        Layout layout = Layout.of(data.size(), settings);
        List<Parameter> parameters = Traces.summarise(Sampler.parameterNames(data, settings.model()), layout, traces);
        double leastEss =
                parameters.stream().mapToDouble(Parameter::essBulk).min().orElseThrow();
        double memory = (double) layout.totalDraws() * settings.thin() * stretch(round) / leastEss;
        return new Convergence(
                parameters,
                parameters.stream().allMatch(Traces::hasConverged),
                round,
                memory < LONGEST_MEMORY ? (int) Math.ceil(memory) : LONGEST_MEMORY);
    }

    /** Whether to run the next round, in which warm-up and the gaps between draws are three times as long. */
    public static boolean shouldExtend(Settings settings, Convergence convergence) {
        return !convergence.converged() && convergence.round() < settings.maxExtensions();
    }

    /** The refits to make. Areas that will take about as long share a task, and the longest tasks come first. */
    public static List<RefitTask> refits(
            Dataset data, Settings settings, Convergence convergence, Estimates estimates) {
        record Candidate(int area, AreaEstimate.Tests tests) {}
        List<Candidate> candidates = new ArrayList<>();
        for (int area = 0; area < data.size(); area++) {
            AreaEstimate.Tests tests = estimates.areas().get(area).tests();
            if (tests != null
                    && (settings.loocv() == Loocv.ALL
                            || (settings.loocv() == Loocv.AUTO && !AreaAnswers.weightsHold(settings, tests)))) {
                candidates.add(new Candidate(area, tests));
            }
        }
        List<Integer> areas = candidates.stream()
                .sorted(Comparator.comparingDouble(candidate -> candidate.tests.effectiveDraws()))
                .limit(settings.loocv() == Loocv.ALL ? data.size() : settings.maxRefits())
                .map(Candidate::area)
                .toList();
        return Fitter.groups(areas, Fitter.GROUP).stream()
                .map(group -> new RefitTask(group, convergence.memory()))
                .toList();
    }

    /** The result, from the refits made so far, in any order. */
    public static AnalysisResult conclude(
            Dataset data, Settings settings, Convergence convergence, Estimates estimates, List<Refit> refits) {
        Map<Integer, Refit> byArea = new HashMap<>();
        refits.forEach(refit -> byArea.put(refit.area(), refit));
        List<AreaResult> areas = AreaAnswers.of(settings, estimates, byArea);
        return new AnalysisResult(areas, Summaries.of(data, settings, convergence, estimates, byArea, areas));
    }

    /** How many times longer than the first a round is. */
    static int stretch(int round) {
        return round == 0 ? 1 : GROWTH_PER_EXTENSION * stretch(round - 1);
    }
}
