package org.loomap.engine.input;

import static org.loomap.engine.counts.Measure.STAND_IN;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** The counts of one disease on one map, period by period. */
public final class Series {
    private final Family family;
    private final Atlas atlas;
    private final Interval interval;
    private final List<Period> periods;
    private final Reporting reporting;

    private Series(Family family, Atlas atlas, Interval interval, List<Period> periods, Reporting reporting) {
        this.reporting = reporting;
        this.family = family;
        this.atlas = atlas;
        this.interval = interval;
        this.periods = periods;
    }

    /**
     * Validates the counts.
     *
     * @param periods at least one, in order of time
     * @throws IllegalArgumentException naming the first value that cannot be analysed
     */
    public static Series of(Family family, Atlas atlas, Interval interval, List<Period> periods) {
        if (periods.isEmpty()) {
            throw new IllegalArgumentException("a series needs at least one period");
        }
        Series series = new Series(family, atlas, interval, List.copyOf(periods), Reporting.FINISHED);
        for (int index = 0; index < periods.size(); index++) {
            series.requireValid(index);
        }
        return series;
    }

    /**
     * The same counts as drawn at some time. Unless this is given, every period is taken as finished.
     *
     * @throws IllegalArgumentException if the last period begins after that time
     */
    public Series withReporting(Reporting drawn) {
        Period last = periods.get(periods.size() - 1);
        if (drawn.firstTick(interval, last.step()) > drawn.asOf()) {
            throw refusal(last, "it begins after the counts were drawn");
        }
        return new Series(family, atlas, interval, periods, drawn);
    }

    public Reporting reporting() {
        return reporting;
    }

    public Family family() {
        return family;
    }

    public Atlas atlas() {
        return atlas;
    }

    public Interval interval() {
        return interval;
    }

    public List<Period> periods() {
        return periods;
    }

    /**
     * What was known when the period at this index was the last: at its end, or for the last of all when the series was
     * drawn. See also {@link Period#withStandIns}.
     */
    public Series knownAt(int index) {
        BitSet standIns = periods.get(index).counts().where(STAND_IN);
        Reporting then = index == periods.size() - 1 || reporting.isFinished()
                ? reporting
                : reporting.at(reporting.lastTick(interval, periods.get(index).step()));
        List<Period> known = new ArrayList<>();
        for (Period period : periods.subList(0, index + 1)) {
            long tick =
                    then.isFinished() ? then.asOf() : Math.min(then.asOf(), then.finalTick(interval, period.step()));
            known.add(period.knownAt(tick).knownWithout(standIns));
        }
        return new Series(family, atlas, interval, List.copyOf(known), then);
    }

    private void requireValid(int index) {
        Period period = periods.get(index);
        if (index > 0 && period.step() <= periods.get(index - 1).step()) {
            throw refusal(
                    period, "it does not come after " + periods.get(index - 1).label());
        }
        if (period.size() != atlas.size()
                || period.covariates().stream().anyMatch(covariate -> covariate.values().length != atlas.size())) {
            throw refusal(period, "counts and covariates must each cover the " + atlas.size() + " areas");
        }
        if (!covariateNames(period).equals(covariateNames(periods.get(0)))) {
            throw refusal(period, "its covariates are not those of the first period");
        }
        for (int area = 0; area < atlas.size(); area++) {
            if (period.hasCount(area)
                    && !(isPossible(period.observed(area), period.exposure(area))
                            && period.most(area) >= period.observed(area)
                            && period.most(area) <= Dataset.MAX_COUNT)) {
                throw refusal(
                        period,
                        "area " + atlas.ids().get(area) + " has the count " + period.observed(area)
                                + (period.most(area) == period.observed(area) ? "" : " to " + period.most(area))
                                + " with the exposure " + period.exposure(area));
            }
        }
    }

    private boolean isPossible(double count, double exposure) {
        return count >= 0
                && count <= Dataset.MAX_COUNT
                && count == Math.rint(count)
                && exposure >= Dataset.MIN_EXPOSURE
                && exposure <= Dataset.MAX_EXPOSURE
                && family.observations().allows(count, exposure);
    }

    private static List<String> covariateNames(Period period) {
        return period.covariates().stream().map(Covariate::name).toList();
    }

    private static IllegalArgumentException refusal(Period period, String problem) {
        return new IllegalArgumentException("period " + period.label() + ": " + problem);
    }
}
