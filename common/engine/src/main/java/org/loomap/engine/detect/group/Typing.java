package org.loomap.engine.detect.group;

import java.util.Arrays;
import org.loomap.engine.observation.OddsForm;

/** The share of each period's cases of which it is known whether they are in a group. More typing is no outbreak. */
final class Typing {
    /** A period begins a new way of typing if it differs from those before by this log likelihood ratio, or 3 sigma. */
    private static final double CHANGE = 4.5;

    private Typing() {}

    /**
     * Judges by the cases outside the group, so that an outbreak in it does not pass for more typing. All are by period.
     *
     * @param told the cases that are known to be in the group or outside it
     */
    static double[] shares(double[] ofGroup, double[] told, double[] all) {
        double outside =
                1 - Arrays.stream(ofGroup).sum() / (1 + Arrays.stream(told).sum());
        double[] shares = new double[all.length];
        int first = 0;
        double typed = 0;
        double untyped = 0;
        for (int period = 0; period < shares.length; period++) {
            double ownTyped = Math.max(0, told[period] - ofGroup[period]);
            double ownUntyped = Math.max(0, all[period] - told[period]) * outside;
            if (difference(typed, untyped, ownTyped, ownUntyped) > CHANGE) {
                first = period;
                typed = 0;
                untyped = 0;
            }
            typed += ownTyped;
            untyped += ownUntyped;
            Arrays.fill(shares, first, period + 1, (typed + 0.5) / (typed + untyped + 0.5));
        }
        return shares;
    }

    /** The log likelihood ratio of two shares against one. */
    private static double difference(double typed, double untyped, double otherTyped, double otherUntyped) {
        double one = typed + untyped;
        double other = otherTyped + otherUntyped;
        double share = (typed + otherTyped) / (one + other);
        if (!(one > 0 && other > 0 && share > 0 && share < 1)) {
            return 0;
        }
        return OddsForm.poissonDeviance(typed, one * share)
                + OddsForm.poissonDeviance(untyped, one * (1 - share))
                + OddsForm.poissonDeviance(otherTyped, other * share)
                + OddsForm.poissonDeviance(otherUntyped, other * (1 - share));
    }
}
