package org.loomap.engine.pipeline;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.loomap.engine.answer.AreaAnswers;
import org.loomap.engine.answer.SecondOpinions;
import org.loomap.engine.answer.Summaries;
import org.loomap.engine.diagnostic.Traces;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.Loocv;
import org.loomap.engine.input.Settings;
import org.loomap.engine.result.AnalysisResult;
import org.loomap.engine.result.AreaResult;
import org.loomap.engine.result.LooTest;
import org.loomap.engine.result.Parameter;
import org.loomap.engine.sampler.Sampler;
import org.loomap.engine.step.AreaEstimate;
import org.loomap.engine.step.Convergence;
import org.loomap.engine.step.Estimates;
import org.loomap.engine.step.Layout;
import org.loomap.engine.step.Question;
import org.loomap.engine.step.Refit;
import org.loomap.engine.step.RefitTask;
import org.loomap.engine.step.Trace;

/** Every choice between the steps of an analysis, so that one process and the pipeline choose alike. */
public final class Decisions {
    private static final int GROWTH_PER_EXTENSION = 3;

    /** Keeps a refit's warm-up bounded after a fit that hardly moved. */
    private static final int LONGEST_MEMORY = 500;

    private Decisions() {}

    /** The chains, in the groups that one request to a sampler asks for. */
    public static List<List<Integer>> chainGroups(int areas, Settings settings) {
        return Tasks.chains(areas, settings);
    }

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

    /** Whether to carry on for another round, in which the gaps between draws are three times as long. */
    public static boolean shouldExtend(Settings settings, Convergence convergence) {
        return !convergence.converged() && convergence.round() < settings.maxExtensions();
    }

    /** The first {@link #refits}, if they can be named before the estimates are merged; otherwise none. */
    public static List<RefitTask> earlyRefits(Dataset data, Settings settings, Convergence convergence) {
        if (settings.loocv() != Loocv.ALL) {
            return List.of();
        }
        List<Integer> areas = IntStream.range(0, data.size())
                .filter(data::hasCount)
                .boxed()
                .sorted(Comparator.comparingDouble(
                        area -> -Math.abs(Math.sqrt(data.observed(area)) - Math.sqrt(data.expected(area)))))
                .toList();
        return firstRefits(data, areas, convergence);
    }

    /**
     * The refits to make next, given all that were made: first those of areas and groups, then second opinions on whatever
     * stands out after them, and then none.
     */
    public static List<RefitTask> refits(
            Dataset data, Settings settings, Convergence convergence, Estimates estimates, List<Refit> made) {
        if (made.isEmpty()) {
            List<RefitTask> first = switch (settings.loocv()) {
                case ALL -> earlyRefits(data, settings, convergence);
                case AUTO -> firstRefits(data, areasThatFail(data, settings, estimates), convergence);
                case NONE -> firstRefits(data, List.of(), convergence);
            };
            if (!first.isEmpty()) {
                return first;
            }
        }
        if (!SecondOpinions.areNeeded(data, settings)
                || !Refit.of(Question.SECOND_OPINION, made).isEmpty()) {
            return List.of();
        }
        List<AreaResult> areas = AreaAnswers.of(data, settings, estimates, made);
        // A tail that was noisy under the first model needs many draws under the second, so it should not start last.
        List<Integer> standingOut = SecondOpinions.standingOut(areas).stream()
                .sorted(Comparator.comparingDouble(area -> -relativeError(areas.get(area))))
                .toList();
        return Tasks.refits(data, Question.SECOND_OPINION, standingOut, convergence);
    }

    private static double relativeError(AreaResult area) {
        LooTest test = Objects.requireNonNull(area.test());
        return test.mcse() / Math.min(test.p(), test.pLower());
    }

    /** The areas come with the likely longest refits first. */
    private static List<RefitTask> firstRefits(Dataset data, List<Integer> areas, Convergence convergence) {
        List<Integer> groups = IntStream.range(0, data.groups().size())
                .filter(group -> Question.GROUP.canBeAsked(data, group))
                .boxed()
                .toList();
        List<RefitTask> tasks = new ArrayList<>(Tasks.refits(data, Question.GROUP, groups, convergence));
        tasks.addAll(Tasks.refits(data, Question.AREA, areas, convergence));
        return tasks;
    }

    /** Worst first. */
    private static List<Integer> areasThatFail(Dataset data, Settings settings, Estimates estimates) {
        record Candidate(int area, AreaEstimate.Tests tests) {}
        List<Candidate> candidates = new ArrayList<>();
        for (int area = 0; area < estimates.areas().size(); area++) {
            AreaEstimate.Tests tests = estimates.areas().get(area).tests();
            if (tests != null && !AreaAnswers.weightsHold(data, settings, area, tests)) {
                candidates.add(new Candidate(area, tests));
            }
        }
        return candidates.stream()
                .sorted(Comparator.comparingDouble(candidate -> candidate.tests.effectiveDraws()))
                .limit(settings.maxRefits())
                .map(Candidate::area)
                .toList();
    }

    /** The result, from the refits made so far, in any order. */
    public static AnalysisResult conclude(
            Dataset data, Settings settings, Convergence convergence, Estimates estimates, List<Refit> refits) {
        List<AreaResult> areas = AreaAnswers.of(data, settings, estimates, refits);
        return new AnalysisResult(areas, Summaries.of(data, settings, convergence, estimates, refits, areas));
    }

    /** How many times longer than the first a round is. */
    static int stretch(int round) {
        return round == 0 ? 1 : GROWTH_PER_EXTENSION * stretch(round - 1);
    }
}
