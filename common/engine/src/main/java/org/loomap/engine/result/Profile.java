package org.loomap.engine.result;

import java.util.List;

/**
 * Who a signal's cases are, by one column. If the signal is confined to some of this column's values, the cases with
 * the other values in its areas and periods are counted too.
 *
 * @param shares in the column's order if it has one, and else those with cases, the most first
 * @param unknown the cases without a value, which are in no share
 * @param high the value, or run of values, that has clearly more than its usual share; empty if none has
 */
public record Profile(String column, List<Share> shares, double unknown, List<String> high) {
    /** One value's cases, and its share of those with a value in these areas before the signal; NaN if nothing tells. */
    public record Share(String value, double observed, double usual) {}

    public Profile {
        shares = List.copyOf(shares);
        high = List.copyOf(high);
    }
}
