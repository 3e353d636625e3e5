package org.loomap.engine.detect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.loomap.engine.Detect;
import org.loomap.engine.DetectProgress;
import org.loomap.engine.detect.baseline.Baseline;
import org.loomap.engine.detect.baseline.History;
import org.loomap.engine.input.Atlas;
import org.loomap.engine.input.DetectSettings;
import org.loomap.engine.input.Family;
import org.loomap.engine.input.Interval;
import org.loomap.engine.input.Period;
import org.loomap.engine.input.Series;
import org.loomap.engine.nowcast.Completeness;
import org.loomap.engine.numeric.Streams;
import org.loomap.engine.result.Signal;

/** Weekly series of equal areas on a grid, with means that a test chooses. Week 0 is the first of 2018. */
public final class Tables {
    private static final long FIRST_WEEK = 2504;

    private Tables() {}

    public static Atlas grid(int areas) {
        return new Outbreaks(areas).atlas;
    }

    /** Poisson counts with a mean for each week and area. */
    public static Series drawn(int weeks, int areas, long seed, ToDoubleBiFunction<Integer, Integer> means) {
        UniformRandomProvider random = Streams.generator(seed);
        return exact(
                weeks,
                areas,
                (week, area) -> PoissonSampler.of(random, means.applyAsDouble(week, area))
                        .sample());
    }

    public static Series exact(int weeks, int areas, ToDoubleBiFunction<Integer, Integer> counts) {
        double[] sizes = new double[areas];
        Arrays.fill(sizes, 1);
        List<Period> periods = new ArrayList<>();
        for (int week = 0; week < weeks; week++) {
            int now = week;
            double[] row = IntStream.range(0, areas)
                    .mapToDouble(area -> counts.applyAsDouble(now, area))
                    .toArray();
            periods.add(Period.of("w" + week, FIRST_WEEK + week, row, sizes));
        }
        return Series.of(Family.POISSON, grid(areas), Interval.WEEK, periods);
    }

    public static Baseline baseline(Series series) {
        int[] areas = IntStream.range(0, series.atlas().size()).toArray();
        return Baseline.of(
                new History(series, series.periods(), areas, 13, Completeness.WHOLE),
                series.atlas().graph());
    }

    /** Of the last weeks, at an alarm rate so low that chance does not disturb them. */
    public static List<Signal> signals(Series series, int weeks) {
        return signals(series, weeks, DetectSettings.defaults(Interval.WEEK));
    }

    public static List<Signal> signals(Series series, int weeks, DetectSettings settings) {
        return Detect.detect(
                        series, settings.withAlarmRate(0.002), series.periods().size() - weeks, 1, DetectProgress.NONE)
                .signals();
    }
}
