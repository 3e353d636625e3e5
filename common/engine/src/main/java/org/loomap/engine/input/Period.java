package org.loomap.engine.input;

import static org.loomap.engine.counts.Dimension.CELL;
import static org.loomap.engine.counts.Dimension.KNOWN;
import static org.loomap.engine.counts.Measure.CASES;
import static org.loomap.engine.counts.Measure.EXPOSURE;
import static org.loomap.engine.counts.Measure.HIDDEN_WIDTH;
import static org.loomap.engine.counts.Measure.KNOWN_OUTBREAK;
import static org.loomap.engine.counts.Measure.STAND_IN;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import org.loomap.engine.counts.Counts;
import org.loomap.engine.counts.Dimension;

/** One period's counts in a {@link Series}. Unlike a {@link Dataset}, it may have no case, or no count at all. */
public final class Period {
    /**
     * Some of an area's cases.
     *
     * @param area its place in the atlas
     * @param values one for each column of groups; empty where it is unknown
     */
    public record Part(int area, List<String> values, int cases) {}

    private final String label;
    private final long step;
    private final Counts counts;
    private final List<Covariate> covariates;

    /** The tick of its latest report. */
    private final long lastKnown;

    private Period(String label, long step, Counts counts, List<Covariate> covariates) {
        this.label = label;
        this.step = step;
        this.counts = counts;
        this.covariates = covariates;
        Counts parts = counts.breakdown();
        lastKnown = parts.dimensions().contains(KNOWN)
                ? Reporting.tick(Arrays.stream(parts.keys(KNOWN)).max().orElse(0))
                : Long.MIN_VALUE;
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
        return of(label, step, Counts.of(observed.length).with(CASES, observed).with(EXPOSURE, exposure));
    }

    /** From a cell for each area. Like {@link #counts}, it serves loomap's own modules and may change. */
    public static Period of(String label, long step, Counts counts) {
        return new Period(label, step, counts, List.of());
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
        double[] cases = counts.all(CASES);
        double[] widths = counts.all(HIDDEN_WIDTH);
        for (int area = 0; area < size(); area++) {
            if (!Double.isNaN(least[area])) {
                cases[area] = least[area];
                widths[area] = most[area] - least[area];
            }
        }
        return with(counts.with(CASES, cases).with(HIDDEN_WIDTH, widths));
    }

    /**
     * Says who the cases are, so that their groups are searched too. Cases that no part describes are of unknown groups.
     *
     * @param columns such as age and serotype. Values that are ranges, such as {@code 5-14}, have an order
     */
    public Period withGroups(List<String> columns, List<Part> parts) {
        double[] left = counts.all(CASES);
        for (Part part : parts) {
            if (part.area() < 0
                    || part.area() >= size()
                    || part.values().size() != columns.size()
                    || part.cases() < 0) {
                throw new IllegalArgumentException(
                        "period " + label + ": " + part + " needs an area, cases, and a value for each of " + columns);
            }
            left[part.area()] -= part.cases();
            if (!(left[part.area()] >= 0)) {
                throw new IllegalArgumentException(
                        "period " + label + ": the groups of area " + part.area() + " have more cases than it has");
            }
        }
        if (counts.hasBreakdown() || Set.copyOf(columns).size() < columns.size()) {
            throw new IllegalArgumentException("period " + label + " takes its groups once, with each column once");
        }
        Counts cases = Counts.of(parts.size())
                .with(CELL, parts.stream().mapToInt(Part::area).toArray())
                .with(CASES, parts.stream().mapToDouble(Part::cases).toArray());
        for (String column : columns) {
            int index = columns.indexOf(column);
            List<String> given =
                    parts.stream().map(part -> part.values().get(index)).toList();
            List<String> values = given.stream().distinct().sorted().toList();
            cases = cases.with(
                    Dimension.ofGroups(column, values),
                    given.stream()
                            .mapToInt(value -> Collections.binarySearch(values, value))
                            .toArray());
        }
        return with(counts.withBreakdown(
                cases.only(part -> parts.get(part).cases() > 0).sorted().summed()));
    }

