package org.loomap.formats.place;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CircleTest {
    /** Were its radius finer than its centre, a home would lie on a thin ring. */
    @ParameterizedTest
    @CsvSource({"1, 10, 10", "4, 10, 10", "5, 100, 1"})
    void allHomesOfASquareArePassedOnAlike(int cases, int squaresInADegree, double kilometres) {
        Random random = new Random(cases);
        for (int trial = 0; trial < 500; trial++) {
            double north = random.nextInt(-70 * squaresInADegree, 70 * squaresInADegree);
            double east = random.nextInt(-179 * squaresInADegree, 179 * squaresInADegree);
            Circle home = new Circle(
                    (north + random.nextDouble(-0.499, 0.499)) / squaresInADegree,
                    (east + random.nextDouble(-0.499, 0.499)) / squaresInADegree,
                    random.nextDouble(0.1));
            assertThat(home.passedOn(cases))
                    .isEqualTo(new Circle(north / squaresInADegree, east / squaresInADegree, kilometres));
        }
    }

    @ParameterizedTest
    @CsvSource({"2", "50"})
    void whatIsPassedOnCoversTheSignalAndDoesNotGrowWhenPassedOnAgain(int cases) {
        Random random = new Random(cases);
        for (int trial = 0; trial < 500; trial++) {
            Circle exact = new Circle(random.nextDouble(-89, 89), random.nextDouble(-180, 180), random.nextDouble(40));
            Circle coarse = exact.passedOn(cases);
            assertThat(coarse.centre().kilometresTo(exact.centre()) + exact.kilometres())
                    .isBetween(0.0, coarse.kilometres() + 1e-4);
            assertThat(coarse.passedOn(cases)).isEqualTo(coarse);
        }
    }
}
