package org.loomap.formats;

import java.util.Locale;

/** The largest input that is read. docs/inputs.md lists these. */
public enum Limit {
    BYTES(256L << 20, "bytes"),
    UNZIPPED_BYTES(512L << 20, "bytes when unzipped"),
    ZIP_ENTRIES(10_000, "zipped files"),
    LINE_BYTES(16L << 20, "bytes in one line"),
    ROWS(5_000_000, "lines"),
    COLUMNS(2_000, "columns"),
    CELLS(40_000_000, "cells"),
    AREAS(500_000, "areas"),
    AREA_PERIODS(3_000_000, "areas times periods"),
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
            throw InputException.of(
                    file,
                    0,
                    String.format(Locale.ROOT, "it is past the limit of %,d %s", most, unit),
                    "Check that it is the right file; leave out what the analysis does not need, or split it");
        }
    }
}
