package org.loomap.results.analysis.watchdog;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loomap.messages.Topic;
import org.loomap.results.analysis.Stage;
import org.loomap.service.Positions;

/**
 * Tells when all of an analysis's messages must have arrived, however slow the work. It takes the pipeline's topics in
 * turn: it notes where one ends, and waits until its consumers have got that far.
 */
final class DeliveryCheck {
    private final Queue<Topic> ahead;
    private final Set<Integer> fitPartitions;
    private @Nullable List<Long> notedEnds;

    /** Of the fits it follows only these partitions, since another analysis's fit may hold one for hours. */
    DeliveryCheck(Stage stage, Set<Integer> fitPartitions) {
        this.ahead = new ArrayDeque<>(
                stage.isOnWorkers()
                        ? List.of(Topic.REFITS, Topic.REPORTS, Topic.DEAD_LETTERS)
                        : List.of(Topic.FITS, Topic.TILES, Topic.PARTIALS, Topic.REPORTS, Topic.DEAD_LETTERS));
        this.fitPartitions = fitPartitions;
    }

    /** Moves on as far as these positions allow, and returns whether the last topic is passed. */
    boolean advance(Positions now) {
        while (!ahead.isEmpty()) {
            Topic topic = ahead.element();
            List<Long> wanted = notedEnds == null ? now.ends(topic) : notedEnds;
            notedEnds = wanted;
            // A topic that was made anew ends before its old notedEnds.
            if (IntStream.range(0, Math.min(wanted.size(), now.ends(topic).size()))
                    .filter(partition -> topic != Topic.FITS || fitPartitions.contains(partition))
                    .anyMatch(partition -> now.handled(topic).get(partition)
                            < Math.min(wanted.get(partition), now.ends(topic).get(partition)))) {
                return false;
            }
            ahead.remove();
            notedEnds = null;
        }
        return true;
    }
}
