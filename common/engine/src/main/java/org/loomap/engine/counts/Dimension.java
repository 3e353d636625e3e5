package org.loomap.engine.counts;

/**
 * Something that tells counts apart. A cell's key in it is a small whole number from 0.
 *
 * @param dividesExposure whether cells that differ only in it have exposures of their own, as age groups do. If not, as
 *     with dates of report, each repeats the exposure of the whole
 */
public record Dimension(String name, boolean dividesExposure) {
    public static final Dimension SERIES = new Dimension("series", true);
    public static final Dimension PERIOD = new Dimension("period", true);
    public static final Dimension AREA = new Dimension("area", true);
    public static final Dimension STRATUM = new Dimension("stratum", true);

    /** When cases became known, as {@code Reporting.key} numbers it. A correction is a negative part. */
    public static final Dimension KNOWN = new Dimension("known", false);

    /** In a {@link Counts#breakdown}, the cell that a part belongs to. */
    public static final Dimension CELL = new Dimension("cell", true);
}
