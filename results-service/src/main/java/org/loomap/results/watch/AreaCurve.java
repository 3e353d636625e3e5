package org.loomap.results.watch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.loomap.engine.input.Period;
import org.loomap.engine.input.Series;
import org.loomap.engine.result.Detection;
import org.loomap.engine.result.Total;

/**
 * One area's cases over time. The model predicts the area itself only in the last tested period. Before that it gets its
 * share of the map's predicted total, by the areas' rates in that last period, and no band.
 */
final class AreaCurve {
    private AreaCurve() {}

    static List<Total> of(Series series, Detection detection, int area) {
        Period last = series.periods().get(series.periods().size() - 1);
        double[] rates = new double[last.size()];
        Arrays.setAll(rates, k -> detection.areas().get(k).predicted() / last.exposure(k));
        double usual = Arrays.stream(rates).filter(Double::isFinite).average().orElse(Double.NaN);
        Map<String, Period> byLabel = new HashMap<>();
        series.periods().forEach(period -> byLabel.put(period.label(), period));
        List<Total> curve = new ArrayList<>();
        Stream.concat(detection.history().stream(), detection.tested().stream()).forEach(total -> {
            Period period = byLabel.getOrDefault(total.period(), last);
            if (period == last) {
                curve.add(detection.areas().get(area));
            } else if (period.hasCount(area)) {
                double all = 0;
                for (int k = 0; k < rates.length; k++) {
                    all += period.hasCount(k) ? period.exposure(k) * (Double.isFinite(rates[k]) ? rates[k] : usual) : 0;
                }
                double predicted = total.predicted() * period.exposure(area) * rates[area] / all;
                curve.add(new Total(total.period(), 1, period.observed(area), predicted, Double.NaN, Double.NaN));
            }
        });
        return curve;
    }
}
