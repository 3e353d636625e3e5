package org.loomap.formats;

import java.util.Locale;

/** The largest input that is read. docs/inputs.md lists these. */
public enum Limit {
    BYTES(512L << 20, "bytes"),
    UNZIPPED_BYTES(512L << 20, "bytes when unzipped"),
    ZIP_ENTRIES(10_000, "zipped files"),
    LINE_BYTES(16L << 20, "bytes in one line"),
    ROWS(20_000_000, "lines"),
    COLUMNS(2_000, "columns"),
    TEXT_CELLS(100_000_000, "cells"),
    CELLS(40_000_000, "cells"),
    AREAS(500_000, "areas"),
    /** Whose neighbours follow from distance, which takes time by the square of their number. */
    PLACES(20_000, "places"),
    SERIES(100_000, "series"),
    GROUP_VALUES(5_000, "values in a column of --within"),
    SERIES_PERIODS(1_000_000, "periods in all series together"),
    COUNTS(50_000_000, "counts"),
    /** Where each becomes an object of its own: in the data sets of {@code analyze}, and in an event. */
    SEPARATE_COUNTS(5_000_000, "counts"),
    LINKS(10_000_000, "links between areas"),
    POINTS(20_000_000, "boundary points"),
    NESTING(64, "levels of nesting");

    private final long most;
    private final String unit;

    Limit(long most, String unit) {
        this.most = most;
        this.unit = unit;
    }

    public long most() {
        return most;
    }

    /** Refuses the file if it has more than the limit. */
    public void require(String file, long amount) {
        if (amount > most) {
            require(
                    file,
                    (double) amount,
                    "it is",
                    "Check that it is the right file; leave out what the analysis does not need, or split it");
        }
    }

    /** The same, with the words that come before "past the limit", and a remedy of its own. */
    public void require(String file, double amount, String subject, String remedy) {
        if (amount > (double) most) {
            throw InputException.of(
                    file, 0, String.format(Locale.ROOT, "%s past the limit of %,d %s", subject, most, unit), remedy);
        }
    }
}
