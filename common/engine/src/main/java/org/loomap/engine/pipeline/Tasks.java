package org.loomap.engine.pipeline;

import java.util.List;
import java.util.stream.IntStream;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.Settings;
import org.loomap.engine.step.Convergence;
import org.loomap.engine.step.Question;
import org.loomap.engine.step.RefitTask;

/** Cuts work into tasks: many, so that every thread and replica gets a share, but each worth the messages that it costs. */
final class Tasks {
    /** In updates of one effect: a tenth of a second or two. */
    private static final double WORTH_A_TASK = 8e6;

    private static final int USUAL_REFIT_SWEEPS = 1000;

    /** Refits differ in length, and this many tasks or more leave little waiting for the last. */
    private static final int ENOUGH_REFIT_TASKS = 32;

    /** They share one fit of the second model, and their outcomes must fit in a message. */
    private static final int MOST_OPINIONS_IN_A_TASK = 8000;

    private Tasks() {}

    static boolean isShortFit(int areas, Settings settings) {
        return workOfAChain(areas, settings) * settings.chains() <= WORTH_A_TASK;
    }

    static List<List<Integer>> chains(int areas, Settings settings) {
        int groups = (int) Math.ceil(Math.min(1, workOfAChain(areas, settings) / WORTH_A_TASK) * settings.chains());
        return inGroupsOf(
                (settings.chains() + groups - 1) / groups,
                IntStream.range(0, settings.chains()).boxed().toList());
    }

    static List<RefitTask> refits(Dataset data, Question question, List<Integer> subjects, Convergence convergence) {
        double size = question == Question.SECOND_OPINION && subjects.size() > SecondFit.MOST_REFITS
                ? MOST_OPINIONS_IN_A_TASK
                : Math.min(
                        (double) subjects.size() / ENOUGH_REFIT_TASKS, WORTH_A_TASK / USUAL_REFIT_SWEEPS / data.size());
        return inGroupsOf((int) Math.max(1, Math.ceil(size)), subjects).stream()
                .map(some -> new RefitTask(question, some, convergence.memory()))
                .toList();
    }

    private static double workOfAChain(int areas, Settings settings) {
        return areas * (settings.warmup() + (double) settings.draws() * settings.thin());
    }

    private static <T> List<List<T>> inGroupsOf(int size, List<T> items) {
        return IntStream.range(0, (items.size() + size - 1) / size)
                .mapToObj(group -> items.subList(group * size, Math.min(items.size(), (group + 1) * size)))
                .toList();
    }
}
