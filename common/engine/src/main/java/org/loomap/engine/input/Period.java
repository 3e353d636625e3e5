package org.loomap.engine.input;

import java.util.BitSet;
import java.util.List;

/** One period's counts in a {@link Series}. Unlike a {@link Dataset}, it may have no case, or no count at all. */
public final class Period {
    private final String label;
    private final long step;
    private final double[] observed;
    private final double[] most;
    private final double[] exposure;
    private final List<Covariate> covariates;
    private final BitSet known;
    private final BitSet standIns;

    private Period(
            String label,
            long step,
            double[] observed,
            double[] most,
            double[] exposure,
            List<Covariate> covariates,
            BitSet known,
            BitSet standIns) {
        this.label = label;
        this.step = step;
        this.observed = observed;
        this.most = most;
        this.exposure = exposure;
        this.covariates = covariates;
        this.known = known;
        this.standIns = standIns;
    }

    /**
     * Copies the counts.
     *
     * @param step its number, as the series' {@link Interval} counts; a number left out is a gap in time
     * @param observed whole numbers, or NaN where the count is missing
     * @param exposure trials, if binomial. Else expected counts or populations, on one scale in all periods: expected
     *     counts from each period's own rate would hide a rise everywhere. Ignored where the count is missing
     */
    public static Period of(String label, long step, double[] observed, double[] exposure) {
        if (observed.length != exposure.length) {
            throw new IllegalArgumentException("period " + label + " needs one exposure for each count");
        }
        double[] counts = observed.clone();
        return new Period(label, step, counts, counts, exposure.clone(), List.of(), new BitSet(), new BitSet());
    }

    /**
     * With suppressed counts, each known only to lie in a range.
     *
     * @param least NaN for an area that keeps its count, or stays missing
     */
    public Period withRanges(double[] least, double[] most) {
        if (least.length != size() || most.length != size()) {
            throw new IllegalArgumentException("period " + label + " needs both ends of a range for each area");
        }
        double[] from = observed.clone();
        double[] to = this.most.clone();
        for (int area = 0; area < size(); area++) {
            if (!Double.isNaN(least[area])) {
                from[area] = least[area];
                to[area] = most[area];
            }
        }
        return new Period(label, step, from, to, exposure, covariates, known, standIns);
    }

    /** Every period of a series has the same covariates, in the same order. */
    public Period withCovariates(List<Covariate> covariates) {
        return new Period(label, step, observed, most, exposure, List.copyOf(covariates), known, standIns);
    }

    /** Marks areas as part of a known outbreak: they are tested as usual, but left out of later periods' baselines. */
    public Period withKnownOutbreak(BitSet areas) {
        return new Period(label, step, observed, most, exposure, covariates, (BitSet) areas.clone(), standIns);
    }

    /**
     * Marks counts that only a later period made known, such as the zeros before an area's first report. They are missing
     * for the test of any period in which the area is still marked, and count for the others.
     */
    public Period withStandIns(BitSet areas) {
        return new Period(label, step, observed, most, exposure, covariates, known, (BitSet) areas.clone());
    }

    /** As it was known when this other period was tested. */
    Period knownAt(Period tested) {
        if (!standIns.intersects(tested.standIns)) {
            return this;
        }
        double[] counts = observed.clone();
        standIns.stream().filter(tested.standIns::get).forEach(area -> counts[area] = Double.NaN);
        return new Period(label, step, counts, most, exposure, covariates, known, standIns);
    }

    public String label() {
        return label;
    }

    public long step() {
        return step;
    }

    public int size() {
        return observed.length;
    }

    /** Whether the area has a count or a range. */
    public boolean hasCount(int area) {
        return !Double.isNaN(observed[area]);
    }

    public boolean hasAnyCount() {
        for (int area = 0; area < size(); area++) {
            if (hasCount(area)) {
                return true;
            }
        }
        return false;
    }

    /** The count, the least that a suppressed one can be, or NaN where it is missing. */
    public double observed(int area) {
        return observed[area];
    }

    /** The most that a suppressed count can be; else the same as {@link #observed}. */
    public double most(int area) {
        return most[area];
    }

    public double exposure(int area) {
        return exposure[area];
    }

    public List<Covariate> covariates() {
        return covariates;
    }

    public boolean isKnownOutbreak(int area) {
        return known.get(area);
    }

    public boolean isStandIn(int area) {
        return standIns.get(area);
    }
}
