package org.loomap.formats.memory;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.counts.Counts;
import org.loomap.engine.counts.Dimension;
import org.loomap.engine.input.Period;
import org.loomap.engine.input.Series;
import org.loomap.formats.watch.Removal;
import org.loomap.formats.watch.Spans;

/** A series' periods that are not yet history, beside what they were at the last run. */
final class Recent {
    final List<Stored.Period> periods;

    /** Those that are new or have other counts, in order of time. */
    final List<Stored.Period> changed;

    private final List<Stored.Period> before;
    private final boolean hasDelays;
    private final Map<String, Period> byLabel = new HashMap<>();

    /** @param personal whether its places may be homes, which a digest of a few cases would give away */
    Recent(Series series, boolean personal, List<Stored.Period> before) {
        this.before = before;
        hasDelays = series.reporting().hasDelays();
        List<Period> all = series.periods();
        all.forEach(period -> byLabel.put(period.label(), period));
        long first = all.get(all.size() - 1).step() - Spans.horizon(series.interval());
        periods = all.stream()
                .filter(period -> period.step() >= first)
                .map(period -> new Stored.Period(
                        period.label(),
                        cases(period),
                        digest((personal ? cases(period) : byArea(period, series)) + " " + byGroup(period.counts()))))
                .toList();
        // A table that ends earlier than the last has older periods among its recent ones.
        Period start = before.isEmpty() ? null : byLabel.get(before.get(0).label());
        int older = start == null
                ? 0
                : (int) all.stream()
                        .filter(period -> period.step() >= first && period.step() < start.step())
                        .count();
        changed = periods.stream()
                .skip(older)
                .filter(period -> !before.contains(period))
                .toList();
    }

    /** Null if none has changed. With dates of report, what is learnt of earlier periods is in the tests since the last run. */
    @Nullable
    String firstToTest() {
        if (changed.isEmpty()) {
            return null;
        }
        String lastTested =
                hasDelays && !before.isEmpty() ? before.get(before.size() - 1).label() : null;
        return periods.stream()
                .map(Stored.Period::label)
                .filter(label -> label.equals(lastTested))
                .findFirst()
                .orElse(changed.get(0).label());
    }

    /** Whether it has lost its last period, and not merely moved on beyond all of them. */
    boolean endsEarlier() {
        return before.stream().anyMatch(period -> byLabel.containsKey(period.label()))
                && !byLabel.containsKey(before.get(before.size() - 1).label());
    }

    /** Periods that have dropped off the start of a rolling export are no loss. */
    void addLosses(String name, Removal removal) {
        before.stream()
                .dropWhile(period -> !byLabel.containsKey(period.label()))
                .forEach(period -> {
                    Period now = byLabel.get(period.label());
                    removal.add(name, period.label(), (double) period.cases(), now == null ? 0 : (double) cases(now));
                });
    }

    static String digest(String text) {
        return UUID.nameUUIDFromBytes(text.getBytes(UTF_8)).toString().substring(0, 8);
    }

    private static long cases(Period period) {
        return Math.round(period.counts().knownCases());
    }

    private static String byArea(Period period, Series series) {
        List<String> ids = series.atlas().ids();
        return IntStream.range(0, period.size())
                .filter(period::hasCount)
                .mapToObj(area -> ids.get(area) + "=" + (long) period.observed(area))
                .collect(Collectors.joining(" "));
    }

    /** A serotype that comes late changes no count, and may yet make a signal. */
    private static String byGroup(Counts cells) {
        Counts parts = cells.breakdown();
        Map<String, Long> cases = new HashMap<>();
        for (Dimension column : parts.dimensions()) {
            for (int part = 0; column.hasGroups() && part < parts.size(); part++) {
                int key = parts.key(column, part);
                if (key >= 0 && key < column.values().size()) {
                    cases.merge(column.name() + column.values().get(key), (long) parts.cases(part), Long::sum);
                }
            }
        }
        return cases.entrySet().stream().map(String::valueOf).sorted().collect(Collectors.joining(" "));
    }
}
