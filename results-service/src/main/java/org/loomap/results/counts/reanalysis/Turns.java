package org.loomap.results.counts.reanalysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.loomap.results.analysis.WaitingAnalyses.Share;
import org.loomap.results.analysis.WaitingAnalyses.Turn;

/**
 * Shares out the pipeline. Its topics are first in, first out, so analyses are let in only as fast as they can be worked
 * on, and the rest wait where their order can still be chosen: live counts before history, then the study with the
 * fewest under way, then its latest period.
 */
final class Turns {
    private final List<Turn> due;
    private final Map<Share, Integer> underWay = new HashMap<>();
    private final int width;
    private int history;

    /** The width is how many fits can run at once. Each study's live counts may fill it, and so may all history together. */
    Turns(List<Turn> due, List<Share> inPipeline, int width) {
        this.due = new ArrayList<>(due);
        this.width = width;
        inPipeline.forEach(this::add);
    }

    /** Takes the next from those that may start. */
    Optional<Turn> next() {
        Optional<Turn> next = due.stream()
                .filter(this::hasRoom)
                .min(Comparator.comparing((Turn turn) -> !turn.live())
                        .thenComparingInt(turn -> count(turn.study(), turn.live()))
                        .thenComparingInt(turn -> -turn.ordinal())
                        .thenComparing(Turn::due));
        next.ifPresent(due::remove);
        return next;
    }

    void started(Turn turn) {
        if (!turn.replaces()) {
            add(new Share(turn.study(), turn.live()));
        }
    }

    private boolean hasRoom(Turn turn) {
        int own = count(turn.study(), turn.live());
        // A study with none under way never waits for another's, which may run for hours.
        return turn.replaces() || own == 0 || (turn.live() ? own : history) < width;
    }

    private int count(UUID study, boolean live) {
        return underWay.getOrDefault(new Share(study, live), 0);
    }

    private void add(Share share) {
        underWay.merge(share, 1, Integer::sum);
        history += share.live() ? 0 : 1;
    }
}
