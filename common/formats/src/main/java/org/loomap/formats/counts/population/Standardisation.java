package org.loomap.formats.counts.population;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.loomap.formats.counts.entry.Entries;
import org.loomap.formats.counts.entry.Origin;

/** Indirect standardisation: an area's expected count is the sum over strata of its population times the stratum's rate. */
public final class Standardisation {
    private final Entries entries;
    private final int areas;
    /** By stratum and then by population: a fixed order of the sums keeps every digit when the rows are shuffled. */
    private final int[] order;

    /** Of one period's entries. */
    public Standardisation(Entries entries, int from, int to, int areas) {
        this.entries = entries;
        this.areas = areas;
        order = IntStream.range(from, to)
                .boxed()
                .sorted((first, second) -> entries.stratum[first] != entries.stratum[second]
                        ? Integer.compare(entries.stratum[first], entries.stratum[second])
                        : Double.compare(entries.exposure[first], entries.exposure[second]))
                .mapToInt(k -> k)
                .toArray();
    }

    public static String described(String rates, Origin origin, long strata) {
        return "Expected counts are from " + rates
                + (origin.columns().strata.isEmpty() ? ", without strata." : " in " + strata + " strata.");
    }

    /** The rates are those of the areas that have a count. A suppressed one is taken at the middle of its range. */
    public double[] atOwnRates(double[] observed) {
        int strata = entries.stratum[order[order.length - 1]] + 1;
        double[] cases = new double[strata];
        double[] population = new double[strata];
        for (int k : order) {
            if (!Double.isNaN(observed[entries.area[k]])) {
                cases[entries.stratum[k]] += entries.cases[k] + entries.hiddenWidth[k] / 2;
                population[entries.stratum[k]] += entries.exposure[k];
            }
        }
        double[] expected = at(stratum -> population[stratum] > 0 ? cases[stratum] / population[stratum] : 0);
        if (Arrays.stream(observed).noneMatch(count -> count > 0)) {
            // Otherwise the refusal would be of the expected counts, where the cause is that there are no cases.
            Arrays.setAll(expected, area -> expected[area] == 0 ? 1 : expected[area]);
        }
        return expected;
    }

    public double[] at(IntToDoubleFunction rateOfStratum) {
        double[] expected = new double[areas];
        Arrays.fill(expected, Double.NaN);
        for (int k : order) {
            expected[entries.area[k]] = 0;
        }
        for (int k : order) {
            expected[entries.area[k]] += entries.exposure[k] * rateOfStratum.applyAsDouble(entries.stratum[k]);
        }
        return expected;
    }
}
