package org.loomap.engine.detect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.loomap.engine.graph.Graph;
import org.loomap.engine.input.Atlas;
import org.loomap.engine.input.Family;
import org.loomap.engine.input.Interval;
import org.loomap.engine.input.Period;
import org.loomap.engine.input.Series;
import org.loomap.engine.numeric.Streams;

/**
 * Simulates series with and without outbreaks. The background is not the model's own: its fields are moving averages
 * over the map, its season is a peak and not a wave, and the areas' sizes are lognormal.
 */
public final class Outbreaks {
    Family family = Family.POISSON;
    Interval interval = Interval.MONTH;
    int history = 48;

    /** The expected count of the median area. */
    double median = 8;

    /** The standard deviation of each period's own variation, and the share of its variance that neighbours share. */
    double rough = 0.15;

    double smooth = 0.6;
    double lingering = 0;

    /** The degrees of freedom of the variation's t distribution. */
    double degrees = Double.POSITIVE_INFINITY;

    double levelLingering = 0;
    boolean halfReported;

    /** Counts from 1 to this are given as that range. */
    int suppressedUpTo;

    /** The outbreak: connected areas, or the whole map if negative. */
    int planted;

    double risk = 1;
    int running = 1;

    /** If positive, the risk is set so that the outbreak lies this many standard deviations above its areas' true mean. */
    double deviations;

    final Atlas atlas;

    private final double[] sizes;

    record Case(Series series, BitSet planted) {}

    /** Areas on a shaken grid, each with up to six neighbours. */
    Outbreaks(int areas) {
        UniformRandomProvider random = Streams.generator(areas);
        int width = (int) Math.ceil(Math.sqrt(areas * 1.3));
        double[] x = IntStream.range(0, areas)
                .mapToDouble(area -> area % width + 0.6 * random.nextDouble())
                .toArray();
        double[] y = IntStream.range(0, areas)
                .mapToDouble(area -> Math.floorDiv(area, width) + 0.6 * random.nextDouble())
                .toArray();
        List<int[]> edges = new ArrayList<>();
        for (int area = 0; area < areas; area++) {
            edges.add(new int[] {area, area + width});
            if (area % width < width - 1) {
                edges.add(new int[] {area, area + 1});
                edges.add(
                        random.nextBoolean() ? new int[] {area, area + width + 1} : new int[] {area + 1, area + width});
            }
        }
        edges.removeIf(edge -> edge[1] >= areas);
        Graph graph = Graph.of(
                areas,
                edges.stream().mapToInt(edge -> edge[0]).toArray(),
                edges.stream().mapToInt(edge -> edge[1]).toArray());
        atlas = Atlas.of(IntStream.range(0, areas).mapToObj(String::valueOf).toList(), graph)
                .withCentres(x, y);
        sizes = Arrays.stream(normals(random)).map(z -> Math.exp(0.8 * z)).toArray();
    }

    /** Small series of several kinds, each of which ends in an outbreak. */
    public static List<Series> ofEveryKind() {
        List<Series> all = new ArrayList<>();
        for (int kind = 0; kind < 6; kind++) {
            Outbreaks simulator = new Outbreaks(30);
            simulator.history = new int[] {0, 4, 30, 30, 120, 30}[kind];
            simulator.interval = kind == 4 ? Interval.WEEK : Interval.MONTH;
            simulator.family = kind == 3 ? Family.BINOMIAL : Family.POISSON;
            simulator.suppressedUpTo = kind == 2 ? 4 : 0;
            simulator.planted = kind == 5 ? -1 : 3;
            simulator.risk = 6;
            all.add(simulator.series(kind));
        }
        return all;
    }

    Series series(long seed) {
        return draw(seed).series();
    }

