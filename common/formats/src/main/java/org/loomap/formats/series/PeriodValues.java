package org.loomap.formats.series;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.loomap.formats.column.CovariateColumn;

/**
 * One period of one series, by area of the map. Its arrays are shared, and must not be changed.
 *
 * @param label empty in a table without periods
 * @param observed NaN where missing
 * @param exposure expected counts, trials, or populations (weighted by their strata); NaN where unknown
 * @param known the areas that are marked as part of a known outbreak
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record PeriodValues(
        String label, double[] observed, double[] exposure, List<CovariateColumn> covariates, BitSet known) {

    /** Zero cases with nobody at risk say nothing. */
    public boolean hasCount(int area) {
        return !Double.isNaN(observed[area]) && exposure[area] > 0;
    }

    /** Another period with the same exposures and covariates, in which no area has reported. */
    public PeriodValues unreported(String otherLabel) {
        double[] missing = new double[observed.length];
        Arrays.fill(missing, Double.NaN);
        return new PeriodValues(otherLabel, missing, exposure, covariates, new BitSet());
    }

    public PeriodValues withKnown(BitSet more) {
        BitSet both = (BitSet) known.clone();
        both.or(more);
        return new PeriodValues(label, observed, exposure, covariates, both);
    }
}
