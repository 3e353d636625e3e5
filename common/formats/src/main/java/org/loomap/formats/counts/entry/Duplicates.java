package org.loomap.formats.counts.entry;

import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.counts.Counts;
import org.loomap.engine.result.Warning;
import org.loomap.formats.Option;
import org.loomap.formats.Text;
import org.loomap.formats.column.Columns;
import org.loomap.formats.column.TotalLabels;
import org.loomap.formats.reshape.Condition;
import org.loomap.formats.reshape.PeriodColumn;
import org.loomap.formats.table.Table;

/** Finds rows that are about the same area, period, series and stratum. */
public final class Duplicates {
    private static final int LEVELS_LISTED = 5;

    /** The strata, and any other columns over which an area's rows are added up. */
    public final Set<Integer> summedOver;

    public final Counts distinct;

    private final Origin origin;
    private final Table table;
    private final Columns columns;
    private final List<Integer> others;
    private final BitSet refused = new BitSet();
    private @Nullable Advice advice;

    private record Advice(String likelyCause, String remedy) {}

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
        distinct = refused.isEmpty() ? entries : entries.only(k -> !refused.get(k));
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
                int column = differing(row, entries.row(start)).get(0);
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
        if (advice == null) {
            advice = advice(differing(row, twin), row);
        }
        origin.findings()
                .problem(
                        table.problem(
                                row,
                                key,
                                "duplicate " + (columns.oneArea ? "period " : "id ") + Text.quoted(table.cell(row, key))
                                        + ", already in row " + table.line(twin),
                                (columns.oneArea ? "If the table has several areas, name their column with --id. " : "")
                                        + advice.remedy),
                        advice.likelyCause);
    }

    private Advice advice(List<Integer> differing, int row) {
        List<Integer> agreeing = IntStream.range(0, table.header().size())
                .filter(column -> !differing.contains(column))
                .boxed()
                .toList();
        int period = columns.period == Columns.NONE ? PeriodColumn.find(table, agreeing) : Columns.NONE;
        if (period != Columns.NONE) {
            String title = columns.title(period);
            origin.findings().suggest(Option.PERIOD, title);
            return new Advice(
                    "the table has several periods",
                    "For a row per area and " + title + ", give --period " + Text.shellWord(title));
        }
        Integer coarsest = differing.stream()
                .filter(column -> !columns.title(column).isEmpty()
                        && 2 * table.coded(column).values().size() <= table.size())
                .min(Comparator.comparingInt(
                        column -> table.coded(column).values().size()))
                .orElse(null);
        if (coarsest == null) {
            return new Advice(
                    "rows are repeated, or this is not the column of ids",
                    "Keep one row for each area, or say with --period or --strata what tells its rows apart; --line-list adds them up");
        }
        String title = columns.title(coarsest);
        List<String> levels = table.coded(coarsest).values();
        String level =
                levels.stream().filter(TotalLabels::isTotalStratum).findFirst().orElse(table.cell(row, coarsest));
        return new Advice(
                "the rows differ in " + Text.quoted(title),
                "Choose among "
                        + Text.first(
                                LEVELS_LISTED, levels.stream().map(Text::quoted).toList()) + " with "
                        + Condition.keeping(title, level).asFlag() + ", or give --strata " + Text.shellWord(title)
                        + (columns.series == Columns.NONE ? " to add them up; detect tests each with --by" : ""));
    }

    private List<Integer> differing(int row, int other) {
        return others.stream()
                .filter(column -> !table.cell(row, column).equals(table.cell(other, column)))
                .toList();
    }
}
