package org.loomap.results.outbreak;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.loomap.formats.InputFile;
import org.loomap.formats.InputFiles;

/**
 * A department's cases on a row of counties, with outbreaks at known times. Most are reported within a week, some much later,
 * and none at a weekend. Day 0 is a Monday.
 */
final class Register {
    static final LocalDate START = LocalDate.of(2022, 1, 3);
    static final int COUNTIES = 8;

    record Case(int county, int onset, int report) {}

    record Planted(int county, int firstWeek, int lastWeek) {}

    final List<Case> cases = new ArrayList<>();
    final List<Planted> planted = new ArrayList<>();
    private final Random random;

    Register(long seed, int firstWatched, int weeks) {
        random = new Random(seed);
        for (int left = 3 * COUNTIES * weeks; left > 0; left--) {
            add(random.nextInt(COUNTIES), random.nextInt(weeks), 0);
        }
        for (int week = firstWatched + 2; week < weeks - 12; week += 10 + random.nextInt(3)) {
            Planted outbreak = new Planted(
                    (Math.floorMod(seed, COUNTIES) + 3 * planted.size()) % COUNTIES, week, week + random.nextInt(3));
            // Every other one comes to light only weeks later.
            int backlog = planted.size() % 2 * 20;
            planted.add(outbreak);
            IntStream.rangeClosed(outbreak.firstWeek, outbreak.lastWeek)
                    .forEach(each -> IntStream.range(0, 25).forEach(unused -> add(outbreak.county, each, backlog)));
        }
    }

    List<Case> knownOn(int day) {
        return cases.stream().filter(each -> each.report <= day).toList();
    }

    static InputFiles files(List<Case> rows) {
        StringBuilder table = new StringBuilder("county,onset,reported\n");
        rows.forEach(each -> table.append(
                "c" + each.county + "," + START.plusDays(each.onset) + "," + START.plusDays(each.report) + "\n"));
        String links = IntStream.range(1, COUNTIES)
                .mapToObj(k -> "c" + (k - 1) + ",c" + k + "\n")
                .collect(Collectors.joining("", "from,to\n", ""));
        return new InputFiles(
                new InputFile("cases.csv", table.toString().getBytes(UTF_8)),
                new InputFile("links.csv", links.getBytes(UTF_8)),
                null);
    }

    private void add(int county, int week, int backlog) {
        int onset = 7 * week + random.nextInt(7);
        int report = onset + backlog + (int) (3 * Math.exp(0.8 * random.nextGaussian()));
        cases.add(new Case(county, onset, report % 7 < 5 ? report : report + 7 - report % 7));
    }
}
