package org.loomap.engine.detect.group;

import java.util.Arrays;
import java.util.BitSet;
import org.loomap.engine.detect.baseline.History;
import org.loomap.engine.numeric.PlainMath;
import org.loomap.engine.observation.OddsForm;

/**
 * A window's cases by kind, beside the kinds' usual shares of them. It says which group describes an excess, and never how
 * rare that is. Immutable.
 */
public final class Mix {
    /** By so much a log likelihood ratio must beat a group's cost, which makes a chance of about 1 in 100. */
    static final double MARGIN = 2.5;

    /** The map's shares count as so many cases beside the areas' own, and the whole past's beside those of late. */
    private static final double CASES_OF_PRIOR = 30;

    /** The periods that show the shares of late. */
    private static final int LATELY = 8;

    /** The variance of a share's logarithm from period to period. */
    private static final double WOBBLE = 0.005;

    /** A rise in everyone is uneven: the logarithms of the groups' ratios differ by this share of their own. */
    private static final double UNEVENNESS = 0.3;

    final double[] observed;

    /** Of all the areas' cases before the window. */
    final double[] usual;

    /** The same as the map's shares of late would have them. */
    private final double[] lately;

    /** The cases that those rest on. */
    final double[] past;

    private final double expected;

    /** @param expected of all cases */
    Mix(Cases cases, Window window, double expected) {
        this.expected = expected;
        History history = cases.history;
        int size = cases.kinds.size();
        observed = new double[size];
        past = new double[size];
        double[] here = new double[size];
        double[] recent = new double[size];
        for (int kind = 0; kind < size; kind++) {
            Parts.Kind own = cases.kinds.get(kind);
            for (int k = 0; k < own.size && own.periods[k] <= window.last(); k++) {
                int period = own.periods[k];
                boolean inside = window.areas().get(own.areas[k]);
                if (inside && period >= window.first()) {
                    observed[kind] += own.cases[k];
                } else if (period < Math.max(1, window.first())
                        && !history.knownOutbreaks(period).get(own.areas[k])) {
                    // Without earlier periods these are the cases of the rest of the map.
                    past[kind] += own.cases[k];
                    here[kind] += inside ? own.cases[k] : 0;
                    recent[kind] += period >= window.first() - LATELY ? own.cases[k] : 0;
                }
            }
        }
        // One case is spread as the window's are, so that a kind that is new has a share too.
        double[] ofMap = shares(past, shares(observed, new double[size], 0), 1);
        double[] ofLate = shares(recent, ofMap, CASES_OF_PRIOR);
        usual = shares(here, ofMap, CASES_OF_PRIOR);
        lately = new double[size];
        Arrays.setAll(lately, kind -> ofMap[kind] > 0 ? usual[kind] * ofLate[kind] / ofMap[kind] : 0);
    }

    /** The least that the group's share can be taken to be. */
    double share(Group group) {
        return sum(lower(group.kinds()), group.kinds());
    }

    /** The log likelihood ratio of a rise in the group, less its cost. */
    double merit(Group group) {
        return rise(sum(observed, group.kinds()), expected * share(group)) - group.cost();
    }

    /** Whether it is clear, as far as shares are steady. New types keep coming, so each counts as half a past case. */
    boolean isRaised(Group group) {
        double cases = sum(observed, group.kinds());
        double limit = group.cost() + MARGIN;
        return cases > 1
                && steadyRise(group.kinds()) > limit
                && rise(cases, expected / (2 + 2 * sum(past, group.told()))) > limit;
    }

    /** Whether the group has an excess that a rise in the other does not explain. */
    public boolean isBeyond(Group group, Group other) {
        BitSet outside = (BitSet) group.kinds().clone();
        outside.and(other.told());
        outside.andNot(other.kinds());
        if (!outside.isEmpty()) {
            return steadyRise(outside) > group.cost() + MARGIN;
        }
        BitSet rest = (BitSet) other.kinds().clone();
        rest.and(group.told());
        rest.andNot(group.kinds());
        double[] shares = lower(group.kinds());
        double cases = sum(observed, group.kinds());
        double mean = expected * sum(shares, group.kinds());
        double otherCases = sum(observed, rest);
        double otherMean = expected * sum(shares, rest);
        if (!(cases * otherMean > otherCases * mean)) {
            return false;
        }
        double common = Math.max(1, (cases + otherCases) / (mean + otherMean));
        double uneven = UNEVENNESS * PlainMath.log(Math.max(1, otherCases / otherMean));
        double dispersion = 1
                + (WOBBLE + uneven * uneven) * common * mean * otherMean / (mean + otherMean)
                + (cases + otherCases) / (1 + sum(past, group.told()));
        double ofRest = rise(otherCases, otherMean);
        double contrast = rise(cases, mean) + ofRest - rise(cases + otherCases, mean + otherMean);
        // Where the rest is ordinary, the group need only be the shorter account. Where it is raised, every
        // group's own test signals, and this alone keeps to the alarm rate.
        return contrast / dispersion > group.cost() + Math.min(2 * MARGIN, ofRest);
    }

    /** The log likelihood ratio of a Poisson count above its mean. */
    public static double rise(double cases, double mean) {
        return cases > mean && mean > 0 ? OddsForm.poissonDeviance(cases, mean) : 0;
    }

    static double sum(double[] values, BitSet kinds) {
        double sum = 0;
        for (int kind = kinds.nextSetBit(0); kind >= 0; kind = kinds.nextSetBit(kind + 1)) {
            sum += values[kind];
        }
        return sum;
    }

    private double steadyRise(BitSet kinds) {
        double mean = expected * sum(lower(kinds), kinds);
        return rise(sum(observed, kinds), mean) / (1 + WOBBLE * mean);
    }

    /** A group may be out of season, or have risen for long. Its own test will know which. */
    private double[] lower(BitSet kinds) {
        return sum(lately, kinds) < sum(usual, kinds) ? lately : usual;
    }

    static double[] shares(double[] cases, double[] prior, double casesOfPrior) {
        double[] shares = new double[cases.length];
        Arrays.setAll(shares, kind -> Math.max(0, cases[kind]) + casesOfPrior * prior[kind]);
        double all = Arrays.stream(shares).sum();
        Arrays.setAll(shares, kind -> all > 0 ? shares[kind] / all : 0);
        return shares;
    }
}
