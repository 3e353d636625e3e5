package org.loomap.formats.reshape;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.loomap.engine.result.Warning;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.InputException;
import org.loomap.formats.Option;
import org.loomap.formats.Text;
import org.loomap.formats.table.Column;
import org.loomap.formats.table.Table;

/** Chooses a table's rows by {@code --where}. */
public final class RowFilter {
    private final Table table;
    private final Map<Condition, Integer> columns = new LinkedHashMap<>();
    private final Table kept;
    private final Table dropped;

    /** A condition on a column that only the population file has is left to that file. */
    RowFilter(Table table, List<Condition> conditions, Predicate<String> inPopulationFile, Findings findings) {
        this.table = table;
        IntPredicate meetsAll = row -> true;
        for (Condition condition : conditions) {
            List<Integer> found = table.find(condition.column());
            if (found.size() == 1) {
                columns.put(condition, found.get(0));
                meetsAll = meetsAll.and(test(condition, table.coded(found.get(0)), findings));
            } else if (!found.isEmpty() || !inPopulationFile.test(condition.column())) {
                throw InputException.of(
                        table.file(),
                        0,
                        "there is " + (found.isEmpty() ? "no" : "more than one") + " column "
                                + Text.quoted(condition.column()) + " for --where",
                        "The columns are " + Text.first(30, table.header()));
            }
        }
        kept = columns.isEmpty() ? table : table.where(meetsAll);
        dropped = columns.isEmpty() ? table.rows(new int[0]) : table.where(meetsAll.negate());
        if (kept.size() == 0 && !columns.isEmpty()) {
            throw InputException.of(
                    table.file(),
                    0,
                    "no row meets every --where",
                    "To keep several values of one column, give them together, as in COL=A,B");
        }
    }

    /** The rows of a second table that meet the conditions on its columns. One that no row meets is about other things. */
    public static Table alsoAppliedTo(Table other, AnalysisOptions options) {
        Table kept = other;
        for (Condition condition : Condition.all(options)) {
            for (int column : other.find(condition.column())) {
                Column cells = kept.coded(column);
                Table chosen = kept.where(cells.where(condition.among(cells.values())));
                kept = chosen.size() > 0 ? chosen : kept;
            }
        }
        return kept;
    }

    Table dropped() {
        return dropped;
    }

    Table kept() {
        return kept;
    }

    void account(CaseCounter counter, CaseLedger ledger) {
        String flags = columns.keySet().stream().map(Condition::quoted).collect(Collectors.joining(" and "));
        ledger.skippedRows("where", "Left out by " + flags, dropped.size(), counter.in(dropped));
    }

    /**
     * The ids whose rows all went because of where they are, as with state=Texas, and not because of what they count, as
     * with sex=female. Such a column parts the ids, nearly without overlap, which says something only if ids have enough
     * rows.
     */
    Set<String> areasLeftOut(int id, int leastRowsPerId) {
        Set<String> ids = new LinkedHashSet<>();
        columns.forEach((condition, column) -> {
            Column cells = table.coded(column);
            IntPredicate meets = cells.where(condition.among(cells.values()));
            Set<String> kept = Set.copyOf(table.where(meets).coded(id).values());
            Table failing = table.where(meets.negate());
            Table apart = failing.where(failing.coded(id).where(area -> !kept.contains(area)));
            int onBothSides =
                    failing.coded(id).values().size() - apart.coded(id).values().size();
            if (column == id
                    || (table.size()
                                    >= (long) leastRowsPerId
                                            * table.coded(id).values().size()
                            && 2 * apart.size() >= failing.size()
                            && 4 * onBothSides <= kept.size())) {
                ids.addAll(apart.coded(id).values());
            }
        });
        return ids;
    }

    private IntPredicate test(Condition condition, Column cells, Findings findings) {
        Predicate<String> meets = condition.among(cells.values());
        List<String> absent =
                condition.absentFrom(cells.values()).stream().map(Text::quoted).toList();
        String present = "values are " + Text.some(cells.values());
        if (cells.values().stream().noneMatch(meets)) {
            throw InputException.of(table.file(), 0, "no row meets " + condition.asFlag(), "The column's " + present);
        }
        if (!absent.isEmpty()) {
            findings.warn(Warning.of(
                            "where_value_absent",
                            "No row has " + Text.some(absent) + " in column " + Text.quoted(condition.column())
                                    + ". Check the spelling in ")
                    .option(Option.WHERE.key())
                    .then("."));
        }
        return cells.where(meets);
    }
}
