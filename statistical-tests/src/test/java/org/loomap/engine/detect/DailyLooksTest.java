package org.loomap.engine.detect;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loomap.engine.Detect;
import org.loomap.engine.DetectProgress;
import org.loomap.engine.input.Atlas;
import org.loomap.engine.input.DetectSettings;
import org.loomap.engine.input.Interval;
import org.loomap.engine.input.Series;
import org.loomap.engine.result.Signal;

/** A quiet series is tested on every weekday. */
@Tag("calibration")
class DailyLooksTest {
    private static final int WEEKS = 300;
    private static final double RATE = 0.05;
    private static final int MONDAY = 7 * 60;
    private static final Atlas MAP = Tables.grid(12);

    @ParameterizedTest
    @CsvSource({"false, 2", "true, 2", "false, 40", "true, 40"})
    void aWeekBringsANewSignalNoMoreOftenThanTheAlarmRate(boolean byOnset, double weekly) {
        double alarms = IntStream.range(0, WEEKS)
                        .filter(seed -> bringsNews(new Department(MAP, 61, weekly, seed), byOnset))
                        .count()
                / (double) WEEKS;
        System.out.printf(
                "by %s, %s cases a week: %.1f%% of weeks%n", byOnset ? "onset" : "report", weekly, 100 * alarms);
        assertThat(alarms).isLessThan(RATE + 2 * Math.sqrt(RATE * (1 - RATE) / WEEKS));
    }

    /** A signal is news if no look since the Friday before has named any of its areas, or the map. */
    private static boolean bringsNews(Department department, boolean byOnset) {
        Set<String> told = new HashSet<>();
        for (int day : new int[] {MONDAY - 3, MONDAY, MONDAY + 1, MONDAY + 2, MONDAY + 3, MONDAY + 4}) {
            Series series = byOnset ? department.byOnset(day) : department.byReport(day);
            DetectSettings settings = DetectSettings.defaults(Interval.WEEK).withAlarmRate(RATE);
            List<String> named = new ArrayList<>();
            for (Signal signal : Detect.detect(series, settings, day / 7, 1, DetectProgress.NONE)
                    .signals()) {
                List<String> areas = signal.areas().isEmpty() ? List.of("map") : signal.areas();
                if (day >= MONDAY && Collections.disjoint(told, areas)) {
                    return true;
                }
                named.addAll(areas);
            }
            told.addAll(named);
        }
        return false;
    }
}
