package org.loomap.formats.counts;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.InputFile;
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
 * @param table after reshaping, which {@link PeriodCounts#row} refers to
 * @param ledger to be closed with the cases that the command uses
 * @param countsOfLineList what may be stored in place of a line list; null for any other table
 */
public record CountsTable(
        StudyMap map,
        Timeline timeline,
        Exposure exposure,
        int strata,
        List<SeriesCounts> series,
        List<Integer> areasWithRows,
        Table table,
        CaseLedger ledger,
        @Nullable InputFile countsOfLineList) {}
