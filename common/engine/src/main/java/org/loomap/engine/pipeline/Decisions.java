package org.loomap.engine.pipeline;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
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

    /** They share one fit of the second model, and their outcomes must fit in a message. */
    private static final int MOST_OPINIONS_IN_A_TASK = 8000;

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

    /**
     * The refits to make next, given all that were made: first those of areas and groups, then second opinions on whatever
     * stands out after them, and then none.
     */
    public static List<RefitTask> refits(
            Dataset data, Settings settings, Convergence convergence, Estimates estimates, List<Refit> made) {
        List<RefitTask> tasks = new ArrayList<>();
        if (made.isEmpty()) {
            List<Integer> groups = IntStream.range(0, data.groups().size())
                    .filter(group -> Question.GROUP.canBeAsked(data, group))
                    .boxed()
                    .toList();
            tasks.addAll(tasks(Question.GROUP, groups, Fitter.SIDE_BY_SIDE, convergence));
            tasks.addAll(
                    tasks(Question.AREA, areasToRefit(data, settings, estimates), Fitter.SIDE_BY_SIDE, convergence));
        }
        if (tasks.isEmpty()
                && SecondOpinions.areNeeded(data, settings)
                && Refit.of(Question.SECOND_OPINION, made).isEmpty()) {
            List<Integer> standingOut = SecondOpinions.standingOut(AreaAnswers.of(data, settings, estimates, made));
            tasks.addAll(tasks(Question.SECOND_OPINION, standingOut, MOST_OPINIONS_IN_A_TASK, convergence));
        }
        return tasks;
    }

    private static List<RefitTask> tasks(Question question, List<Integer> subjects, int size, Convergence convergence) {
        return Fitter.groups(subjects, size).stream()
                .map(some -> new RefitTask(question, some, convergence.memory()))
                .toList();
    }

    /** Worst first, so that areas that will take about as long share a task, and the longest tasks start first. */
    private static List<Integer> areasToRefit(Dataset data, Settings settings, Estimates estimates) {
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
        return candidates.stream()
                .sorted(Comparator.comparingDouble(candidate -> candidate.tests.effectiveDraws()))
                .limit(settings.loocv() == Loocv.ALL ? data.size() : settings.maxRefits())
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