    Case draw(long seed) {
        UniformRandomProvider random = Streams.generator(seed);
        BitSet areas = planted < 0 ? new BitSet() : patch(random);
        if (planted < 0) {
            areas.set(0, atlas.size());
        }
        double[] lasting = field(random);
        double[] variation = field(random);
        double peak = random.nextDouble();
        double level = normals(random)[0];
        List<Period> periods = new ArrayList<>();
        for (int step = 0; step <= history; step++) {
            double[] fresh = field(random);
            level = carried(level, levelLingering, normals(random)[0]);
            double shared = history == 0 ? 0 : 0.08 * level + calendar(step, peak);
            double[] observed = new double[atlas.size()];
            double[] exposure = new double[atlas.size()];
            double rise = deviations > 0 && step == history ? rise(areas, shared, lasting) : Math.log(risk);
            for (int area = 0; area < observed.length; area++) {
                variation[area] = carried(variation[area], lingering, fresh[area]);
                double effect = shared
                        + (history == 0 ? 0 : 0.4 * lasting[area])
                        + rough * variation[area] * tailFactor(random)
                        + (areas.get(area) && step > history - running ? rise : 0);
                exposure[area] = family == Family.POISSON ? median * sizes[area] : Math.ceil(2 * median * sizes[area]);
                boolean late = halfReported && step == history && area >= observed.length / 2;
                observed[area] = late ? Double.NaN : count(random, exposure[area], Math.exp(effect));
            }
            double[] least = Arrays.stream(observed)
                    .map(count -> count >= 1 && count <= suppressedUpTo ? 1 : Double.NaN)
                    .toArray();
            double[] most =
                    Arrays.stream(least).map(one -> one * suppressedUpTo).toArray();
            periods.add(Period.of("p" + step, 20_000 + step, observed, exposure).withRanges(least, most));
        }
        return new Case(Series.of(family, atlas, interval, periods), areas);
    }

    /** The log risk at which the sum's root, or its log where the risk's own variation dominates, is so far out. */
    private double rise(BitSet areas, double shared, double[] lasting) {
        double[] means = areas.stream()
                .mapToDouble(area -> median * sizes[area] * Math.exp(shared + (history == 0 ? 0 : 0.4 * lasting[area])))
                .map(mean -> family == Family.POISSON ? mean : mean / 4)
                .toArray();
        double mean = Arrays.stream(means).sum();
        double squares = Arrays.stream(means).map(each -> each * each).sum() / (mean * mean);
        double ofRisk = rough * rough * (squares + smooth * (1 - squares));
        // A baseline from a short past is as uncertain as that past.
        double wanted = deviations * Math.sqrt(history == 0 ? 1 : 1 + 1.0 / history);
        double rise = 0;
        for (double z = 0; z < wanted; rise += 0.01) {
            z += 0.01 / Math.sqrt(ofRisk + 1 / (mean * Math.exp(rise)));
        }
        return rise;
    }

    private double calendar(int step, double peak) {
        double years = step / interval.perYear();
        double season = interval.perYear() > 1 ? Math.exp(1.2 * (Math.cos(2 * Math.PI * (years - peak)) - 1)) : 0;
        double weekend = interval == Interval.DAY && (step + (int) (700 * peak)) % 7 < 2 ? -0.7 : 0;
        return season - 0.4 + 0.03 * years + weekend;
    }

    private static double carried(double before, double share, double fresh) {
        return share * before + Math.sqrt(1 - share * share) * fresh;
    }

    private double tailFactor(UniformRandomProvider random) {
        return Double.isInfinite(degrees)
                ? 1
                : Math.sqrt((degrees - 2)
                        / AhrensDieterMarsagliaTsangGammaSampler.of(random, degrees / 2, 2)
                                .sample());
    }

    private double count(UniformRandomProvider random, double exposure, double odds) {
        if (family == Family.POISSON) {
            return PoissonSampler.of(random, Math.min(1e8, exposure * odds)).sample();
        }
        return (double) IntStream.range(0, (int) exposure)
                .filter(trial -> random.nextDouble() < odds / (1 + odds))
                .count();
    }

    private double[] normals(UniformRandomProvider random) {
        return ZigguratSampler.NormalizedGaussian.of(random)
                .samples(atlas.size())
                .toArray();
    }

    /** With a variance of 1 in every area. */
    private double[] field(UniformRandomProvider random) {
        double[] shared = normals(random);
        double[] field = normals(random);
        for (int area = 0; area < field.length; area++) {
            double sum = shared[area];
            for (int neighbour : atlas.graph().neighbours(area)) {
                sum += shared[neighbour];
            }
            field[area] = carried(sum / Math.sqrt(1 + atlas.graph().degree(area)), Math.sqrt(smooth), field[area]);
        }
        return field;
    }

    /** A random walk among the areas that report. */
    private BitSet patch(UniformRandomProvider random) {
        int reporting = halfReported ? atlas.size() / 2 : atlas.size();
        BitSet areas = new BitSet();
        int area = random.nextInt(reporting);
        while (areas.cardinality() < planted) {
            areas.set(area);
            int from = areas.stream().toArray()[random.nextInt(areas.cardinality())];
            int next =
                    atlas.graph().neighbour(from, random.nextInt(atlas.graph().degree(from)));
            area = next < reporting ? next : area;
        }
        return areas;
    }
}
