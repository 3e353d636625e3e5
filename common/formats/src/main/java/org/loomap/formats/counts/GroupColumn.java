package org.loomap.formats.counts;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.loomap.engine.counts.Counts;
import org.loomap.engine.counts.Dimension;
import org.loomap.engine.counts.Span;
import org.loomap.formats.Limit;
import org.loomap.formats.Option;
import org.loomap.formats.Text;
import org.loomap.formats.column.GroupValues;
import org.loomap.formats.counts.entry.Origin;
import org.loomap.formats.counts.total.TotalStrata;
import org.loomap.formats.reshape.CaseLedger;
import org.loomap.formats.table.Column;

/** A column of {@code --within}, as a dimension of the entries. */
final class GroupColumn {
    private static final int VALUES_LISTED = 15;

    private final Origin origin;
    private final int column;
    private final Column cells;
    private final Dimension dimension;
    private final int[] keyOfCode;

    GroupColumn(Origin origin, int column) {
        this.origin = origin;
        this.column = column;
        String title = origin.columns().title(column);
        cells = origin.table().coded(column);
        List<String> ofCode =
                cells.values().stream().map(GroupValues.under(title)).toList();
        List<String> values = ofCode.stream().distinct().sorted().toList();
        Limit.GROUP_VALUES.require(
                origin.table().file(),
                values.size(),
                "column " + Text.quoted(title) + " has " + values.size() + " values, which is",
                "Give --within a column that groups the cases, and not one that tells single cases apart");
        dimension = Dimension.ofGroups(title, values);
        keyOfCode = ofCode.stream()
                .mapToInt(value -> Collections.binarySearch(values, value))
                .toArray();
    }

    /** Tells the entries, one for each row, apart by their cells: two ages of one band are no duplicates. */
    Counts spelt(Counts entries) {
        return entries.with(dimension, cells.codes());
    }

    /** Those entries by their values, and without rows of totals. They must be sorted again. */
    Counts grouped(Counts entries) {
        Counts parts = entries;
        if (!origin.columns().strata.contains(column)) {
            TotalStrata totals = new TotalStrata(origin, column);
            parts = totals.withoutLabelled(entries);
            if (!origin.options().isOn(Option.LINE_LIST)) {
                totals.checkUnlabelled(parts);
            }
        }
        parts = parts.rekeyed(dimension, keyOfCode);
        describe(parts);
        return parts;
    }

    private void describe(Counts entries) {
        double[] cases = new double[dimension.values().size()];
        int[] keys = entries.keys(dimension);
        for (int k = 0; k < keys.length; k++) {
            cases[keys[k]] += Double.isNaN(entries.cases(k)) ? 0 : entries.cases(k);
        }
        Set<String> seen = new HashSet<>();
        List<String> known = Span.inOrder(IntStream.range(0, cases.length)
                .filter(key -> cases[key] != 0)
                .mapToObj(dimension.values()::get)
                .filter(value -> !value.isEmpty() && seen.add(Dimension.valueKey(value)))
                .toList());
        double unknown = dimension.values().get(0).isEmpty() ? cases[0] : 0;
        String title = Text.quoted(dimension.column());
        if (known.isEmpty()) {
            origin.findings()
                    .warn("groups_unknown", "No case has a value of " + title + ", so it has no groups to search.");
            return;
        }
        origin.findings()
                .note("Column " + title + " has " + Text.count(known.size(), "value") + ": "
                        + Text.first(VALUES_LISTED, known) + "."
                        + (unknown > 0 ? " It is unknown for " + CaseLedger.cases(unknown) + "." : ""));
    }
}
