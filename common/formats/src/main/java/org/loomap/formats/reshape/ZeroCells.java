package org.loomap.formats.reshape;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.InputException;
import org.loomap.formats.Option;
import org.loomap.formats.Text;
import org.loomap.formats.table.Numbers;
import org.loomap.formats.table.Table;

/** Applies {@code --missing}, {@code --zero blank} and {@code --zero dash} to the column of counts. */
public final class ZeroCells {
    private ZeroCells() {}

    public static Table filled(Table given, int counts, AnalysisOptions options, CaseLedger ledger) {
        List<String> missing = options.list(Option.MISSING);
        Table table = missing.isEmpty()
                ? given
                : given.with(
                        counts,
                        given.coded(counts)
                                .map(cell ->
                                        missing.contains(Numbers.isDash(cell) ? "dash" : cell) || missing.contains(cell)
                                                ? "NA"
                                                : cell));
        boolean blank = options.list(Option.ZERO).contains("blank");
        boolean dash = options.list(Option.ZERO).contains("dash");
        if (dash && missing.contains("dash")) {
            throw InputException.usage(
                    "a dash cannot mean both no cases and a missing count", "Give --zero dash or --missing dash");
        }
        if (!blank && !dash) {
            return table;
        }
        Predicate<String> isZero = cell -> (blank && cell.isEmpty()) || (dash && Numbers.isDash(cell));
        long cells = IntStream.range(0, table.size())
                .filter(table.coded(counts).where(isZero))
                .count();
        if (cells > 0) {
            ledger.did(
                    "zero_cells",
                    "Read "
                            + Text.count(
                                    cells, (blank && dash ? "blank or dashed" : blank ? "blank" : "dashed") + " count")
                            + " as no cases.");
        }
        return table.with(counts, table.coded(counts).map(cell -> isZero.test(cell) ? "0" : cell));
    }
}
