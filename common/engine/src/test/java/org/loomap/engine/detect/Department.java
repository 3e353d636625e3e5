package org.loomap.engine.detect;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.loomap.engine.input.Atlas;
import org.loomap.engine.input.Family;
import org.loomap.engine.input.Interval;
import org.loomap.engine.input.Period;
import org.loomap.engine.input.Reporting;
import org.loomap.engine.input.Series;
import org.loomap.engine.numeric.Streams;

/**
 * A simulated line list with days of onset and of report. Delays are lognormal and differ by area, and nothing is reported at
 * weekends. Day 0 is a Monday.
 */
public final class Department {
    public record Case(int area, int onset, int report) {
        public Case reported(int day) {
            return new Case(area, onset, Math.max(onset, day));
        }
    }

    private static final LocalDate START = LocalDate.of(2022, 1, 3);

    public final List<Case> cases = new ArrayList<>();

    private final Atlas atlas;
    private final UniformRandomProvider random;
    private final ZigguratSampler.NormalizedGaussian normal;
    private final double[] medianDelays;

    /** @param weekly the cases of a typical area in a week */
    public Department(Atlas atlas, int weeks, double weekly, long seed) {
        this.atlas = atlas;
        random = Streams.generator(seed);
        normal = ZigguratSampler.NormalizedGaussian.of(random);
        medianDelays = new double[atlas.size()];
        Arrays.setAll(medianDelays, area -> 6 * Math.exp(0.3 * normal.sample()));
        for (int area = 0; area < atlas.size(); area++) {
            double usual = weekly * Math.exp(0.5 * normal.sample());
            for (int week = 0; week < weeks; week++) {
                double mean = usual * Math.exp(0.3 * Math.sin(week / 8.3 + (double) seed) + 0.1 * normal.sample());
                for (int left = PoissonSampler.of(random, mean).sample(); left > 0; left--) {
                    cases.add(draw(area, week));
                }
            }
        }
    }

    public static int day(int week, DayOfWeek day) {
        return 7 * week + day.getValue() - 1;
    }

    /** More cases that fell ill in a week, each changed on its way in. */
    public Department add(int count, int area, int week, UnaryOperator<Case> change) {
        for (int left = count; left > 0; left--) {
            cases.add(change.apply(draw(area, week)));
        }
        return this;
    }

    /** Weeks of report, as drawn on a day. */
    public Series byReport(int today) {
        return series(today, Case::report, Interval.WEEK, drawn(today));
    }

    /** Weeks of onset, with the days of report. */
    public Series byOnset(int today) {
        return byOnset(today, Interval.WEEK);
    }

    public Series byOnset(int today, Interval interval) {
        return series(today, Case::onset, interval, drawn(today).withDelays());
    }

    /** What will be known in the end; a negative area stands for all. */
    public long finalCount(int area, int week) {
        return cases.stream()
                .filter(each -> (area < 0 || each.area() == area) && each.onset() / 7 == week)
                .count();
    }

    private Case draw(int area, int week) {
        int onset = 7 * week + random.nextInt(7);
        int report = onset + (int) (medianDelays[area] * Math.exp(0.6 * normal.sample()));
        return new Case(area, onset, report % 7 < 5 ? report : report + 7 - report % 7);
    }

    private static Reporting drawn(int today) {
        return Reporting.inDays(START.plusDays(today), DayOfWeek.MONDAY);
    }

    private Series series(int today, ToIntFunction<Case> dayOf, Interval interval, Reporting reporting) {
        int days = interval == Interval.WEEK ? 7 : 1;
        Map<Integer, List<Case>> byPeriod = cases.stream()
                .filter(each -> each.report() <= today)
                .collect(Collectors.groupingBy(each -> dayOf.applyAsInt(each) / days));
        List<Period> periods = new ArrayList<>();
        for (int period = 0; period <= today / days; period++) {
            long step = Math.floorDiv(START.toEpochDay(), days) + period;
            periods.add(period("w" + period, step, byPeriod.getOrDefault(period, List.of())));
        }
        return Series.of(Family.POISSON, atlas, interval, periods).withReporting(reporting);
    }

    private Period period(String label, long step, List<Case> own) {
        double[] counts = new double[atlas.size()];
        own.forEach(each -> counts[each.area()]++);
        return Period.of(label, step, counts, ones(counts.length))
                .withReports(
                        own.stream().mapToInt(Case::area).toArray(),
                        own.stream()
                                .mapToLong(each -> START.toEpochDay() + each.report())
                                .toArray(),
                        ones(own.size()));
    }

    private static double[] ones(int length) {
        double[] ones = new double[length];
        Arrays.fill(ones, 1);
        return ones;
    }
}
