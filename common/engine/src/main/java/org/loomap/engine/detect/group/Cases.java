package org.loomap.engine.detect.group;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loomap.engine.counts.Dimension;
import org.loomap.engine.detect.baseline.History;

/** A history's cases by kind, and the groups that they form. Immutable. */
public final class Cases {
    /** The groups that name one more column have together this many times the false alarms. */
    private static final double FOR_A_FURTHER_COLUMN = 0.4;

    public final Group all;

    final History history;
    final List<Trait> traits = new ArrayList<>();
    final List<Parts.Kind> kinds;

    /** By trait and kind, the place among the trait's values. */
    private final List<int[]> places = new ArrayList<>();

    /** By trait, the kinds without a value and then those with each. */
    private final List<List<BitSet>> ofValues = new ArrayList<>();

    /** Makes the weights of all groups add up to 1. */
    private final double scale;

    public Cases(History history) {
        this.history = history;
        Parts parts = new Parts(history);
        kinds = parts.kinds;
        double subsets = 1;
        for (Map.Entry<String, Parts.Values> column : parts.columns.entrySet()) {
            List<String> spellings = column.getValue().spellings;
            Trait trait = new Trait(column.getKey(), spellings);
            Map<String, Integer> placeOf = new HashMap<>();
            trait.values.forEach(value -> placeOf.put(value, placeOf.size()));
            int index = traits.size();
            places.add(kinds.stream()
                    .mapToInt(kind -> kind.values[index])
                    .map(value -> value == Parts.UNKNOWN ? value : placeOf.getOrDefault(spellings.get(value), 0))
                    .toArray());
            traits.add(trait);
            ofValues.add(
                    Stream.generate(BitSet::new).limit(spellings.size() + 1L).toList());
            for (int kind = 0; kind < kinds.size(); kind++) {
                ofValues.get(index).get(places.get(index)[kind] + 1).set(kind);
            }
            subsets *= trait.runs.isEmpty() ? 1 : 1 + FOR_A_FURTHER_COLUMN;
        }
        scale = 1 / (subsets - 1);
        BitSet every = new BitSet();
        every.set(0, kinds.size());
        all = new Group(Map.of(), every, every, 1);
    }

    /** Whether any case has a value. */
    public boolean hasGroups() {
        return traits.stream().anyMatch(trait -> !trait.values.isEmpty());
    }

    /** The columns in which most of the tested period's cases have no value, although they mostly had one before. */
    public List<String> columnsLatelyUnknown() {
        List<String> columns = new ArrayList<>();
        for (int trait = 0; trait < traits.size(); trait++) {
            double before = 0;
            double now = 0;
            for (int kind = 0; kind < kinds.size(); kind++) {
                Parts.Kind own = kinds.get(kind);
                for (int k = 0; k < own.size; k++) {
                    double known = place(trait, kind) == Parts.UNKNOWN ? -own.cases[k] : own.cases[k];
                    before += own.periods[k] < history.tested() ? known : 0;
                    now += own.periods[k] < history.tested() ? 0 : known;
                }
            }
            if (before > 0 && now < -1) {
                columns.add(traits.get(trait).column);
            }
        }
        return columns;
    }

    /** By period and area. */
    public double[][] counts(Group group) {
        double[][] counts = new double[history.periods()][history.areas()];
        group.kinds().stream().mapToObj(kinds::get).forEach(kind -> {
            for (int k = 0; k < kind.size; k++) {
                counts[kind.periods[k]][kind.areas[k]] += kind.cases[k];
            }
        });
        return counts;
    }

    /** By period, the share of the group's cases that are known to be its own. */
    public double[] sharesTold(Group group) {
        return Typing.shares(byPeriod(group.kinds()), byPeriod(group.told()), byPeriod(all.kinds()));
    }

    private double[] byPeriod(BitSet chosen) {
        double[] sums = new double[history.periods()];
        chosen.stream().mapToObj(kinds::get).forEach(kind -> {
            for (int k = 0; k < kind.size; k++) {
                sums[kind.periods[k]] += kind.cases[k];
            }
        });
        return sums;
    }

    /** The group with these values, of those that have had a case. */
    public Group of(Map<String, List<String>> within) {
        Group group = all;
        for (int trait = 0; trait < traits.size(); trait++) {
            List<String> named = within.get(traits.get(trait).column);
            if (named != null) {
                List<String> keys = named.stream().map(Dimension::valueKey).toList();
                List<String> values = traits.get(trait).values;
                int[] found = IntStream.range(0, values.size())
                        .filter(value -> keys.contains(Dimension.valueKey(values.get(value))))
                        .toArray();
                Trait.Run run = found.length == 0
                        ? new Trait.Run(0, 0, 1)
                        : new Trait.Run(found[0], found[found.length - 1] + 1, 1);
                group = narrowed(group, trait, run);
            }
        }
        return group;
    }

    /** The groups that name one more column. */
    List<Group> narrower(Group group) {
        List<Group> groups = new ArrayList<>();
        for (int trait = 0; trait < traits.size(); trait++) {
            if (!group.within().containsKey(traits.get(trait).column)) {
                for (Trait.Run run : traits.get(trait).runs) {
                    groups.add(narrowed(group, trait, run));
                }
            }
        }
        return groups;
    }

    private Group narrowed(Group group, int trait, Trait.Run run) {
        Trait named = traits.get(trait);
        Map<String, List<String>> within = new LinkedHashMap<>();
        for (Trait each : traits) {
            List<String> values = each.column.equals(named.column)
                    ? named.values.subList(run.from(), run.to())
                    : group.within().get(each.column);
            if (values != null) {
                within.put(each.column, values);
            }
        }
        BitSet held = new BitSet();
        ofValues.get(trait).subList(run.from() + 1, run.to() + 1).forEach(held::or);
        held.and(group.kinds());
        BitSet told = (BitSet) group.told().clone();
        // Where a column has only 'yes', a blank is the other answer.
        if (named.values.size() > 1) {
            told.andNot(ofValues.get(trait).get(0));
        }
        return new Group(
                within, held, told, (group.isAll() ? scale : group.weight()) * FOR_A_FURTHER_COLUMN * run.weight());
    }

    int place(int trait, int kind) {
        return places.get(trait)[kind];
    }
}
