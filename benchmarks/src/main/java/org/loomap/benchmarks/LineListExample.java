package org.loomap.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Writes the simulated line lists of the examples into North Carolina's folder. It needs only the JDK. */
public final class LineListExample {
    private static final List<String> COUNTIES = List.of("Durham", "Johnston", "Nash", "Orange", "Wake", "Wilson");
    private static final double[] CASES_A_DAY = {1.1, 0.7, 0.4, 0.5, 2.6, 0.3};
    private static final LocalDate FIRST = LocalDate.of(2024, 7, 1);
    private static final LocalDate DRAWN = LocalDate.of(2025, 4, 24);

    private static final List<String> OUTBREAK = List.of("Alamance", "Chatham", "Orange");
    private static final int OUTBREAK_CASES = 24;
    private static final int OUTBREAK_DAYS = 10;
    private static final double DAILY_CASES_PER_BIRTH = 8e-6;

    private LineListExample() {}

    public static void main(String[] args) throws IOException {
        Path folder = Path.of(args[0]);
        Files.write(folder.resolve("simulated-cases.csv"), withoutOutbreak());
        Files.write(folder.resolve("simulated-outbreak.csv"), withOutbreak(folder.resolve("areas.csv")));
    }

    private static List<String> withoutOutbreak() {
        Random random = new Random(1);
        List<String> rows = new ArrayList<>();
        for (LocalDate onset = FIRST; !onset.isAfter(DRAWN); onset = onset.plusDays(1)) {
            for (int county = 0; county < COUNTIES.size(); county++) {
                for (double time = gap(random); time < season(onset) * CASES_A_DAY[county]; time += gap(random)) {
                    LocalDate reported = reported(onset, random);
                    String known = random.nextInt(10) == 0 ? "" : onset.toString();
                    if (!reported.isAfter(DRAWN)) {
                        rows.add(reported + "," + known + "," + COUNTIES.get(county));
                    }
                }
            }
        }
        rows.sort(null);
        rows.add(0, "reported,onset,county");
        return rows;
    }

    private static List<String> withOutbreak(Path areas) throws IOException {
        Random random = new Random(1);
        List<List<String>> table = Files.readAllLines(areas).stream()
                .map(line -> List.of(line.split(",", -1)))
                .toList();
        int name = table.get(0).indexOf("name");
        int births = table.get(0).indexOf("births");
        List<String> rows = new ArrayList<>();
        for (LocalDate onset = FIRST.minusWeeks(52); !onset.isAfter(DRAWN); onset = onset.plusDays(1)) {
            for (List<String> county : table.subList(1, table.size())) {
                double mean = season(onset) * DAILY_CASES_PER_BIRTH * Double.parseDouble(county.get(births));
                for (double time = gap(random); time < mean; time += gap(random)) {
                    rows.add(reported(onset, random) + "," + onset + "," + county.get(name) + "," + random.nextInt(85));
                }
            }
        }
        for (int child = 0; child < OUTBREAK_CASES; child++) {
            LocalDate onset = DRAWN.minusDays(1L + random.nextInt(OUTBREAK_DAYS));
            String county = OUTBREAK.get(child % OUTBREAK.size());
            rows.add(reported(onset, random) + "," + onset + "," + county + "," + (5 + random.nextInt(10)));
        }
        rows.sort(null);
        List<String> known = new ArrayList<>(List.of("case,reported,onset,county,age"));
        for (String row : rows) {
            if (!LocalDate.parse(row.substring(0, row.indexOf(','))).isAfter(DRAWN)) {
                known.add("C" + known.size() + "," + row);
            }
        }
        return known;
    }

    private static double season(LocalDate day) {
        return StrictMath.exp(0.4 * StrictMath.cos(2 * Math.PI * (day.getDayOfYear() - 120) / 365));
    }

    private static LocalDate reported(LocalDate onset, Random random) {
        LocalDate reported = onset.plusDays((long) (5 * StrictMath.exp(0.7 * random.nextGaussian())));
        while (reported.getDayOfWeek().compareTo(DayOfWeek.FRIDAY) > 0) {
            reported = reported.plusDays(1);
        }
        return reported;
    }

    private static double gap(Random random) {
        return -StrictMath.log(1 - random.nextDouble());
    }
}
