package org.loomap.it;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

/** An invented line list on North Carolina, so regular that only what a test adds is a signal. */
public final class Sentinel {
    public static final String OPTIONS = """
            'task': 'detect', 'line_list': true, 'id': 'county', 'period': 'onset', 'interval': 'week', 'by': 'disease',
            'zero': 'absent', 'case_id': 'case_id', 'within': ['age']""";

    /** Every id begins so. */
    public static final String ID = "QX-";

    /** Its name is markup, which a page must show as it is. */
    public static final String RARE = "<i>Measles</i>";

    private record Added(int cases, String county, int week) {}

    private final LocalDate firstMonday;
    private final List<Added> added = new ArrayList<>();

    /** Week 1 is 2025-W01. */
    public Sentinel() {
        this(LocalDate.of(2024, 12, 30));
    }

    public Sentinel(LocalDate firstMonday) {
        this.firstMonday = firstMonday;
    }

    /** Cases of the rare disease, among children. */
    public Sentinel with(int cases, String county, int week) {
        added.add(new Added(cases, county, week));
        return this;
    }

    /** Each week has a case of flu in every second county, and one of the rare disease in every tenth. */
    public String upTo(int lastWeek) throws IOException {
        List<String> counties = Api.example("nc-sids/areas.csv")
                .lines()
                .skip(1)
                .map(row -> row.split(",", -1)[1])
                .toList();
        StringBuilder rows = new StringBuilder("case_id,county,onset,disease,age\n");
        for (int week = 1; week <= lastWeek; week++) {
            for (int k = week % 2; k < 100; k += 2) {
                String county = counties.get(k);
                int age = (7 * week + 11 * k) % 80;
                rows.append(row("f" + week + "c" + k, county, week, k, "Flu", age));
                rows.append(
                        (k + week) % 10 == 0 ? row("m" + week + "c" + k, county, week, k / 10, RARE, 79 - age) : "");
            }
        }
        for (Added more : added) {
            for (int k = 0; k < more.cases && more.week <= lastWeek; k++) {
                rows.append(row(more.week + "-" + more.county + "-" + k, more.county, more.week, k, RARE, 5 + k % 5));
            }
        }
        return rows.toString();
    }

    private String row(String id, String county, int week, int day, String disease, int age) {
        LocalDate onset = firstMonday.plusWeeks(week - 1L).plusDays(day % 7);
        return String.join(",", ID + id, county, onset.toString(), disease, age + "\n");
    }
}
