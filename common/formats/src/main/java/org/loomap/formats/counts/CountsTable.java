package org.loomap.formats.counts;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.input.Reporting;
import org.loomap.formats.InputFile;
import org.loomap.formats.Limit;
import org.loomap.formats.Text;
import org.loomap.formats.cases.CaseList;
import org.loomap.formats.map.StudyMap;
import org.loomap.formats.period.Timeline;
import org.loomap.formats.reshape.CaseLedger;
import org.loomap.formats.table.Table;

/**
 * All that a study's files say, on one map.
 *
 * @param timeline places every period's label, and may have one before them; empty without a period column
 * @param strata how many there are; 1 without any
 * @param areasWithRows the areas that the table has in any period, in its order
 * @param table after reshaping, which the counts' rows refer to
 * @param ledger to be closed with the cases that the command uses
 * @param countsOfLineList what may be stored in place of a line list; null for any other table
 * @param cases null without {@code --case-id}, and for a line list's stored counts
 */
public record CountsTable(
        StudyMap map,
        Timeline timeline,
        Reporting reporting,
        Exposure exposure,
        int strata,
        List<SeriesCounts> series,
        List<Integer> areasWithRows,
        Table table,
        CaseLedger ledger,
        @Nullable InputFile countsOfLineList,
        @Nullable CaseList cases) {

    /** For a caller that makes an object of every area in every period. */
    public void requireFewEnoughToHoldApart() {
        long periods = series.stream().mapToLong(one -> one.periods().size()).sum();
        Limit.SEPARATE_COUNTS.require(
                table.file(),
                (double) periods * map.ids().size(),
                "it has " + Text.count(map.ids().size(), "area") + " in " + Text.count(periods, "period")
                        + (series.size() > 1 ? " of all its series" : "") + ", which is",
                "Give fewer periods at a time");
    }
}
