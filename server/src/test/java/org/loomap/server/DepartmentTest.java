package org.loomap.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DepartmentTest {
    @ParameterizedTest
    @ValueSource(strings = {"2026-12-21", "2026-12-30", "2027-01-03", "2028-02-29"})
    void anExportEndsInMidweekAndALaterOneOnlyAddsToIt(LocalDate today) {
        LocalDate drawn = Department.lastExport(today);
        Department department = new Department(Map.of("Wake", 300, "Pitt", 100), drawn);

        String first = department.lineList(drawn);
        String later = department.lineList(drawn.plusWeeks(3));

        assertThat(drawn.getDayOfWeek()).isEqualTo(DayOfWeek.WEDNESDAY);
        assertThat(drawn).isBetween(today.minusDays(6), today);
        assertThat(first).endsWith("," + drawn + "\n");
        assertThat(later).startsWith(first).endsWith("," + drawn.plusWeeks(3) + "\n");
    }
}
