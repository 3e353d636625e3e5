package org.loomap.formats.counts.entry;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.loomap.engine.counts.Counts;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.column.Columns;
import org.loomap.formats.map.Unplaced;
import org.loomap.formats.reshape.CaseLedger;
import org.loomap.formats.reshape.Present;
import org.loomap.formats.table.Table;

/**
 * The table that entries came from, and the areas of the map that they refer to.
 *
 * @param options as given, and naming the columns that reshaping made
 */
public record Origin(
        Table table,
        Columns columns,
        AnalysisOptions options,
        List<String> ids,
        Present present,
        CaseLedger ledger,
        Findings findings) {
    public boolean absentIsZero() {
        return options.absentIsZero();
    }

    /** With blank ids up to this many areas, for cases that have none. */
    public Origin widenedTo(int areas) {
        List<String> all = new ArrayList<>(ids);
        all.addAll(Collections.nCopies(Math.max(0, areas - ids.size()), Unplaced.ID));
        return new Origin(table, columns, options, all, present, ledger, findings);
    }

    /** A row as messages number it; 0 for none. */
    public int line(int row) {
        return row == Counts.NO_ROW ? 0 : Math.max(0, table.line(row));
    }

    /** Records cases that were lost because another count of the same sum is missing. */
    public void lostInSums(String what, double cases) {
        if (cases > 0) {
            ledger.leftOut(
                    "beside_missing",
                    "Left out " + CaseLedger.cases(cases) + " whose " + what + " has another count missing.",
                    cases);
        }
    }
}
