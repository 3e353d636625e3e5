package org.loomap.server;

import static java.util.stream.Collectors.joining;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * An invented health department's line list. No case in it is real. A day's cases depend on nothing but that day and the
 * day of the first export, so a later export goes on from an earlier one.
 */
final class Department {
    private static final int WEEKS = 130;
    private static final double MEAN_DELAY = 4;

    private static final List<Disease> DISEASES = List.of(
            new Disease("Campylobacteriosis", 34, 200, 0.35, 45),
            new Disease("Hepatitis A", 3, 0, 0, 42),
            new Disease("Influenza, in hospital", 22, 20, 1.1, 72),
            new Disease("Legionellosis", 5, 225, 0.5, 68),
            new Disease("Measles", 0.1, 0, 0, 12),
            new Disease("Pertussis", 14, 0, 0, 22),
            new Disease("Salmonellosis", 30, 215, 0.4, 32),
            new Disease("Shigellosis", 8, 0, 0, 25));

    private static final List<Outbreak> OUTBREAKS = List.of(
            new Outbreak("Measles", List.of("Buncombe"), -15, 6, 6, 2, 12),
            new Outbreak("Salmonellosis", List.of("Edgecombe", "Greene", "Nash", "Pitt", "Wilson"), -22, 10, 13, 2, 70),
            new Outbreak("Pertussis", List.of("Wake"), -36, 30, 5, 10, 14));

    private final Map<String, Integer> populations;
    private final List<String> counties;
    private final long people;
    private final LocalDate firstExport;

    /**
     * @param weekly its cases between high and low season
     * @param peak the day of the year
     * @param swing the logarithm of the peak's rise
     */
    private record Disease(String name, double weekly, int peak, double swing, int typicalAge) {}

    /** Its onsets lie between two days, counted from the first export. */
    private record Outbreak(
            String disease, List<String> counties, int from, int to, int weekly, int youngest, int oldest) {}

    private record Case(String disease, String county, int age, LocalDate onset, LocalDate reported) {}

    Department(Map<String, Integer> populations, LocalDate firstExport) {
        this.populations = populations;
        this.firstExport = firstExport;
        counties = populations.keySet().stream().sorted().toList();
        people = populations.values().stream().mapToLong(Integer::longValue).sum();
    }

    /** The department exports on Wednesdays, so its last week is always unfinished. */
    static LocalDate lastExport(LocalDate today) {
        return today.with(TemporalAdjusters.previousOrSame(DayOfWeek.WEDNESDAY));
    }

    String populations() {
        return counties.stream()
                .map(county -> county + "," + populations.get(county) + "\n")
                .collect(joining("", "county,population\n", ""));
    }

    /** Every case that had been reported by this day. */
    String lineList(LocalDate drawn) {
        List<Case> cases = new ArrayList<>();
        firstExport
                .minusWeeks(WEEKS)
                .with(DayOfWeek.MONDAY)
                .datesUntil(drawn.plusDays(1))
                .forEach(day -> fallIll(day, cases));
        cases.removeIf(one -> one.reported.isAfter(drawn));
        cases.sort(Comparator.comparing(Case::reported));
        StringBuilder list = new StringBuilder("case,disease,county,age,onset,reported\n");
        int number = 100_000;
        for (Case one : cases) {
            list.append("DEMO-" + ++number + ",\"" + one.disease + "\"," + one.county + "," + one.age + "," + one.onset
                    + "," + one.reported + "\n");
        }
        return list.toString();
    }

    private void fallIll(LocalDate day, List<Case> cases) {
        SplittableRandom random = new SplittableRandom(day.toEpochDay());
        for (Disease disease : DISEASES) {
            double season = Math.cos(2 * Math.PI * (day.getDayOfYear() - disease.peak) / 365);
            double rate = disease.weekly / 7 * Math.exp(disease.swing * season);
            for (double time = random.nextExponential(); time < rate; time += random.nextExponential()) {
                int age = (int) Math.min(99, Math.abs(random.nextGaussian(disease.typicalAge, 20)));
                cases.add(new Case(disease.name, anyCounty(random), age, day, reported(day, random)));
            }
        }
        int since = (int) (day.toEpochDay() - firstExport.toEpochDay());
        // The same draws whatever the date, so that every first start finds the same outbreaks.
        SplittableRandom planted = new SplittableRandom(since);
        for (Outbreak outbreak : OUTBREAKS) {
            double rate = since < outbreak.from || since > outbreak.to ? 0 : outbreak.weekly / 7.0;
            for (double time = planted.nextDouble(); time < rate; time++) {
                String county = outbreak.counties.get(planted.nextInt(outbreak.counties.size()));
                int age = planted.nextInt(outbreak.youngest, outbreak.oldest + 1);
                cases.add(new Case(outbreak.disease, county, age, day, reported(day, planted)));
            }
        }
    }

    private String anyCounty(SplittableRandom random) {
        long person = random.nextLong(people);
        for (String county : counties) {
            person -= populations.getOrDefault(county, 0);
            if (person < 0) {
                return county;
            }
        }
        throw new IllegalStateException("everyone lives in a county");
    }

    /** Nothing is reported at weekends. */
    private static LocalDate reported(LocalDate onset, SplittableRandom random) {
        LocalDate day = onset.plusDays((long) (MEAN_DELAY / 2 * (random.nextExponential() + random.nextExponential())));
        return day.getDayOfWeek().compareTo(DayOfWeek.FRIDAY) > 0
                ? day.with(TemporalAdjusters.next(DayOfWeek.MONDAY))
                : day;
    }
}
