package org.loomap.it.surveillance;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A department's list of cases of two diseases on a row of counties. Day 0 is the Monday of 2024-W01. */
final class LineList {
    static final String OPTIONS = """
            'task': 'detect', 'line_list': true, 'id': 'county', 'period': 'onset', 'interval': 'week', 'by': 'disease',
            'zero': 'absent', 'alarm_rate': 0.001""";
    static final String FLAGS = " --line-list --id county --period onset --interval week --by disease --zero absent";
    static final String HEADER = "county,disease,onset,reported\n";
    static final int COUNTIES = 8;
    static final String LINKS = IntStream.range(1, COUNTIES)
            .mapToObj(k -> "c" + (k - 1) + ",c" + k + "\n")
            .collect(Collectors.joining("", "from,to\n", ""));

    private static final LocalDate START = LocalDate.of(2024, 1, 1);

    private record Case(int county, String disease, int onset, int report) {}

    private final List<Case> cases = new ArrayList<>();

    /** Each county has three cases of flu a week, and the map one of measles. */
    LineList(long seed, int longestDelay) {
        Random random = new Random(seed);
        for (int day = 0; day < 7 * 80; day++) {
            for (int k = 0; k < 4; k++) {
                if (k < 3 || day % 7 < 4) {
                    cases.add(new Case(
                            random.nextInt(COUNTIES),
                            k == 3 && day % 7 == 0 ? "measles" : "flu",
                            day,
                            day + random.nextInt(longestDelay + 1)));
                }
            }
        }
    }

    /** Weeks are counted from 1, and days from Monday's 1. */
    static int day(int week, int day) {
        return 7 * (week - 1) + day - 1;
    }

    static LocalDate date(int day) {
        return START.plusDays(day);
    }

    /** Cases of measles on each day of a week in turn, which are reported on that day or else on the given one. */
    LineList measles(int count, int county, int week, int reportedBy) {
        for (int k = 0; k < count; k++) {
            int onset = day(week, 1 + k % 7);
            cases.add(new Case(county, "measles", onset, Math.max(onset, reportedBy)));
        }
        return this;
    }

    /** The whole list, as drawn on a day. */
    String export(int day) {
        return cases.stream()
                .filter(each -> each.report <= day)
                .map(each -> "c" + each.county + "," + each.disease + "," + date(each.onset) + "," + date(each.report)
                        + "\n")
                .collect(Collectors.joining("", HEADER, ""));
    }
}
