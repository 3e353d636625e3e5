package org.loomap.it;

import java.time.LocalDate;
import java.util.List;
import java.util.Random;

/** An invented line list of several diseases in six counties, whose reports take up to a week. */
public final class Notifications {
    public static final String OPTIONS = """
            {'task': 'detect', 'line_list': true, 'id': 'county', 'by': 'disease', 'period': 'onset', 'interval': 'week',
             'reported': 'reported', 'alarm_rate': 0.0001}""";

    private static final List<String> COUNTIES = List.of("Ashe", "Bladen", "Clay", "Dare", "Gates", "Hyde");
    private static final int CASES_A_DAY = 3;

    private Notifications() {}

    /** The cases that fell ill from one day on and were reported by another. A later list has those of an earlier one. */
    public static String of(List<String> diseases, LocalDate first, LocalDate drawn) {
        StringBuilder list = new StringBuilder("disease,county,onset,reported\n");
        Random random = new Random(1);
        first.datesUntil(drawn.plusDays(1)).forEach(onset -> {
            for (String disease : diseases) {
                for (int left = random.nextInt(2 * CASES_A_DAY + 1); left > 0; left--) {
                    String county = COUNTIES.get(random.nextInt(COUNTIES.size()));
                    LocalDate reported = onset.plusDays(random.nextInt(8));
                    list.append(reported.isAfter(drawn) ? "" : cases(1, disease, county, onset, reported));
                }
            }
        });
        return list.toString();
    }

    public static String cases(int number, String disease, String county, LocalDate onset, LocalDate reported) {
        return (disease + "," + county + "," + onset + "," + reported + "\n").repeat(number);
    }
}
