package org.loomap.formats.counts.entry;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.loomap.engine.counts.Counts;
import org.loomap.engine.counts.Measure;
import org.loomap.engine.result.Warning;
import org.loomap.formats.Option;
import org.loomap.formats.Text;
import org.loomap.formats.column.Columns;
import org.loomap.formats.table.Table;

/** Finds rows that are about the same area, period, series and stratum. */
public final class Duplicates {
    /** Fewer rows may have the same population by chance. */
    private static final int LEAST_REPEATS = 3;

    /** The strata, and any other columns over which an area's rows are added up. */
    public final Set<Integer> summedOver;

    public final Counts distinct;

    private final Origin origin;
    private final Table table;
    private final Columns columns;
    private final List<Integer> others;
    private final BitSet refused = new BitSet();
    /** How many entries are added to an earlier one. */
    private int added;

    private boolean repeatsPeople = true;

    /** The entries are sorted, and their strata are numbered as they are spelt. */
    public Duplicates(Counts entries, Origin origin) {
        this.origin = origin;
        table = origin.table();
        columns = origin.columns();
        others = columns.unused();
        summedOver = new LinkedHashSet<>(columns.strata);
        int[] runs = entries.runs(entries.dimensions());
        for (int run = 1; run < runs.length; run++) {
            if (runs[run] > runs[run - 1] + 1) {
                examine(entries, runs[run - 1], runs[run]);
            }
        }
        Counts counted =
                repeatsPeople && columns.fromPopulation && columns.exposure != Columns.NONE && added >= LEAST_REPEATS
                        ? withPeopleOnce(entries)
                        : entries;
        distinct = refused.isEmpty() ? counted : counted.only(k -> !refused.get(k));
    }

    private void examine(Counts entries, int start, int end) {
        Map<List<String>, Integer> seen = new HashMap<>();
        for (int k = start; k < end; k++) {
            int row = entries.row(k);
            Integer twin = seen.putIfAbsent(
                    columns.strata.isEmpty()
                            ? List.of()
                            : others.stream()
                                    .map(column -> table.cell(row, column))
                                    .toList(),
                    row);
            if (twin != null) {
                refused.set(k);
                refuse(row, twin);
            } else if (k > start) {
                added++;
                repeatsPeople &= entries.exposure(k) == entries.exposure(start);
                // Row numbers and notes differ too, so the column with the fewest values is the one that counts.
                int column = Collections.min(
                        differing(row, entries.row(start)),
                        Comparator.comparingInt(
                                other -> table.coded(other).values().size()));
                if (summedOver.add(column)) {
                    origin.findings()
                            .warn(Warning.of(
                                            "summed_over_column",
                                            "Rows of one area and stratum were added up over column "
                                                    + Text.quoted(columns.title(column))
                                                    + ". If that is not meant, name it in ")
                                    .option(Option.STRATA.key())
                                    .then(" or as ")
                                    .option(Option.PERIOD.key())
                                    .then("."));
                }
            }
        }
    }

    private void refuse(int row, int twin) {
        int key = columns.oneArea ? columns.period : columns.id;

        origin.findings()
                .problem(
                        table.problem(
                                row,
                                key,
                                "duplicate " + (columns.oneArea ? "period " : "id ") + Text.quoted(table.cell(row, key))
                                        + ", already in row " + table.line(twin),
                                (columns.oneArea ? "If the table has several areas, name their column with --id. " : "")
                                        + "Keep one row for each area, or say with --period, --strata or --where what tells its rows apart"),
                        "another column tells the rows apart, or this is not the column of ids");
    }

    /** A population that stands in the row of every cause is shared among those rows, and so counts once. */
    private Counts withPeopleOnce(Counts entries) {
        origin.findings().note("The rows that were added up have the same population, which was counted once.");
        double[] people = entries.all(Measure.EXPOSURE);
        int[] runs = entries.runs(entries.dimensions());
        for (int run = 1; run < runs.length; run++) {
            Arrays.fill(people, runs[run - 1], runs[run], people[runs[run - 1]] / (runs[run] - runs[run - 1]));
        }
        return entries.with(Measure.EXPOSURE, people);
    }

    private List<Integer> differing(int row, int other) {
        return others.stream()
                .filter(column -> !table.cell(row, column).equals(table.cell(other, column)))
                .toList();
    }
}
