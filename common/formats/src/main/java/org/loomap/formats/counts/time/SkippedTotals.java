package org.loomap.formats.counts.time;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.loomap.engine.input.Interval;
import org.loomap.formats.counts.entry.Origin;
import org.loomap.formats.counts.entry.PeriodAxis;
import org.loomap.formats.period.Timeline;
import org.loomap.formats.reshape.PeriodColumn;

/** The difference of two running totals holds the cases of all periods between them, for which one exposure is too small. */
public final class SkippedTotals {
    private SkippedTotals() {}

    /**
     * Each period's {@code PeriodCounts.stretch}, by its label after any pooling. A period that is cut short keeps 1: the
     * days that it has may be the busy ones, and would then look like a rise.
     *
     * @param totals the periods of the running totals
     */
    public static Map<String, Double> stretches(PeriodAxis totals, Origin origin) {
        Timeline timeline = totals.timeline();
        Interval pooling = PeriodColumn.pooling(origin.options());
        if (origin.absentIsZero()
                || origin.options().family().hasTrials()
                || timeline.gapCount() == 0
                || (pooling != null && timeline.poolingDoubt(pooling).isPresent())) {
            return Map.of();
        }
        List<String> labels = totals.labels();
        Map<String, Double> covered = new HashMap<>();
        Map<String, Double> exposed = new HashMap<>();
        for (int k = 1; k < labels.size(); k++) {
            long step = timeline.step(labels.get(k));
            String label = pooling == null ? labels.get(k) : timeline.pooled(labels.get(k), pooling);
            covered.merge(label, (double) (step - timeline.step(labels.get(k - 1))), Double::sum);
            if (pooling != null && origin.columns().fromPopulation) {
                exposed.computeIfAbsent(label, unused -> (double) stepsPooledWith(step, label, totals, pooling));
            } else {
                exposed.merge(label, 1.0, Double::sum);
            }
        }
        covered.replaceAll((label, steps) -> Math.max(1, steps / exposed.getOrDefault(label, steps)));
        return covered;
    }

    /** A population stands for the whole pooled period, whichever of its dates have rows. */
    private static long stepsPooledWith(long step, String pooled, PeriodAxis totals, Interval pooling) {
        return 1
                + LongStream.of(-1, 1)
                        .map(direction -> LongStream.iterate(step + direction, other -> other + direction)
                                .takeWhile(other -> totals.isPooledInto(other, pooled, pooling))
                                .count())
                        .sum();
    }
}
