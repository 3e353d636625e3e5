package org.loomap.formats.counts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.loomap.engine.counts.Counts;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.Family;
import org.loomap.formats.Findings;
import org.loomap.formats.Text;
import org.loomap.formats.column.TableValues;

/** Checks one period's counts against their exposures, whether they come from a table or from an event. */
public final class CountChecks {
    private static final double SUSPICIOUS_RATIO = 1.5;
    private static final int MOST_LISTED = 50;

    private final List<String> ids;
    private final Family family;
    private final PeriodSource source;
    private final Findings findings;

    public CountChecks(List<String> ids, Family family, PeriodSource source, Findings findings) {
        this.ids = ids;
        this.family = family;
        this.source = source;
        this.findings = findings;
    }

    /**
     * The counts to analyse: NaN where one is missing, refused, or zero with nobody at risk.
     *
     * @param observed a suppressed count at the start of its range
     */
    public double[] usable(double[] observed, double[] hiddenWidth, double[] exposure) {
        double[] usable = observed.clone();
        List<String> missing = new ArrayList<>();
        List<String> empty = new ArrayList<>();
        boolean sound = true;
        for (int area = 0; area < usable.length; area++) {
            if (!isSound(area, observed[area], exposure[area])) {
                sound = false;
                usable[area] = Double.NaN;
            } else if (observed[area] == 0 && exposure[area] == 0) {
                usable[area] = Double.NaN;
                empty.add(ids.get(area));
            } else if (Double.isNaN(observed[area])
                    && (source.file() == null || source.rowOfArea().applyAsInt(area) > 0)) {
                missing.add(ids.get(area));
            }
        }
        if (!missing.isEmpty()) {
            findings.warn(
                    "missing_counts",
                    "The count is missing, not zero, for " + Text.count(missing.size(), "area") + ": "
                            + Text.first(MOST_LISTED, missing)
                            + ". Such an area stays on the map and gets no p-value.");
        }
        if (!empty.isEmpty()) {
            findings.warn(
                    "nobody_at_risk",
                    "With no cases observed and none expected, " + Text.count(empty.size(), "area")
                            + " will be treated as missing: " + Text.first(MOST_LISTED, empty) + ".");
        }
        if (sound) {
            checkTotals(usable, hiddenWidth, exposure);
        }
        return usable;
    }

    /** Records what is wrong with each area's cell, and gives the areas. A suppressed count is taken as missing. */
    BitSet unsound(Counts byArea) {
        BitSet unsound = new BitSet();
        for (int area = 0; area < byArea.size(); area++) {
            if (!isSound(
                    area, byArea.hiddenWidth(area) == 0 ? byArea.cases(area) : Double.NaN, byArea.exposure(area))) {
                unsound.set(area);
            }
        }
        return unsound;
    }

    public boolean isSound(int area, double count, double exposure) {
        boolean binomial = family.hasTrials();
        String what = binomial ? "number of trials" : "expected count";

        if (!TableValues.fault(count).isEmpty()) {
            source.problem(
                    findings,
                    area,
                    source.observedColumn(),
                    "area " + ids.get(area) + " has the count " + Text.number(count) + ", which "
                            + TableValues.fault(count),
                    "Give the number of cases");
            return false;
        }
        String cause;
        if (exposure < 0 || exposure > Dataset.MAX_EXPOSURE || (exposure > 0 && exposure < Dataset.MIN_EXPOSURE)) {
            cause = "the " + what + " " + Text.number(exposure) + ", which is "
                    + (exposure < 0 ? "negative" : "out of range");
        } else if (binomial && !Double.isNaN(exposure) && exposure != Math.rint(exposure)) {
            cause = Text.number(exposure) + " trials, which is not a whole number";
        } else if (!Double.isNaN(count) && Double.isNaN(exposure)) {
            cause = "a count but no " + what;
        } else if (binomial && count > exposure) {
            cause = "more cases (" + Text.number(count) + ") than trials (" + Text.number(exposure) + ")";
        } else if (count > 0 && exposure == 0) {
            cause = Text.count((long) count, "case") + " where none are expected";
        } else {
            return true;
        }
        source.problem(
                findings,
                area,
                source.exposureColumn(),
                "area " + ids.get(area) + " has " + cause,
                "Correct the " + what + ", or blank the count to leave the area out");
        return false;
    }

    private void checkTotals(double[] observed, double[] hiddenWidth, double[] exposure) {
        int[] counted = IntStream.range(0, observed.length)
                .filter(area -> !Double.isNaN(observed[area]))
                .toArray();
        double cases =
                Arrays.stream(counted).mapToDouble(area -> observed[area]).sum();
        double exposed =
                Arrays.stream(counted).mapToDouble(area -> exposure[area]).sum();
        double mostCases = Arrays.stream(counted)
                .mapToDouble(area -> Math.min(
                        observed[area] + hiddenWidth[area],
                        family.hasTrials() ? exposure[area] : Double.POSITIVE_INFINITY))
                .sum();
        double nearest = Math.max(cases, Math.min(mostCases, exposed));
        long exact =
                Arrays.stream(counted).filter(area -> hiddenWidth[area] == 0).count();
        if (exact < counted.length) {
            findings.note("The count is suppressed in " + Text.count(counted.length - exact, "area")
                    + ". It enters the fit as a range, and such an area gets a risk but no p-value.");
        }
        if (exact < Dataset.MIN_COUNTS) {
            source.problem(
                    findings,
                    source.observedColumn(),
                    "too few areas have a count" + (exact < counted.length ? " that is not suppressed" : "") + " ("
                            + exact + ")",
                    "Each area is judged by the others, so at least " + Dataset.MIN_COUNTS + " are needed");
        } else if (cases == 0) {
            source.problem(
                    findings,
                    source.observedColumn(),
                    mostCases > 0
                            ? "no case is certain, since every count is 0 or may be"
                            : "there are no cases at all",
                    "Check that this is the column of counts, or pool a longer time");
        } else if (family.hasTrials() && mostCases == exposed) {
            source.problem(
                    findings,
                    source.exposureColumn(),
                    "every trial is a case",
                    "Check that --observed and --trials name the right columns");
        } else if (!family.hasTrials()
                && Math.max(nearest / exposed, exposed / nearest) > SUSPICIOUS_RATIO
                && Math.abs(nearest - exposed) > 3 * Math.sqrt(exposed)) {
            findings.warn(
                    "totals_differ",
                    "In all, " + (cases == mostCases ? "" : nearest < exposed ? "at most " : "at least ")
                            + Text.number(nearest) + " cases are observed but " + Text.number(exposed)
                            + " expected, so every relative risk is shifted. Check that the expected counts are counts for"
                            + " the same time span, not rates or populations.");
        }
        if (cases > 0 && counted.length >= Dataset.MIN_COUNTS && counted.length < 10) {
            findings.warn(
                    "few_areas", "Only " + counted.length + " areas have a count, so the answer leans on the priors.");
        }
    }
}
