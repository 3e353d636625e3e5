package org.loomap.engine.step;

import java.util.List;

/**
 * A few refits, each on its own, that one worker makes in turn.
 *
 * @param subjects see {@link Question}
 * @param memory the sweeps over which the full-data fit forgot its past; it sets a refit's warm-up and least length
 */
public record RefitTask(Question question, List<Integer> subjects, int memory) {
    public RefitTask {
        subjects = List.copyOf(subjects);
    }

    /** Whether these are the outcomes of exactly this task. */
    public boolean isAnsweredBy(List<Refit> refits) {
        return refits.stream().allMatch(refit -> refit.question() == question)
                && refits.stream()
                        .map(Refit::subject)
                        .sorted()
                        .toList()
                        .equals(subjects.stream().sorted().toList());
    }
}
