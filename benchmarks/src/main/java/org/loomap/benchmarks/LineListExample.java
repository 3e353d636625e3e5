package org.loomap.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Writes the simulated line list of the examples into the folder that is named. It needs only the JDK. */
public final class LineListExample {
    private static final List<String> COUNTIES = List.of("Durham", "Johnston", "Nash", "Orange", "Wake", "Wilson");
    private static final double[] CASES_A_DAY = {1.1, 0.7, 0.4, 0.5, 2.6, 0.3};
    private static final LocalDate FIRST = LocalDate.of(2024, 7, 1);
    private static final LocalDate DRAWN = LocalDate.of(2025, 4, 24);

    private LineListExample() {}

    public static void main(String[] args) throws IOException {
        Random random = new Random(1);
        List<String> rows = new ArrayList<>();
        for (LocalDate onset = FIRST; !onset.isAfter(DRAWN); onset = onset.plusDays(1)) {
            double season = StrictMath.exp(0.4 * StrictMath.cos(2 * Math.PI * (onset.getDayOfYear() - 120) / 365));
            for (int county = 0; county < COUNTIES.size(); county++) {
                for (double time = gap(random); time < season * CASES_A_DAY[county]; time += gap(random)) {
                    LocalDate reported = onset.plusDays((long) (5 * StrictMath.exp(0.7 * random.nextGaussian())));
                    while (reported.getDayOfWeek().compareTo(DayOfWeek.FRIDAY) > 0) {
                        reported = reported.plusDays(1);
                    }
                    String known = random.nextInt(10) == 0 ? "" : onset.toString();
                    if (!reported.isAfter(DRAWN)) {
                        rows.add(reported + "," + known + "," + COUNTIES.get(county));
                    }
                }
            }
        }
        rows.sort(null);
        rows.add(0, "reported,onset,county");
        Files.writeString(Path.of(args[0], "simulated-cases.csv"), String.join("\n", rows) + "\n");
    }

    private static double gap(Random random) {
        return -StrictMath.log(1 - random.nextDouble());
    }
}
