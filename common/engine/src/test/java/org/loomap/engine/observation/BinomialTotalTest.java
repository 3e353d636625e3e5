package org.loomap.engine.observation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loomap.engine.integral.Integrals;
import org.loomap.engine.numeric.Normal;

class BinomialTotalTest {
    private static final double[] TRIALS = {12, 40, 7};
    private static final double[] EFFECTS = {0.9, -0.6, 0.2};
    private static final double LOG_ODDS = -1;

    /** Against convolutions of Commons Math's masses, summed over a fine grid of the shift. */
    @ParameterizedTest
    @CsvSource({"15,0,0.3", "0,0,0.3", "1,-2,1", "35,0,0.1", "45,0,0.05", "3,0.5,0.001", "59,2,1", "58,3,0.2", "20,0,3"
    })
    void matchesTheExactTails(int total, double mean, double sd) {
        double upper = 0;
        double lower = 0;
        for (double z = -8; z < 8; z += 0.02) {
            double[] masses = {1};
            for (int k = 0; k < TRIALS.length; k++) {
                var law = new BinomialDistribution(
                        null, (int) TRIALS[k], 1 / (1 + Math.exp(-LOG_ODDS - EFFECTS[k] - mean - sd * z)));
                masses = MathArrays.convolve(
                        masses,
                        IntStream.rangeClosed(0, (int) TRIALS[k])
                                .mapToDouble(law::probability)
                                .toArray());
            }
            double weight = 0.02 * Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
            upper += weight * (Arrays.stream(masses, total, masses.length).sum() - masses[total] / 2);
            lower += weight * (Arrays.stream(masses, 0, total).sum() + masses[total] / 2);
        }
        Integrals got = new Integrals();
        new BinomialTotal(total, TRIALS, LOG_ODDS).integrate(EFFECTS, mean, sd * sd, got);

        // Half the Monte Carlo error that a refit aims for, which grows far in a tail.
        double z = Normal.quantile(Math.min(upper, lower));
        double percent = 0.5 * Math.min(10, Math.max(1, z * z / 4));
        assertThat(got.upper()).isCloseTo(upper, withinPercentage(percent));
        assertThat(got.lower()).isCloseTo(lower, withinPercentage(percent));
    }
}
