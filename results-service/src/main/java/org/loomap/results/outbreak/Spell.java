package org.loomap.results.outbreak;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.loomap.engine.result.Signal;
import org.loomap.formats.signal.SignalRow;

/**
 * Where and when an excess has been: that of one finding, of several in a row, or of an outbreak.
 *
 * @param cells its areas by the period's place in the study, in at least one. A rise everywhere has no areas
 * @param signals its last
 */
public record Spell(NavigableMap<Integer, Set<String>> cells, List<SignalRow> signals) {
    /** Joins findings, which are given oldest first, where they share an area within so many periods. */
    static List<Spell> joined(List<Spell> findings, int lull) {
        List<Spell> spells = new ArrayList<>();
        for (Spell finding : findings) {
            List<Spell> met =
                    spells.stream().filter(spell -> spell.meets(finding, lull)).toList();
            spells.removeAll(met);
            spells.add(met.stream().reduce(finding, Spell::with));
        }
        return spells;
    }

    public Set<String> areas() {
        return cells.values().stream().flatMap(Set::stream).collect(Collectors.toCollection(TreeSet::new));
    }

    /** The group that all its last signals are confined to; else none. */
    public Map<String, List<String>> within() {
        return signals.stream().map(SignalRow::within).distinct().count() == 1
                ? signals.get(0).within()
                : Map.of();
    }

    /** At any time. */
    public boolean isWhere(Spell other) {
        return share(areas(), other, other.areas());
    }

    /** Whether they have an area in common, at most so many periods apart. */
    boolean meets(Spell other, int apart) {
        return other.cells.entrySet().stream()
                .anyMatch(
                        cell -> cells.subMap(cell.getKey() - apart, true, cell.getKey() + apart, true).values().stream()
                                .anyMatch(areas -> share(areas, other, cell.getValue())));
    }

    /** A rise everywhere shares only with another, of its group. */
    private boolean share(Set<String> areas, Spell other, Set<String> others) {
        return areas.isEmpty()
                ? others.isEmpty() && Signal.isSameGroup(within(), other.within())
                : !Collections.disjoint(areas, others);
    }

    private Spell with(Spell earlier) {
        NavigableMap<Integer, Set<String>> all = new TreeMap<>();
        for (Spell spell : List.of(this, earlier)) {
            spell.cells.forEach((period, areas) ->
                    all.computeIfAbsent(period, unused -> new TreeSet<>()).addAll(areas));
        }
        return new Spell(all, signals);
    }
}
