package org.loomap.benchmarks;

import java.time.LocalDate;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.numeric.Streams;

/** Simulated weekly counts on a study's map, with a season, and an outbreak in the last two weeks. */
final class Weeks {
    private static final LocalDate LAST = LocalDate.of(2030, 1, 7);

    private Weeks() {}

    /** As CSV. An ordinary week has a tenth of the study's expected counts. */
    static String table(Dataset map, int weeks) {
        UniformRandomProvider random = Streams.generator(weeks);
        ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
        double[] lasting = normal.samples(map.size()).toArray();
        int centre = random.nextInt(map.size());
        int[] round = map.graph().neighbours(centre);
        StringBuilder table = new StringBuilder("week,id,observed,expected\n");
        for (int before = weeks - 1; before >= 0; before--) {
            double level = 0.5 * Math.cos(2 * Math.PI * before / 52.18) + 0.08 * normal.sample();
            String week = LAST.minusWeeks(before).toString();
            for (int area = 0; area < map.size(); area++) {
                double mean = map.exposure(area) / 10 * Math.exp(level + 0.3 * lasting[area] + 0.15 * normal.sample());
                boolean struck = before < 2 && (area == centre || Arrays.binarySearch(round, area) >= 0);
                int count =
                        PoissonSampler.of(random, struck ? 3 * mean + 2 : mean).sample();
                table.append(week + "," + map.ids().get(area) + "," + count + "," + (float) map.exposure(area) + "\n");
            }
        }
        return table.toString();
    }
}
