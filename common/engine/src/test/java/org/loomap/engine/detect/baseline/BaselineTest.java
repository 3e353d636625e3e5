package org.loomap.engine.detect.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.loomap.engine.detect.Tables;
import org.loomap.engine.detect.count.Variation;
import org.loomap.engine.input.Series;

class BaselineTest {
    private static double predicted(Series series, int area) {
        Baseline baseline = Tables.baseline(series);
        return baseline.sums(baseline.history.tested(), 1, Levels.own(baseline)).mean()[area];
    }

    @Test
    void anAreasShareIsLearntAndAPastOutbreakIsNot() {
        Series series = Tables.exact(80, 20, (week, area) -> area != 3 ? 20 : week >= 60 && week < 66 ? 600 : 60);

        assertThat(predicted(series, 3)).isCloseTo(60, withinPercentage(5));
    }

    @Test
    void aRiseThatLastsBeyondHalfAYearBecomesTheAreasLevel() {
        assertThat(predicted(Tables.exact(80, 20, (week, area) -> area == 3 && week >= 60 ? 400 : 20), 3))
                .isLessThan(40);
        assertThat(predicted(Tables.exact(120, 20, (week, area) -> area == 3 && week >= 60 ? 400 : 20), 3))
                .isCloseTo(400, withinPercentage(10));
    }

    @Test
    void aSummerThatReturnsIsExpectedButOneYearsIsNot() {
        Series resort = Tables.exact(188, 20, (week, area) -> area == 3 && week % 52 >= 26 && week % 52 < 36 ? 80 : 20);
        Series once = Tables.exact(188, 20, (week, area) -> area == 3 && week >= 130 && week < 140 ? 80 : 20);

        assertThat(predicted(resort, 3)).isCloseTo(80, withinPercentage(15));
        assertThat(predicted(once, 3)).isCloseTo(20, withinPercentage(15));
    }

    @Test
    void oneTownOfFourDoesNotRaiseTheLevel() {
        Series series = Tables.exact(30, 4, (week, area) -> area == 0 && week == 29 ? 29 : 4);

        assertThat(predicted(series, 1)).isCloseTo(4, withinPercentage(1));
    }

    /** From 10,000 counts a variance has a relative error of 1.4%, and trimming takes up to 1%. The spread is 4/9 of it. */
    @Test
    void theSpreadIsThatOfTheBulk() {
        Random random = new Random(1);
        Series series = Tables.drawn(
                104,
                100,
                1,
                (week, area) -> 20 * Math.exp(0.2 * random.nextGaussian()) * (random.nextInt(50) == 0 ? 10 : 1));
        Baseline baseline = Tables.baseline(series);
        Variation variation =
                baseline.variation(1, Levels.own(baseline), series.atlas().graph());

        double mean = 20 * Math.exp(0.02);
        // The baseline allows for a drift that these risks lack, so its true error has half the variance that it
        // claims.
        double claimed = Arrays.stream(
                        baseline.sums(103, 1, Levels.own(baseline)).uncertainty())
                .average()
                .orElseThrow();
        assertThat(variation.variance(mean, claimed))
                .isCloseTo(mean + mean * mean * (Math.expm1(0.04) + claimed / 2), withinPercentage(3 * 1.4 + 1));
        assertThat(variation.correlation())
                .isLessThan(
                        3 * (9.0 / 4) / Math.sqrt(104.0 * series.atlas().graph().edges()));
    }
}
