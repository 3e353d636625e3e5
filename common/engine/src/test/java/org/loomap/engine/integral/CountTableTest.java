package org.loomap.engine.integral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.loomap.engine.input.Family;

class CountTableTest {
    private static final double ONE_IN_100_000 = 0.001;

    private final Integrals got = new Integrals();
    private final Integrals exact = new Integrals();

    @ParameterizedTest
    @CsvFileSource(resources = "/reference/integrals.csv", numLinesToSkip = 1)
    void matchesTheReferenceByTableAndByQuadrature(
            double count, double expected, double mean, double sd, double upper, double lower, double logMass) {
        Family.POISSON.observations().table(count, expected).integrate(Math.log(expected) + mean, sd * sd, got);
        Quadrature.integrate(Family.POISSON.observations().law(count, 1), Math.log(expected) + mean, sd * sd, exact);
        for (Integrals integrals : new Integrals[] {got, exact}) {
            assertThat(integrals.upper()).isCloseTo(Math.max(upper, 1e-304), withinPercentage(ONE_IN_100_000));
            assertThat(integrals.lower()).isCloseTo(Math.max(lower, 1e-304), withinPercentage(ONE_IN_100_000));
            assertThat(integrals.logMass()).isCloseTo(logMass, within(1e-5));
        }
    }

    /** Against a fine midpoint rule over Commons Math's distribution. */
    @ParameterizedTest
    @CsvSource({
        "0,1,0.3,2",
        "1,1,-2,0.4",
        "0,40,-1,0.1",
        "40,40,1,3",
        "39,40,6,0.5",
        "3,10,0,0.01",
        "3,10,2,1",
        "25,5000,-6,0.3",
        "25,5000,-5,0.05",
        "480,1000,0.2,0.02",
        "1,2,-4,8"
    })
    void integratesTheBinomial(int count, int trials, double mean, double sd) {
        double mass = 0;
        double lower = 0;
        double step = 0.005;
        for (double z = -9; z < 9; z += step) {
            var law = new BinomialDistribution(null, trials, Math.min(1 - 1e-16, 1 / (1 + Math.exp(-mean - sd * z))));
            double weight = step * Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
            mass += weight * law.probability(count);
            lower += weight * (law.cumulativeProbability(count - 1) + law.probability(count) / 2);
        }
        Family.BINOMIAL.observations().table(count, trials).integrate(mean, sd * sd, got);
        assertThat(got.logMass()).isCloseTo(Math.log(mass), within(1e-5));
        assertThat(got.lower()).isCloseTo(lower, withinPercentage(ONE_IN_100_000));
        assertThat(got.upper()).isCloseTo(1 - lower, withinPercentage(ONE_IN_100_000));
    }

    @ParameterizedTest
    @CsvSource({"0,0.01", "0,12", "1,0.5", "7,2", "7,20", "300,280", "100000,100500"})
    void givesThePoissonTermsAtAKnownMean(int count, double mean) {
        var law = new PoissonDistribution(mean);
        Family.POISSON.observations().table(count, 1).at(Math.log(mean), got);
        assertThat(got.logMass()).isCloseTo(law.logProbability(count), within(1e-7));
        assertThat(got.lower())
                .isCloseTo(
                        law.cumulativeProbability(count - 1) + law.probability(count) / 2,
                        withinPercentage(ONE_IN_100_000));
    }

    @Test
    void interpolatesQuadratureOverEveryScale() {
        Random random = new Random(1);
        for (int trial = 0; trial < 1500; trial++) {
            double count = Math.floor(Math.exp(12 * Math.pow(random.nextDouble(), 3))) - 1;
            Family family = trial % 2 == 0 ? Family.POISSON : Family.BINOMIAL;
            double trials = Math.max(1, count + Math.floor(Math.exp(10 * random.nextDouble())) - 1);
            CountLaw law = family.observations().law(count, trials);
            double variance = Math.exp(-16 + 22 * random.nextDouble());
            double mean = law.centre() + 4 * random.nextGaussian() * Math.sqrt(variance + law.spread());
            family.observations().table(count, trials).integrate(mean, variance, got);
            Quadrature.integrate(law, mean, variance, exact);
            String where = family + " " + count + " of " + trials + " at " + mean + ", " + variance;
            assertThat(got.logOdds()).as(where).isCloseTo(exact.logOdds(), within(1e-5));
            assertThat(got.logMass()).as(where).isCloseTo(exact.logMass(), within(1e-5));
        }
    }

    @Test
    void staysFiniteAndOnTheRightSideInAbsurdCorners() {
        for (Family family : Family.values()) {
            for (double count : new double[] {0, 1, 50, 1e9}) {
                for (double mean : new double[] {-3000, -60, 60, 3000}) {
                    for (double variance : new double[] {0, 1e-18, 1e-4, 1, 100}) {
                        family.observations().table(count, 1e9).integrate(mean, variance, got);
                        String where = family + " " + count + " at " + mean + ", " + variance;
                        assertThat(got.logMass()).as(where).isFinite().isLessThan(1e-5);
                        assertThat(mean < 0 ? got.upper() : got.lower())
                                .as(where)
                                .isBetween(1e-305, 0.501);
                    }
                }
            }
        }
    }
}
