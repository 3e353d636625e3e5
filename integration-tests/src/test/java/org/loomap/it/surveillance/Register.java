package org.loomap.it.surveillance;

import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** An invented line list, so regular that only what a test plants is a signal. Its counties lie in a row, 11 km apart. */
final class Register {
    static final String HEADER = "case,patient,county,onset,disease,age,lat,lon\n";
    static final String OPTIONS =
            "'task': 'detect', 'line_list': true, 'period': 'onset', 'interval': 'week', 'by': 'disease', 'zero': 'absent'";
    static final String BY_COUNTY = OPTIONS + ", 'id': 'county'";

    /** The last week before anything is planted. */
    static final int QUIET = 14;

    private static final LocalDate FIRST_MONDAY = LocalDate.of(2025, 2, 3);
    private static final int COUNTIES = 8;

    private Register() {}

    /** With the header. Each county has two cases of flu and one of mumps a week, the last on Sunday. */
    static String upTo(int lastWeek) {
        StringBuilder rows = new StringBuilder(HEADER);
        for (int week = 0; week <= lastWeek; week++) {
            for (int county = 0; county < COUNTIES; county++) {
                for (int k = 0; k < 3; k++) {
                    String id = "ZQ" + week + "c" + county + "n" + k;
                    rows.append(row(
                            id,
                            county,
                            week,
                            6 - (county + k) % 7,
                            List.of("flu", "flu", "mumps").get(k),
                            (week * 7 + county * 11 + k * 29) % 80));
                }
            }
        }
        return rows.toString();
    }

    /** So many more cases among children in county c3, with ids that start so. */
    static String planted(String ids, int cases, int week, String disease) {
        return IntStream.range(0, cases)
                .mapToObj(k -> row(ids + k, 3, week, k % 7, disease, 7))
                .collect(Collectors.joining());
    }

    private static String row(String id, int county, int week, int day, String disease, int age) {
        return String.format(
                Locale.ROOT,
                "%s,Wendeline Xyq,c%d,%s,%s,%d,%.1f,8.5%n",
                id,
                county,
                FIRST_MONDAY.plusWeeks(week).plusDays(day),
                disease,
                age,
                50.1 + county / 10.0);
    }
}
