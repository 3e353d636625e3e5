package org.loomap.engine.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class SketchesTest {
    @Property(seed = "1", tries = 200)
    void keepsExactlyTheLargestValues(@ForAll List<Float> values, @ForAll @IntRange(min = 1, max = 20) int kept) {
        Largest largest = new Largest(kept);
        values.forEach(largest::offer);
        assertThat(largest.ascending(kept))
                .containsExactly(values.stream()
                        .mapToDouble(Float::doubleValue)
                        .sorted()
                        .skip(Math.max(0, values.size() - kept))
                        .toArray());
    }

    @Property(seed = "3", tries = 300)
    void selectionCopesWithTies(
            @ForAll @Size(min = 1) List<@IntRange(min = -2, max = 2) Integer> values,
            @ForAll @IntRange(max = 99) int share) {
        float[] floats = new float[values.size()];
        for (int k = 0; k < floats.length; k++) {
            floats[k] = values.get(k) * (k % 2 == 0 ? 1f : -1f);
        }
        float[] sorted = floats.clone();
        Arrays.sort(sorted);
        int wanted = 1 + share * floats.length / 100;

        float least = Largest.moveToFront(floats, floats.length, wanted);

        assertThat(least).isCloseTo(sorted[floats.length - wanted], within(0f));
        Arrays.sort(floats, 0, wanted);
        assertThat(Arrays.copyOf(floats, wanted))
                .containsExactly(Arrays.copyOfRange(sorted, floats.length - wanted, floats.length), within(0f));
    }

    @Property(seed = "2", tries = 100)
    void mergedHistogramsGiveTheQuantilesOfAllValues(
            @ForAll long seed, @ForAll @IntRange(min = -12, max = 5) int logSd) {
        Random random = new Random(seed);
        double sd = Math.exp(logSd);
        double centre = 3 * random.nextGaussian();
        double[] all = new double[8000];
        Arrays.setAll(all, k -> centre + sd * (random.nextGaussian() + Math.floor(k / 500.0) / 8));
        Histogram merged = new Histogram();
        for (int first = 0; first < all.length; first += 500) {
            double[] batch = Arrays.copyOfRange(all, first, first + 500);
            Arrays.sort(batch);
            int exponent = Histogram.exponentFor(batch[0], batch[499]);
            long firstBin = (long) Math.floor(Math.scalb(batch[0], -exponent));
            short[] counts = new short[Histogram.MOST_BINS_IN_A_TILE];
            int last = 0;
            for (double value : batch) {
                last = (int) ((long) Math.floor(Math.scalb(value, -exponent)) - firstBin);
                counts[last]++;
            }
            merged.add(exponent, firstBin, counts, 0, last + 1);
        }
        Arrays.sort(all);
        assertThat(merged.quantile(0.025)).isCloseTo(all[200], within(0.04 * sd));
        assertThat(merged.quantile(0.975)).isCloseTo(all[7800], within(0.04 * sd));
    }
}
