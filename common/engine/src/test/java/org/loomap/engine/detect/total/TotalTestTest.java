package org.loomap.engine.detect.total;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.loomap.engine.detect.Tables;
import org.loomap.engine.detect.baseline.Baseline;
import org.loomap.engine.detect.count.Forecast;
import org.loomap.engine.input.Series;
import org.loomap.engine.result.Signal;

class TotalTestTest {
    private static Forecast lastForecast(Series series) {
        Baseline baseline = Tables.baseline(series);
        Forecast[] forecasts = new LevelModel(baseline.history, baseline::ordinaryTally).forecasts();
        return forecasts[forecasts.length - 1];
    }

    @Test
    void theDipAtChristmasAndTheReboundAreForecast() {
        for (int weeks : new int[] {209, 211}) {
            // The fifth year begins with week 209.
            Series series = Tables.exact(
                    weeks,
                    1,
                    (week, area) -> LocalDate.of(2018, 1, 1)
                            .plusWeeks(week)
                            .datesUntil(LocalDate.of(2018, 1, 8).plusWeeks(week))
                            .mapToInt(LocalDate::getDayOfYear)
                            .map(day -> day >= 358 ? 30 : day >= 8 && day < 18 ? 90 : 60)
                            .sum());
            assertThat(lastForecast(series).median())
                    .isCloseTo(series.periods().get(weeks - 1).observed(0), withinPercentage(15));
        }
    }

    @Test
    void anEpidemicThatGrewSlowlyIsNoNewNormal() {
        Series series =
                Tables.drawn(260, 1, 1, (week, area) -> 30 * Math.exp(0.05 * Math.min(40, Math.max(0, week - 200))));

        assertThat(Tables.signals(series, 10)).hasSize(10).allSatisfy(signal -> {
            assertThat(signal.kind()).isEqualTo(Signal.Kind.MAP);
            assertThat(signal.ratio()).isGreaterThan(3);
        });
    }

    @Test
    void aReturnToTheOldLevelAfterACollapseIsNoEpidemic() {
        Series series = Tables.drawn(
                260, 1, 1, (week, area) -> week < 90 ? 60 : Math.min(60, 6 * Math.exp(0.06 * Math.max(0, week - 200))));

        assertThat(Tables.signals(series, 10)).isEmpty();
    }

    @Test
    void theEndOfALocalOutbreakIsNoRiseEverywhere() {
        Series series = Tables.drawn(120, 40, 1, (week, area) -> area < 2 && week >= 115 && week < 119 ? 40 : 0.7);

        assertThat(Tables.signals(series, 1)).isEmpty();
    }
}
