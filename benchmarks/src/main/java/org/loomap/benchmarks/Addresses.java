package org.loomap.benchmarks;

import java.time.LocalDate;
import java.util.Locale;
import java.util.Random;

/** An invented line list of five years, with each case at a point of its own. It ends in an outbreak in one town. */
final class Addresses {
    private static final LocalDate LAST = LocalDate.of(2031, 12, 28);
    private static final int DAYS = 260 * 7;
    private static final int TOWNS = 400;
    private static final int OUTBREAK = 30;

    private Addresses() {}

    static String lineList(int cases) {
        Random random = new Random(1);
        double[] north = random.doubles(TOWNS, 47.5, 54.5).toArray();
        double[] east = random.doubles(TOWNS, 6, 15).toArray();
        StringBuilder list = new StringBuilder("case,onset,latitude,longitude\n");
        for (int k = 0; k < cases; k++) {
            // Sizes fall with rank, as those of towns do.
            int town = k < OUTBREAK ? TOWNS / 4 : (int) Math.pow(TOWNS, random.nextDouble());
            double spread = k < OUTBREAK ? 0.01 : 0.08;
            list.append(String.format(
                    Locale.ROOT,
                    "%d,%s,%.5f,%.5f\n",
                    k,
                    LAST.minusDays(random.nextInt(k < OUTBREAK ? 14 : DAYS)),
                    north[town] + spread * random.nextGaussian(),
                    east[town] + spread * random.nextGaussian()));
        }
        return list.toString();
    }
}
