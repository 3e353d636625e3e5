package org.loomap.formats.column;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntPredicate;
import org.loomap.formats.Findings;
import org.loomap.formats.InputException;
import org.loomap.formats.Option;
import org.loomap.formats.Text;
import org.loomap.formats.table.Column;
import org.loomap.formats.table.Numbers;
import org.loomap.formats.table.Table;

/** Reads the column that marks the rows of known outbreaks. */
public final class KnownMarks {
    private static final Set<String> MARKED = Set.of("1", "1.0", "true", "t", "yes", "y", "x");
    private static final Set<String> UNMARKED = Set.of("0", "0.0", "false", "f", "no", "n", "-", "?");

    private KnownMarks() {}

    public static int column(Table table, String title) {
        List<Integer> found = table.find(title);
        if (found.size() != 1) {
            throw InputException.of(
                    table.file(),
                    0,
                    "there is no column " + Text.quoted(title) + " for " + Option.KNOWN_COLUMN.flag(),
                    "The columns are " + Text.first(30, table.header()));
        }
        return found.get(0);
    }

    /** The rows that are marked. */
    public static BitSet read(Table table, int column, Findings findings) {
        Column cells = table.coded(column);
        IntPredicate yes = cells.where(cell -> MARKED.contains(cell.toLowerCase(Locale.ROOT)));
        IntPredicate no =
                cells.where(cell -> UNMARKED.contains(cell.toLowerCase(Locale.ROOT)) || Numbers.isMissing(cell));
        BitSet marked = new BitSet();
        for (int row = 0; row < table.size(); row++) {
            if (yes.test(row)) {
                marked.set(row);
            } else if (!no.test(row)) {
                findings.problem(
                        table.file(),
                        table.line(row),
                        table.header().get(column),
                        Text.quoted(cells.get(row)) + " says neither yes nor no",
                        "Give 1 or true for a known outbreak, and 0, false or a blank elsewhere");
            }
        }
        return marked;
    }
}
