package org.loomap.engine.step;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.loomap.engine.result.Predictive;

/**
 * The outcome of fitting without a set of cells.
 *
 * @param logPred NaN for a group
 * @param predicted a group's mean total; NaN for an area
 * @param precise false where the refit reached its cap without telling the smaller tail to within a tenth
 * @param converged false where the quarters of its chain still disagreed at the cap
 * @param effect an area's left-out effect; empty for the other questions
 */
public record Refit(
        Question question,
        int subject,
        Tails p,
        double mcse,
        double logPred,
        double predicted,
        int draws,
        boolean precise,
        boolean converged,
        List<Predictive.Component> effect) {
    public Refit {
        effect = List.copyOf(effect);
    }

    public boolean isReliable() {
        return precise && converged;
    }

    /** Those that answer one question, by subject. */
    public static Map<Integer, Refit> of(Question question, List<Refit> refits) {
        Map<Integer, Refit> bySubject = new TreeMap<>();
        refits.stream()
                .filter(refit -> refit.question == question)
                .forEach(refit -> bySubject.put(refit.subject, refit));
        return bySubject;
    }
}
