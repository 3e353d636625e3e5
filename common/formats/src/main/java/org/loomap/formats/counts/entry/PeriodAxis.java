package org.loomap.formats.counts.entry;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.loomap.engine.input.Interval;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Option;
import org.loomap.formats.period.Timeline;
import org.loomap.formats.reshape.PeriodColumn;

/**
 * The periods that entries are numbered by, in order of time.
 *
 * @param labels a single "" without a period column
 * @param title what {@link Timeline} is told of the labels' column
 */
public record PeriodAxis(List<String> labels, Timeline timeline, String title) {
    public static final PeriodAxis NONE = new PeriodAxis(List.of(""), Timeline.of(List.of()), "");

    /** Spellings of one period are merged, under the first, or kept apart. */
    public static PeriodAxis of(Collection<String> labels, String title, AnalysisOptions options, boolean merged) {
        Timeline timeline = PeriodColumn.timeline(labels, title, options);
        Set<Long> steps = new HashSet<>();
        return new PeriodAxis(
                timeline.inOrder().stream()
                        .filter(label -> steps.add(timeline.step(label)) || !merged)
                        .toList(),
                timeline,
                title);
    }

    public int size() {
        return labels.size();
    }

    /** The index of each of these labels, in any spelling; -1 for a period that is not here. */
    public int[] indices(List<String> others) {
        Map<String, Integer> byLabel = new HashMap<>();
        Map<Long, Integer> byStep = new HashMap<>();
        for (int k = 0; k < labels.size(); k++) {
            byLabel.put(labels.get(k), k);
            byStep.putIfAbsent(timeline.step(labels.get(k)), k);
        }
        return others.stream()
                .mapToInt(label -> byLabel.getOrDefault(
                        label, byStep.getOrDefault(timeline.find(label).orElse(Long.MIN_VALUE), -1)))
                .toArray();
    }

    /** Whether a step of the timeline, with a row or without, is pooled under this label. */
    public boolean isPooledInto(long step, String pooled, Interval interval) {
        return timeline.labelAt(step)
                .filter(label -> timeline.pooled(label, interval).equals(pooled))
                .isPresent();
    }

    /** For each label that of its period after {@code --interval}. A line list's are pooled already. */
    public List<String> pooledLabels(AnalysisOptions options) {
        Interval interval = PeriodColumn.pooling(options);
        return interval == null || options.isOn(Option.LINE_LIST)
                ? labels
                : labels.stream().map(label -> timeline.pooled(label, interval)).toList();
    }

    public PeriodAxis withoutFirst() {
        return new PeriodAxis(labels.subList(1, labels.size()), timeline, title);
    }

    /** With more periods of the same timeline. */
    public PeriodAxis with(List<String> more) {
        return new PeriodAxis(
                Stream.concat(labels.stream(), more.stream())
                        .sorted(Comparator.comparingLong(timeline::step))
                        .toList(),
                timeline,
                title);
    }
}
