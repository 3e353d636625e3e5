package org.loomap.formats.series;

import static org.loomap.engine.counts.Dimension.CELL;
import static org.loomap.engine.counts.Measure.CASES;
import static org.loomap.engine.counts.Measure.EXPOSURE;
import static org.loomap.engine.counts.Measure.KNOWN_OUTBREAK;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.loomap.engine.counts.Counts;
import org.loomap.engine.input.Atlas;
import org.loomap.engine.input.Covariate;
import org.loomap.engine.input.Period;

/** Gives the engine a series' unplaced cases as those of {@link Atlas#withNowhere a last area}. */
final class Nowhere {
    private Nowhere() {}

    /** The area has no count before its first case, so that it changes no earlier answer. */
    static List<Period> added(List<Period> periods, List<PeriodValues> values) {
        List<Period> wider = new ArrayList<>();
        boolean begun = false;
        for (Period period : periods) {
            Counts unplaced = values.get(wider.size()).unplaced();
            begun |= unplaced.cases(0) > 0;
            Counts counts = period.counts()
                    .picked(IntStream.rangeClosed(0, period.size())
                            .map(area -> area < period.size() ? area : -1)
                            .toArray());
            counts = begun && period.hasAnyCount() ? filled(counts, unplaced) : counts;
            wider.add(Period.of(
                            period.label(),
                            period.step(),
                            wider.isEmpty()
                                    ? counts
                                    : counts.sharing(wider.get(wider.size() - 1).counts()))
                    .withCovariates(period.covariates().stream()
                            .map(covariate -> Covariate.of(
                                    covariate.name(), Arrays.copyOf(covariate.values(), period.size() + 1)))
                            .toList()));
        }
        return wider;
    }

    /** A nowcast starts from the size of an average area, and learns the real one from its cases. */
    private static Counts filled(Counts counts, Counts unplaced) {
        int nowhere = counts.size() - 1;
        double[] cases = counts.all(CASES);
        double[] exposure = counts.all(EXPOSURE);
        cases[nowhere] = unplaced.cases(0);
        exposure[nowhere] =
                Arrays.stream(exposure).filter(size -> size > 0).average().orElseThrow();
        BitSet known = counts.where(KNOWN_OUTBREAK);
        known.set(nowhere, known.cardinality() == nowhere);
        Counts filled = counts.with(CASES, cases).with(EXPOSURE, exposure).with(KNOWN_OUTBREAK, known);
        return unplaced.breakdown().size() == 0
                ? filled
                : JoinedBreakdowns.of(
                        filled, counts.breakdown(), unplaced.breakdown().with(CELL, nowhere));
    }
}
