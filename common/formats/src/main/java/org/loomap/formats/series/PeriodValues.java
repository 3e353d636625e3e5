package org.loomap.formats.series;

import static org.loomap.engine.counts.Measure.CASES;
import static org.loomap.engine.counts.Measure.EXPOSURE;
import static org.loomap.engine.counts.Measure.HIDDEN_WIDTH;
import static org.loomap.engine.counts.Measure.KNOWN_OUTBREAK;
import static org.loomap.engine.counts.Measure.STAND_IN;
import static org.loomap.engine.counts.Measure.UNWEIGHTED;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.loomap.engine.counts.Counts;
import org.loomap.engine.input.Dataset;
import org.loomap.formats.column.CovariateColumn;
import org.loomap.formats.map.Unplaced;

/**
 * One period of one series, before it is given to the engine.
 *
 * @param label empty in a table without periods
 * @param counts a cell for each area of the map. Exposures are expected counts, trials, or populations weighted by their
 *     strata
 * @param stretch what the exposures are multiplied by for this period's test, but not when they are lent to another
 * @param unplaced one cell, of the cases that have no area
 */
public record PeriodValues(
        String label, Counts counts, List<CovariateColumn> covariates, double stretch, Counts unplaced) {
    public PeriodValues(String label, Counts counts, List<CovariateColumn> covariates, double stretch) {
        this(label, counts, covariates, stretch, Unplaced.NONE);
    }

    public PeriodValues with(Counts otherCounts, Counts otherUnplaced) {
        return new PeriodValues(label, otherCounts, covariates, stretch, otherUnplaced);
    }

    /** The counts with their ranges as a series has them: none for a missing count, and none past the largest count. */
    public static Counts withSoundRanges(Counts counts) {
        BitSet hidden = counts.where(HIDDEN_WIDTH);
        if (hidden.isEmpty()) {
            return counts;
        }
        double[] widths = new double[counts.size()];
        hidden.stream()
                .filter(area -> !Double.isNaN(counts.cases(area)))
                .forEach(area ->
                        widths[area] = Math.min(counts.hiddenWidth(area), Dataset.MAX_COUNT - counts.cases(area)));
        return counts.with(HIDDEN_WIDTH, widths);
    }

    public int areas() {
        return counts.size();
    }

    /** A count or a range. Zero cases with nobody at risk say nothing. */
    public boolean hasCount(int area) {
        return !Double.isNaN(counts.cases(area)) && counts.exposure(area) > 0;
    }

    /** NaN where missing or suppressed. */
    public double exactCount(int area) {
        return counts.hiddenWidth(area) == 0 ? counts.cases(area) : Double.NaN;
    }

    /** Another period with the same exposures and covariates, in which no area has reported. */
    public PeriodValues unreported(String otherLabel) {
        double[] missing = new double[areas()];
        Arrays.fill(missing, Double.NaN);
        Counts blank = Counts.of(areas())
                .with(CASES, missing)
                .with(EXPOSURE, counts.all(EXPOSURE))
                .with(UNWEIGHTED, counts.all(UNWEIGHTED));
        return new PeriodValues(otherLabel, blank, covariates, 1);
    }

    public PeriodValues labelled(String otherLabel) {
        return new PeriodValues(otherLabel, counts, covariates, stretch, unplaced);
    }

    public PeriodValues withKnown(BitSet more) {
        if (more.isEmpty()) {
            return this;
        }
        BitSet both = counts.where(KNOWN_OUTBREAK);
        both.or(more);
        return with(counts.with(KNOWN_OUTBREAK, both), unplaced);
    }

    /** These corrected counts, with what the table said of the period beyond its counts. */
    public PeriodValues correcting(PeriodValues uploaded) {
        BitSet still = new BitSet();
        uploaded.counts.where(STAND_IN).stream()
                .filter(area -> exactCount(area) == 0)
                .forEach(still::set);
        return new PeriodValues(label, counts.with(STAND_IN, still), covariates, uploaded.stretch, uploaded.unplaced)
                .withKnown(uploaded.counts.where(KNOWN_OUTBREAK));
    }
}
