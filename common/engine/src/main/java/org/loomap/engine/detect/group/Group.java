package org.loomap.engine.detect.group;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.loomap.engine.numeric.PlainMath;

/**
 * The cases that have certain values. Nobody changes its parts.
 *
 * @param within its values by column; empty for all cases
 * @param kinds those of {@link Cases} that it holds
 * @param told the kinds of which it is known whether they belong to it
 * @param weight its share of the false alarms that go to groups; 1 for all cases
 */
public record Group(Map<String, List<String>> within, BitSet kinds, BitSet told, double weight) {
    public boolean isAll() {
        return within.isEmpty();
    }

    /** The cases of either, under this one's name. */
    public Group or(Group other) {
        BitSet either = (BitSet) kinds.clone();
        either.or(other.kinds);
        BitSet ofBoth = (BitSet) told.clone();
        ofBoth.and(other.told);
        return new Group(within, either, ofBoth, weight);
    }

    /** What it costs to name it, as a log likelihood ratio. */
    public double cost() {
        return -PlainMath.log(weight);
    }
}
