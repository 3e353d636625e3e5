package org.loomap.formats.counts;

import org.loomap.formats.Limit;
import org.loomap.formats.Text;
import org.loomap.formats.counts.entry.Origin;

/** A few rows can span very many counts, so the span is checked before any time or memory is spent on it. */
final class Extent {
    private Extent() {}

    static void require(Origin origin, int series, long periods, int strata) {
        String file = origin.table().file();
        int areas = origin.ids().size();
        String span = "it has " + Text.count(areas, "area") + " in " + Text.count(periods, "period")
                + (strata > 1 ? ", with " + strata + " strata" : "") + (series > 1 ? ", for " + series + " series" : "")
                + ", which is";
        String remedy = (series > 1 ? "Check that --by names a column such as the disease; keep" : "Keep")
                + " fewer rows with --where, or pool the periods with --interval";
        Limit.SERIES_PERIODS.require(file, (double) periods * series, span, remedy);
        Limit.COUNTS.require(file, (double) periods * series * areas * strata, span, remedy);
    }
}
