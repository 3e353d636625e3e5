package org.loomap.results.outbreak;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.signal.Finding;
import org.loomap.formats.signal.SignalRow;

/** Decides what one test of a series means for its outbreaks. It changes nothing itself. */
final class Course {
    /** A signal that is back within this many periods is the same outbreak, which had only dipped below the limit. */
    static final int LONGEST_LULL = 3;

    /** A quiet total clears a rise everywhere only if it covers this share of the areas that showed the rise. */
    private static final double ENOUGH_OF_THE_MAP = 0.9;

    /**
     * An outbreak as it stood before the test.
     *
     * @param areas empty for a rise everywhere
     * @param lastSignal the ordinal of the period of its last signal
     * @param reported how many areas had a count then
     */
    record Known(UUID id, Set<String> areas, int lastSignal, int reported, boolean ended, boolean dismissed) {}

    /**
     * One tested period of a series.
     *
     * @param signals the strongest first
     * @param reported the areas with a count
     */
    record Test(
            int ordinal, List<SignalRow> signals, Set<String> reported, Function<String, List<String>> neighbours) {}

    sealed interface Change {}

    /** It has several signals if they are a pattern. */
    record Begins(List<SignalRow> signals) implements Change {}

    /** It has several signals if it has split, or is a pattern. */
    record GoesOn(Known outbreak, List<SignalRow> signals) implements Change {}

    record Ends(Known outbreak) implements Change {}

    record Joins(Known outbreak, Known older) implements Change {}

    private Course() {}

    /** The outbreaks are given oldest first. */
    static List<Change> after(Test test, List<Known> outbreaks) {
        List<Change> changes = new ArrayList<>();
        Map<Known, List<SignalRow>> continued = new LinkedHashMap<>();
        Map<Known, Known> met = new LinkedHashMap<>();
        for (Finding finding : Finding.among(test.signals)) {
            List<Known> matching = outbreaks.stream()
                    .filter(outbreak -> isOf(finding, outbreak, test))
                    .toList();
            Known owner = owner(matching);
            if (owner == null) {
                changes.add(new Begins(finding.parts()));
            } else {
                continued.computeIfAbsent(owner, unused -> new ArrayList<>()).addAll(finding.parts());
                matching.forEach(other -> met.putIfAbsent(other, owner));
            }
        }
        for (Known outbreak : outbreaks) {
            List<SignalRow> signals = continued.get(outbreak);
            Known older = met.get(outbreak);
            if (outbreak.lastSignal > test.ordinal) {
                continue;
            }
            if (signals != null) {
                changes.add(new GoesOn(outbreak, signals));
            } else if (!outbreak.ended && older != null) {
                changes.add(new Joins(outbreak, older));
            } else if (!outbreak.ended && wasLookedAt(outbreak, test)) {
                changes.add(new Ends(outbreak));
            }
        }
        return changes;
    }

    /** A test of the past raises and moves nothing. It only ends the outbreaks whose last signal it takes back. */
    static List<Known> takenBack(Test test, List<Known> outbreaks) {
        return outbreaks.stream()
                .filter(outbreak -> !outbreak.ended && outbreak.lastSignal == test.ordinal)
                .filter(outbreak ->
                        Finding.among(test.signals).stream().noneMatch(finding -> isOf(finding, outbreak, test)))
                .toList();
    }

    /** One that people are still following goes before one that has ended or was dismissed. */
    private static @Nullable Known owner(List<Known> matching) {
        return matching.stream()
                .filter(outbreak -> !outbreak.ended && !outbreak.dismissed)
                .findFirst()
                .orElse(matching.isEmpty() ? null : matching.get(0));
    }

    private static boolean isOf(Finding finding, Known outbreak, Test test) {
        if (outbreak.ended && (outbreak.dismissed || test.ordinal - outbreak.lastSignal > LONGEST_LULL)) {
            return false;
        }
        List<String> areas = finding.areas();
        if (areas.isEmpty() || outbreak.areas.isEmpty()) {
            return areas.isEmpty() && outbreak.areas.isEmpty();
        }
        Set<String> near = withNeighbours(outbreak.areas, test);
        // What was dismissed must not silence a signal that has spread beyond it.
        return outbreak.dismissed
                ? near.containsAll(areas) && !Collections.disjoint(outbreak.areas, areas)
                : !Collections.disjoint(near, areas);
    }

    /** Silence from areas that have not reported is no all-clear. A correction may take the signal's own counts back. */
    private static boolean wasLookedAt(Known outbreak, Test test) {
        return outbreak.lastSignal == test.ordinal
                || (outbreak.areas.isEmpty()
                        ? test.reported.size() >= ENOUGH_OF_THE_MAP * outbreak.reported
                        : test.reported.containsAll(outbreak.areas));
    }

    private static Set<String> withNeighbours(Collection<String> areas, Test test) {
        Set<String> near = new HashSet<>(areas);
        areas.forEach(area -> near.addAll(test.neighbours.apply(area)));
        return near;
    }
}
