package org.loomap.formats.series;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.loomap.formats.column.CovariateColumn;
import org.loomap.formats.column.Suppression.Range;

/**
 * One period of one series, by area of the map. Its arrays are shared, and must not be changed.
 *
 * @param label empty in a table without periods
 * @param observed NaN where missing
 * @param exposure expected counts, trials, or populations (weighted by their strata); NaN where unknown
 * @param unweighted the exposure before its strata were weighted
 * @param hidden by area, the range of each suppressed count, whose {@code observed} is NaN
 * @param known the areas that are marked as part of a known outbreak
 * @param standIns the areas whose zero rests on a later row; see {@link org.loomap.engine.input.Period#withStandIns}
 * @param stretch what the exposures are multiplied by for this period's test, but not when they are lent to another
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record PeriodValues(
        String label,
        double[] observed,
        double[] exposure,
        double[] unweighted,
        List<CovariateColumn> covariates,
        BitSet known,
        Map<Integer, Range> hidden,
        BitSet standIns,
        double stretch) {

    public PeriodValues(
            String label,
            double[] observed,
            double[] exposure,
            double[] unweighted,
            List<CovariateColumn> covariates,
            BitSet known) {
        this(label, observed, exposure, unweighted, covariates, known, Map.of(), new BitSet(), 1);
    }

    /** A count or a range. Zero cases with nobody at risk say nothing. */
    public boolean hasCount(int area) {
        return (!Double.isNaN(observed[area]) || hidden.containsKey(area)) && exposure[area] > 0;
    }

    /** The count, or the start of its range; NaN where missing. */
    public double least(int area) {
        Range range = hidden.get(area);
        return range == null ? observed[area] : (double) range.least();
    }

    /** How many more cases than {@link #least} a suppressed count may stand for; 0 for any other. */
    public double hiddenWidth(int area) {
        Range range = hidden.get(area);
        return range == null ? 0 : (double) (range.most() - range.least());
    }

    /** Another period with the same exposures and covariates, in which no area has reported. */
    public PeriodValues unreported(String otherLabel) {
        double[] missing = new double[observed.length];
        Arrays.fill(missing, Double.NaN);
        return new PeriodValues(otherLabel, missing, exposure, unweighted, covariates, new BitSet());
    }

    public PeriodValues labelled(String otherLabel) {
        return new PeriodValues(
                otherLabel, observed, exposure, unweighted, covariates, known, hidden, standIns, stretch);
    }

    public PeriodValues withKnown(BitSet more) {
        BitSet both = (BitSet) known.clone();
        both.or(more);
        return new PeriodValues(label, observed, exposure, unweighted, covariates, both, hidden, standIns, stretch);
    }

    /** These corrected counts, with what the table said of the period beyond its counts. */
    public PeriodValues correcting(PeriodValues uploaded) {
        BitSet still = new BitSet();
        uploaded.standIns.stream().filter(area -> observed[area] == 0).forEach(still::set);
        return new PeriodValues(
                        label, observed, exposure, unweighted, covariates, known, hidden, still, uploaded.stretch)
                .withKnown(uploaded.known);
    }
}