    /** Every period of a series has the same covariates, in the same order. */
    public Period withCovariates(List<Covariate> covariates) {
        return new Period(label, step, counts, List.copyOf(covariates));
    }

    /** Marks areas as part of a known outbreak: they are tested as usual, but left out of later periods' baselines. */
    public Period withKnownOutbreak(BitSet areas) {
        return with(counts.with(KNOWN_OUTBREAK, areas));
    }

    /**
     * Marks counts that only a later period made known, such as the zeros before an area's first report. They are missing
     * for the test of any period in which the area is still marked, and count for the others.
     */
    public Period withStandIns(BitSet areas) {
        return with(counts.with(STAND_IN, areas));
    }

    /**
     * Says when the cases became known, in place of any earlier breakdown. The three arrays have an entry for each report.
     *
     * @param ticks as the series' {@link Reporting} counts them
     * @param cases negative for a correction. An area's must add up to its count
     */
    public Period withReports(int[] areas, long[] ticks, double[] cases) {
        double[] sums = new double[size()];
        if (areas.length != ticks.length
                || areas.length != cases.length
                || Arrays.stream(areas).anyMatch(area -> area < 0 || area >= sums.length)) {
            throw new IllegalArgumentException("period " + label + " needs an area, a tick and cases for each report");
        }
        for (int report = 0; report < areas.length; report++) {
            sums[areas[report]] += cases[report];
        }
        for (int area = 0; area < sums.length; area++) {
            if (sums[area] != (hasCount(area) ? observed(area) : 0)) {
                throw new IllegalArgumentException(
                        "period " + label + ": the reports of area " + area + " do not add up to its count");
            }
        }
        Counts parts = Counts.of(areas.length)
                .with(CELL, areas)
                .with(KNOWN, Arrays.stream(ticks).mapToInt(Reporting::key).toArray())
                .with(CASES, cases);
        return with(counts.withBreakdown(parts.sorted().summed()));
    }

    /** Without the cases that became known after a tick. */
    Period knownAt(long tick) {
        if (tick >= lastKnown) {
            return this;
        }
        Counts parts = counts.breakdown();
        IntPredicate isKnown = part -> Reporting.tick(parts.key(KNOWN, part)) <= tick;
        double[] cases = counts.all(CASES);
        for (int part = 0; part < parts.size(); part++) {
            cases[parts.key(CELL, part)] -= isKnown.test(part) ? 0 : parts.cases(part);
        }
        // A correction can be dated before the report that it corrects.
        Arrays.setAll(cases, area -> Math.max(0, cases[area]));
        return with(counts.with(CASES, cases).withBreakdown(parts.only(isKnown)));
    }

    /** As it was known when these areas were still stand-ins. */
    Period knownWithout(BitSet standIns) {
        double[] cases = null;
        for (int area = standIns.nextSetBit(0); area >= 0; area = standIns.nextSetBit(area + 1)) {
            if (isStandIn(area)) {
                cases = cases == null ? counts.all(CASES) : cases;
                cases[area] = Double.NaN;
            }
        }
        return cases == null ? this : with(counts.with(CASES, cases));
    }

    public String label() {
        return label;
    }

    public long step() {
        return step;
    }

    public int size() {
        return counts.size();
    }

    /** A cell for each area. */
    public Counts counts() {
        return counts;
    }

    /** Whether the area has a count or a range. */
    public boolean hasCount(int area) {
        return !Double.isNaN(counts.cases(area));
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
        return counts.cases(area);
    }

    /** The most that a suppressed count can be; else the same as {@link #observed}. */
    public double most(int area) {
        return counts.cases(area) + counts.hiddenWidth(area);
    }

    public double exposure(int area) {
        return counts.exposure(area);
    }

    public List<Covariate> covariates() {
        return covariates;
    }

    public boolean isKnownOutbreak(int area) {
        return counts.get(KNOWN_OUTBREAK, area) != 0;
    }

    public boolean isStandIn(int area) {
        return counts.get(STAND_IN, area) != 0;
    }

    private Period with(Counts changed) {
        return new Period(label, step, changed, covariates);
    }
}
