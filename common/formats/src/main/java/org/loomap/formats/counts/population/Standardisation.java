package org.loomap.formats.counts.population;

import static org.loomap.engine.counts.Dimension.AREA;
import static org.loomap.engine.counts.Dimension.STRATUM;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.loomap.engine.counts.Counts;
import org.loomap.formats.counts.entry.Origin;

/** Indirect standardisation: an area's expected count is the sum over strata of its population times the stratum's rate. */
public final class Standardisation {
    private final Counts entries;
    private final int[] area;
    private final int[] stratum;
    private final int areas;
    /** By stratum and then by population: a fixed order of the sums keeps every digit when the rows are shuffled. */
    private final int[] order;

    /** Of one period's entries. */
    public Standardisation(Counts entries, int areas) {
        this.entries = entries;
        this.areas = areas;
        area = entries.keys(AREA);
        stratum = entries.keys(STRATUM);
        order = IntStream.range(0, entries.size())
                .boxed()
                .sorted((first, second) -> stratum[first] != stratum[second]
                        ? Integer.compare(stratum[first], stratum[second])
                        : Double.compare(entries.exposure(first), entries.exposure(second)))
                .mapToInt(k -> k)
                .toArray();
    }

    public static String described(String rates, Origin origin, long strata) {
        return "Expected counts are from " + rates
                + (origin.columns().strata.isEmpty() ? ", without strata." : " in " + strata + " strata.");
    }

    /** The rates are those of the areas that have a count. A suppressed one is taken at the middle of its range. */
    public double[] atOwnRates(double[] observed) {
        int strata = stratum[order[order.length - 1]] + 1;
        double[] cases = new double[strata];
        double[] population = new double[strata];
        for (int k : order) {
            if (!Double.isNaN(observed[area[k]])) {
                cases[stratum[k]] += entries.cases(k) + entries.hiddenWidth(k) / 2;
                population[stratum[k]] += entries.exposure(k);
            }
        }
        // Cases whose stratum is unknown have no people, and are shared out like the others.
        double placed = IntStream.range(0, strata)
                .mapToDouble(k -> population[k] > 0 ? cases[k] : 0)
                .sum();
        double unplaced = IntStream.range(0, strata)
                .mapToDouble(k -> population[k] > 0 ? 0 : cases[k])
                .sum();
        double people = Arrays.stream(population).sum();
        double[] expected = at(k -> !(population[k] > 0)
                ? 0
                : placed > 0 ? cases[k] / population[k] * (1 + unplaced / placed) : unplaced / people);
        if (Arrays.stream(observed).noneMatch(count -> count > 0)) {
            // Otherwise the refusal would be of the expected counts, where the cause is that there are no cases.
            Arrays.setAll(expected, k -> expected[k] == 0 ? 1 : expected[k]);
        }
        return expected;
    }

    public double[] at(IntToDoubleFunction rateOfStratum) {
        double[] expected = new double[areas];
        Arrays.fill(expected, Double.NaN);
        for (int k : order) {
            expected[area[k]] = 0;
        }
        for (int k : order) {
            expected[area[k]] += entries.exposure(k) * rateOfStratum.applyAsDouble(stratum[k]);
        }
        return expected;
    }
}
