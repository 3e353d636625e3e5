package org.loomap.engine.detect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.loomap.engine.input.Atlas;
import org.loomap.engine.input.Family;
import org.loomap.engine.input.Interval;
import org.loomap.engine.input.Period;
import org.loomap.engine.input.Series;
import org.loomap.engine.numeric.Streams;

/** A simulated weekly line list that says who its cases are. Areas differ in size, and have no populations. */
final class Patients {
    record Case(int week, int area, List<String> values) {}

    /** Who a case is, by where and when. */
    interface Who {
        List<String> draw(UniformRandomProvider random, int week, int area);
    }

    static final List<String> AGES = List.of("0-4", "5-14", "15-24", "25-44", "45-64", "65+");

    private static final double[] AGE_SHARES = {0.1, 0.08, 0.14, 0.26, 0.26, 0.16};
    private static final long FIRST_WEEK = 2504;

    final List<Case> cases = new ArrayList<>();

    private final Atlas atlas;
    private final int weeks;
    private final List<String> columns;
    private final Who who;
    private final UniformRandomProvider random;
    private final double[] sizes;

    /** @param weekly the cases of the whole map in a typical week */
    Patients(int areas, int weeks, double weekly, List<String> columns, Who who, long seed) {
        atlas = Tables.grid(areas).withoutSizes();
        this.weeks = weeks;
        this.columns = columns;
        this.who = who;
        random = Streams.generator(seed);
        ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
        double[] raw = IntStream.range(0, areas)
                .mapToDouble(area -> Math.exp(0.6 * normal.sample()))
                .toArray();
        double sum = Arrays.stream(raw).sum();
        sizes = Arrays.stream(raw).map(size -> size / sum).toArray();
        for (int week = 0; week < weeks; week++) {
            double level = weekly * Math.exp(0.4 * Math.sin(week / 8.3 + (double) seed) + 0.06 * normal.sample());
            for (int area = 0; area < areas; area++) {
                add(
                        PoissonSampler.of(random, level * sizes[area] * Math.exp(0.15 * normal.sample()))
                                .sample(),
                        week,
                        area);
            }
        }
    }

    static Patients byAgeAndSex(int areas, int weeks, double weekly, long seed) {
        return new Patients(
                areas,
                weeks,
                weekly,
                List.of("age", "sex"),
                (random, week, area) -> List.of(age(random, 1), sex(random)),
                seed);
    }

    static Patients byType(int areas, int weeks, double weekly, long seed) {
        return new Patients(areas, weeks, weekly, List.of("type"), (random, week, area) -> List.of(type(random)), seed);
    }

    /** @param children what the odds of being 5 to 14 are multiplied by */
    static String age(UniformRandomProvider random, double children) {
        double left = random.nextDouble(1 + (children - 1) * AGE_SHARES[1]);
        int age = -1;
        while (left >= 0 && age < AGES.size() - 1) {
            left -= AGE_SHARES[++age] * (age == 1 ? children : 1);
        }
        return AGES.get(age);
    }

    static String sex(UniformRandomProvider random) {
        return random.nextBoolean() ? "female" : "male";
    }

    /** Type k has 4 / ((k + 3) (k + 4)) of the cases: a tail so long that new ones keep coming. */
    static String type(UniformRandomProvider random) {
        return "T" + (int) Math.min(2000, 4 / (1 - random.nextDouble()) - 3);
    }

    /** More cases like the others. */
    Patients add(int count, int week, int area) {
        return add(count, week, area, random -> who.draw(random, week, area));
    }

    /** @param area negative for cases that fall anywhere, as the others do */
    Patients add(int count, int week, int area, Function<UniformRandomProvider, List<String>> values) {
        for (int left = count; left > 0; left--) {
            cases.add(new Case(week, area < 0 ? anywhere() : area, values.apply(random)));
        }
        return this;
    }

    Series series(boolean withGroups) {
        return series(weeks, withGroups);
    }

    /** As it would have been drawn after so many weeks. */
    Series series(int length, boolean withGroups) {
        double[][] counts = new double[length][atlas.size()];
        List<List<Period.Part>> parts = IntStream.range(0, length)
                .<List<Period.Part>>mapToObj(week -> new ArrayList<>())
                .toList();
        for (Case each : cases) {
            if (each.week < length) {
                counts[each.week][each.area]++;
                parts.get(each.week).add(new Period.Part(each.area, each.values, 1));
            }
        }
        double[] ones = new double[atlas.size()];
        Arrays.fill(ones, 1);
        List<Period> periods = new ArrayList<>();
        for (int week = 0; week < length; week++) {
            Period period = Period.of("w" + week, FIRST_WEEK + week, counts[week], ones);
            periods.add(withGroups ? period.withGroups(columns, parts.get(week)) : period);
        }
        return Series.of(Family.POISSON, atlas, Interval.WEEK, periods);
    }

    private int anywhere() {
        int area = 0;
        for (double left = random.nextDouble() - sizes[0]; left > 0 && area < sizes.length - 1; left -= sizes[area]) {
            area++;
        }
        return area;
    }
}
