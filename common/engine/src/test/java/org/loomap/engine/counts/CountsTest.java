package org.loomap.engine.counts;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.loomap.engine.counts.Dimension.AREA;
import static org.loomap.engine.counts.Dimension.CELL;
import static org.loomap.engine.counts.Dimension.PERIOD;
import static org.loomap.engine.counts.Measure.CASES;
import static org.loomap.engine.counts.Measure.EXPOSURE;
import static org.loomap.engine.counts.Measure.KNOWN_OUTBREAK;
import static org.loomap.engine.counts.Measure.ROW;
import static org.loomap.engine.counts.Measure.STAND_IN;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CountsTest {
    private static final Dimension REPORTED = new Dimension("reported", false);
    private static final Dimension AGE = new Dimension("age", true);

    /** Area 0 has 5 cases in period 0 and 8 in period 1; area 1 has none in period 0, and a missing count in period 1. */
    private static final Counts ROWS = Counts.of(7)
            .with(PERIOD, new int[] {1, 0, 0, 0, 1, 1, 0})
            .with(AREA, new int[] {0, 0, 1, 0, 1, 1, 0})
            .with(REPORTED, new int[] {9, 9, 7, 7, 9, 8, 7})
            .with(AGE, new int[] {0, 0, 0, 0, 0, 0, 1})
            .with(CASES, new double[] {8, -1, 0, 4, 3, NaN, 2})
            .with(EXPOSURE, new double[] {10, 10, 30, 10, 30, 30, 20});

    private static final Counts FOLDED = ROWS.foldedOver(REPORTED).foldedOver(AGE);

    /** Each as its cell, date of report, age and cases. */
    private static List<String> parts(Counts counts) {
        Counts parts = counts.breakdown();
        return IntStream.range(0, parts.size())
                .mapToObj(k -> parts.key(CELL, k) + " " + parts.key(REPORTED, k) + " " + parts.key(AGE, k) + ": "
                        + (int) parts.cases(k))
                .toList();
    }

    @Test
    void everyFormOfAColumnKeepsItsNumbersToTheBit() {
        Random random = new Random(1);
        double[] odd = {NaN, -0.0, 0, -1, 65_535, 65_536, 0x1p31, -0x1p31, 0.1, Double.POSITIVE_INFINITY};
        List<DoubleSupplier> kinds =
                List.of(() -> 0, () -> NaN, () -> random.nextInt(65_536), () -> random.nextInt(), random::nextGaussian);
        for (int trial = 0; trial < 2000; trial++) {
            DoubleSupplier usual = kinds.get(trial % kinds.size());
            double share = List.of(0.0, 0.01, 0.1, 0.5).get(random.nextInt(4));
            double[] values = DoubleStream.generate(
                            () -> random.nextDouble() < share ? odd[random.nextInt(odd.length)] : usual.getAsDouble())
                    .limit(random.nextInt(300))
                    .toArray();
            Counts counts = Counts.of(values.length).with(CASES, values);
            assertArrayEquals(values, counts.all(CASES));
            assertArrayEquals(
                    values,
                    IntStream.range(0, values.length).mapToDouble(counts::cases).toArray());
            int from = values.length / 3;
            assertArrayEquals(
                    Arrays.copyOfRange(values, from, 2 * from),
                    counts.slice(from, 2 * from).sharing(counts).all(CASES));
        }
    }

    @Test
    void noArrayThatGoesInOrOutCanChangeThem() {
        double[] given = {0.5, 1.5};
        Counts counts = Counts.of(2).with(EXPOSURE, given);
        given[0] = 9;
        counts.all(EXPOSURE)[1] = 9;
        assertThat(counts.with(EXPOSURE, given).all(EXPOSURE)).containsExactly(9, 1.5);
        assertThat(counts.all(EXPOSURE)).containsExactly(0.5, 1.5);
    }

    @Test
    void cellsWithTheSameKeysAreSummedEachMeasureInItsWay() {
        Counts sums = Counts.of(5)
                .with(AREA, new int[] {2, 0, 2, 0, 2})
                .with(CASES, new double[] {1, NaN, 2, 7, 4})
                .with(EXPOSURE, new double[] {1e16, 1, 1, 2, 1})
                .with(KNOWN_OUTBREAK, new double[] {1, 0, 0, 0, 0})
                .with(STAND_IN, new double[] {0, 1, 1, 1, 1})
                .with(ROW, new double[] {0, 1, 2, 3, 4})
                .sorted()
                .summed();
        assertThat(sums.keys(AREA)).containsExactly(0, 2);
        assertArrayEquals(new double[] {NaN, 7}, sums.all(CASES));
        // In the order of the rows, each 1 would be lost to rounding.
        assertThat(sums.all(EXPOSURE)).containsExactly(3, 1e16 + 2);
        assertThat(sums.all(KNOWN_OUTBREAK)).containsExactly(0, 1);
        assertThat(sums.all(STAND_IN)).containsExactly(1, 0);
        assertThat(sums.all(ROW)).containsExactly(3, 4);
    }

    @Test
    void aBlankCellIsMissing() {
        Counts spread = Counts.of(1).picked(new int[] {-1, 0});
        assertArrayEquals(new double[] {NaN, 0}, spread.all(CASES));
        assertArrayEquals(new double[] {NaN, 0}, spread.all(EXPOSURE));
        assertThat(spread.row(0)).isEqualTo(Counts.NO_ROW);
    }

    @Test
    void furtherDimensionsFoldIntoABreakdownOfTheCasesAlone() {
        assertThat(FOLDED.dimensions()).containsExactly(PERIOD, AREA);
        assertArrayEquals(new double[] {5, 0, 8, NaN}, FOLDED.all(CASES));
        // Ages have people of their own, and dates of report repeat them.
        assertThat(FOLDED.all(EXPOSURE)).containsExactly(30, 30, 10, 30);
        assertThat(parts(FOLDED)).containsExactly("0 7 0: 4", "0 7 1: 2", "0 9 0: -1", "2 9 0: 8");
    }

    @Test
    void aBreakdownFollowsItsCells() {
        assertThat(parts(FOLDED.picked(new int[] {2, -1, 0})))
                .containsExactly("0 9 0: 8", "2 7 0: 4", "2 7 1: 2", "2 9 0: -1");
        assertThat(parts(FOLDED.slice(1, 3))).containsExactly("1 9 0: 8");
        assertThat(parts(FOLDED.rekeyed(PERIOD, new int[] {0, 0}).sorted().summed()))
                .containsExactly("0 7 0: 4", "0 7 1: 2", "0 9 0: 7");
        assertThat(parts(FOLDED.with(CASES, new double[] {6, 0, 8, 0}))).containsExactly("2 9 0: 8");
    }

    @Test
    void whatDoesNotFitIsRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> ROWS.with(CASES, new double[6]));
        assertThatIllegalArgumentException().isThrownBy(() -> Counts.of(1).with(AREA, new int[] {-1}));
        assertThatIllegalArgumentException().isThrownBy(() -> FOLDED.key(AGE, 0));
        assertThatIllegalArgumentException().isThrownBy(() -> Counts.of(2).withBreakdown(FOLDED.breakdown()));
    }
}
