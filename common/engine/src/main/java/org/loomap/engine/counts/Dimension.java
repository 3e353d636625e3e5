package org.loomap.engine.counts;

import java.util.List;
import java.util.Locale;

/**
 * Something that tells counts apart. A cell's key in it is a small whole number from 0.
 *
 * @param dividesExposure whether cells that differ only in it have exposures of their own, as age groups do. If not, as
 *     with dates of report, each repeats the exposure of the whole
 * @param values of a column of groups, by key; the empty one is unknown. None for any other dimension
 */
public record Dimension(String name, boolean dividesExposure, List<String> values) {
    /** Keeps a user's header apart from the names here. */
    private static final String GROUPS = "within ";

    public static final Dimension SERIES = new Dimension("series", true);
    public static final Dimension PERIOD = new Dimension("period", true);
    public static final Dimension AREA = new Dimension("area", true);
    public static final Dimension STRATUM = new Dimension("stratum", true);

    /** When cases became known, as {@code Reporting.key} numbers it. A correction is a negative part. */
    public static final Dimension KNOWN = new Dimension("known", false);

    /** In a {@link Counts#breakdown}, the cell that a part belongs to. */
    public static final Dimension CELL = new Dimension("cell", true);

    public Dimension {
        values = List.copyOf(values);
    }

    public Dimension(String name, boolean dividesExposure) {
        this(name, dividesExposure, List.of());
    }

    /** Says who the cases are. Values are matched by their text, so each period may number its own. */
    public static Dimension ofGroups(String column, List<String> values) {
        return new Dimension(GROUPS + column, false, values);
    }

    /** Values with the same key are one: they differ only in case, spaces or the kind of dash. */
    public static String valueKey(String value) {
        return value.toLowerCase(Locale.ROOT).replace(" ", "").replace('\u2013', '-');
    }

    public boolean hasGroups() {
        return name.startsWith(GROUPS);
    }

    /** The header of a column of groups. */
    public String column() {
        return name.substring(GROUPS.length());
    }
}
