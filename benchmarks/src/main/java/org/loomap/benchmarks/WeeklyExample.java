package org.loomap.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.IsoFields;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;

/**
 * Writes examples/nc-sids/simulated-weeks.csv: three years of an invented disease in North Carolina's counties, with an
 * outbreak in the last weeks. It needs no build: {@code java THIS_FILE examples/nc-sids}.
 */
public final class WeeklyExample {
    private static final int WEEKS = 156;
    private static final LocalDate FIRST_MONDAY = LocalDate.of(2022, 5, 2);
    /** Births stand in for the population, of which they were about a twentieth. */
    private static final int PEOPLE_PER_BIRTH = 20;

    private static final double WEEKLY_RATE = 6e-5;
    private static final Set<String> OUTBREAK = Set.of("Wilson", "Nash", "Edgecombe", "Pitt", "Greene");
    /** The risk in the outbreak's counties, in each of the last weeks. */
    private static final double[] RISE = {1.6, 2.2, 2.8};

    private WeeklyExample() {}

    public static void main(String[] args) throws IOException {
        Path folder = Path.of(args[0]);
        Files.writeString(folder.resolve("simulated-weeks.csv"), table(folder));
    }

    /** Log risk is a county's lasting level, a winter peak, the week's own level and the county's noise in that week. */
    static String table(Path folder) throws IOException {
        List<String[]> counties = Files.readAllLines(folder.resolve("areas.csv")).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
        // Its algorithm is specified, so every JDK gives the same numbers.
        Random random = new Random(1);
        double[] lasting = counties.stream()
                .mapToDouble(county -> 0.25 * random.nextGaussian())
                .toArray();
        StringBuilder table = new StringBuilder("week,id,name,cases,population\n");
        for (int week = 0; week < WEEKS; week++) {
            LocalDate monday = FIRST_MONDAY.plusWeeks(week);
            int number = monday.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR);
            String label = String.format(Locale.ROOT, "%d-W%02d", monday.get(IsoFields.WEEK_BASED_YEAR), number);
            double level = 0.35 * StrictMath.cos(2 * Math.PI * (number - 4) / 52) + 0.04 * random.nextGaussian();
            int weekOfOutbreak = week - (WEEKS - RISE.length);
            for (int k = 0; k < counties.size(); k++) {
                String name = counties.get(k)[1];
                int people = PEOPLE_PER_BIRTH * Integer.parseInt(counties.get(k)[5]);
                double mean = people * WEEKLY_RATE * StrictMath.exp(lasting[k] + level + 0.08 * random.nextGaussian());
                mean *= weekOfOutbreak >= 0 && OUTBREAK.contains(name) ? RISE[weekOfOutbreak] : 1;
                table.append(String.join(",", label, counties.get(k)[0], name, poisson(mean, random) + "," + people))
                        .append('\n');
            }
        }
        return table.toString();
    }

    /** The arrivals of a unit-rate process before the mean. */
    private static int poisson(double mean, Random random) {
        int count = -1;
        for (double time = 0; time < mean; time -= StrictMath.log(1 - random.nextDouble())) {
            count++;
        }
        return count;
    }
}
