package org.loomap.engine.detect.scan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.detect.baseline.Baseline;
import org.loomap.engine.detect.baseline.History;
import org.loomap.engine.detect.baseline.Levels;
import org.loomap.engine.detect.baseline.Sums;
import org.loomap.engine.detect.count.Variation;
import org.loomap.engine.detect.field.Leroux;
import org.loomap.engine.graph.Graph;

/** Finds the areas whose excess ordinary variation does not explain, whatever the alarm rate. */
public final class LocalTest {
    /** So many maps are simulated in all. Each has every duration, so more are drawn where there are few durations. */
    private static final int SIMULATED_SUMS = 1000;

    /** These put the tail's location within a sixth of a unit, and so p within a sixth of itself. */
    private static final int LEAST_SIMULATED = 200;

    /** An outbreak with such a p is taken as real, and is left out of the map's level. */
    public static final double CLEAR = 0.05;

    /** Joining a neighbour lends an area that one's p, so it takes more than being clear. */
    private static final double CERTAIN = 0.001;

    /** Taking a map as flat can make a signal, but no very rare one. */
    private static final double LEAST_P_IF_FLAT = 0.02;

    /** Without a past, scattered high areas look just like an uneven map, so they need twenty times the evidence. */
    private static final double DOUBT_OF_A_PATTERN = 3;

    /** More than so many separate outbreaks are an epidemic, and not listed one by one. */
    public static final int MOST_OUTBREAKS = 200;

    /** A period with less than this share of the tested one's usual cases has lower scores for that reason alone. */
    private static final double COMPARABLE = 0.4;

    /** One area of one group among many needs more deviations to be a lone outbreak, and counts in a cluster up to these. */
    private static final double CAP_IN_A_GROUP = 4.5;

    /** The plainest window of a quick search, with the place of its duration and the p of the strongest. */
    public record Glance(BitSet areas, int duration, double p) {}

    private final Baseline baseline;
    private final History history;
    private final Levels levels;
    private final Graph graph;
    private final List<Leroux> fields;
    private final Windows windows;
    private final Scan scan;
    private final int[] durations;
    private final Variation[] variations;

    /** The best scores of each period from {@link History#firstCompared} to the one before the tested. */
    private final List<double[]> past = new ArrayList<>();

    private final Rarity rarity;
    private boolean cutShort;

    /**
     * @param whole the test of all cases, if these are a group of them. A rare group's quiet maps are nearly empty, and
     *     do not show how far the tail reaches, so it is never judged more leniently than they are
     */
    public LocalTest(
            Baseline baseline,
            Levels levels,
            Windows windows,
            List<Leroux> fields,
            long seed,
            @Nullable LocalTest whole) {
        this.fields = fields;
        this.baseline = baseline;
        this.levels = levels;
        history = baseline.history;
        graph = windows.graph;
        this.windows = windows;
        scan = new Scan(windows);
        durations = history.durations();
        variations = Arrays.stream(durations)
                .mapToObj(duration -> baseline.variation(duration, levels, graph))
                .toArray(Variation[]::new);
        Excess[] tested = maps(history.tested(), levels, variations, new BitSet());
        List<double[]> ordinary = new ArrayList<>();
        for (int period = history.firstCompared(); period < history.tested(); period++) {
            Excess[] maps = maps(period, levels, variations, history.knownOutbreaks(period));
            past.add(scores(maps));
            if (period > 0
                    && period < history.learntBefore(history.tested(), 1)
                    && maps.length == tested.length
                    && Arrays.stream(maps[0].mean).sum()
                            > COMPARABLE * Arrays.stream(tested[0].mean).sum()) {
                ordinary.add(past.get(past.size() - 1));
            }
        }
        QuietMaps quiet = new QuietMaps(tested, seed);
        List<double[]> simulated = new ArrayList<>();
        while (simulated.size() < Math.max(LEAST_SIMULATED, SIMULATED_SUMS / durations.length)) {
            simulated.add(scores(quiet.next()));
        }
        Rarity own = new Rarity(simulated, ordinary);
        rarity = whole == null ? own : new Rarity(own, whole.rarity);
    }

    /** Of single periods. */
    public Variation variation() {
        return variations[0];
    }

    /** The strongest is taken out and the rest searched again, for as long as p is at most the limit. */
    public List<Outbreak> outbreaks(double limit, int fewestCases, BitSet leftOut) {
        List<Outbreak> outbreaks = new ArrayList<>();
        BitSet taken = (BitSet) leftOut.clone();
        BitSet clear = (BitSet) leftOut.clone();
        int earliest = history.first(history.tested(), durations[durations.length - 1]);
        for (int step = 0; step < MOST_OUTBREAKS; step++) {
            Levels rest = levels.without(clear, earliest);
            Excess[] maps = maps(history.tested(), rest, variations, taken);
            Scan.Window[] best = scan.best(maps, fewestCases);
            if (history.isShort()) {
                refit(best, rest, taken, fewestCases);
            }
            Scan.Window window = Arrays.stream(best)
                    .max(Comparator.comparingDouble(this::strength))
                    .orElseThrow();
            double strength = strength(window);
            double p = rarity.p(strength);
            if (p > limit) {
                break;
            }
            window = plainest(window, best, maps);
            // One area may have been found in one period. Its neighbours are judged over all that the outbreak has run.
            window = scan.atItsPlainest(
                    window,
                    Outline.of(window, maps[window.duration()], graph).stream().toArray());
            Excess map = maps[window.duration()];
            List<BitSet> parts = Outline.named(window, map, graph);
            BitSet areas = new BitSet();
            parts.forEach(areas::or);
            int first = history.first(history.tested(), durations[window.duration()]);
            add(
                    outbreaks,
                    new Outbreak(
                            parts, window.shape() == Shape.SCATTERED, first, Outline.risk(areas, map), p, strength));
            taken.or(areas);
            cutShort = step == MOST_OUTBREAKS - 1;
            if (p <= CLEAR) {
                clear.or(areas);
            }
        }
        return outbreaks;
    }

    /** Whether the last search stopped for their number, and not for lack of more. */
    public boolean wasCutShort() {
        return cutShort;
    }

    /** How many of these earlier periods had a window as strong, anywhere. */
    public int asStrong(Outbreak outbreak, int first, int end) {
        return (int) IntStream.range(first, end)
                .filter(period -> rarity.strength(past.get(period - history.firstCompared())) >= outbreak.strength())
                .count();
    }

    /** Of the strongest window that ends in an earlier period, judged by the tested one's quiet maps. */
    public double pOf(int period, BitSet leftOut) {
        return rarity.p(rarity.strength(scores(maps(period, levels, variations, leftOut))));
    }

    /**
     * Searches some of the cases, and judges them by the quiet maps of all.
     *
     * @param sums by duration
     * @param share that they have of all cases, and so of each clump
     */
    public Glance glance(Sums[] sums, double share, BitSet leftOut) {
        Excess[] maps = new Excess[sums.length];
        Arrays.setAll(
                maps, index -> new Excess(sums[index], variations[index].thinned(share), leftOut, CAP_IN_A_GROUP));
        Scan.Window[] best = scan.best(maps, 1);
        Scan.Window strongest = Arrays.stream(best)
                .max(Comparator.comparingDouble(this::strength))
                .orElseThrow();
        Scan.Window window = plainest(strongest, best, maps);
        BitSet areas = new BitSet();
        Arrays.stream(window.areas()).filter(area -> !leftOut.get(area)).forEach(areas::set);
        return new Glance(areas, window.duration(), rarity.p(strength(strongest)));
    }

    /** The share of the earlier periods that had a clear outbreak. */
    public double shareWithOutbreaks() {
        return past.stream()
                .mapToDouble(scores -> rarity.p(rarity.strength(scores)) <= CLEAR ? 1 : 0)
                .average()
                .orElse(0);
    }

    private double strength(Scan.Window window) {
        return rarity.strength(window.shape(), window.score());
    }

    /**
     * The window whose areas are named. The caps that protect p can favour a wide window round a strong small one, so the
     * choice is by the whole counts. Scattered areas never ride on a window that is clear by itself.
     */
    private Scan.Window plainest(Scan.Window strongest, Scan.Window[] best, Excess[] maps) {
        List<Scan.Window> choices = new ArrayList<>();
        for (Scan.Window window : List.of(best[Shape.AREA.place], best[Shape.SMALL.place])) {
            if (rarity.p(strength(window)) <= CLEAR && window.overlaps(strongest)) {
                choices.add(window);
            }
        }
        if (strongest.shape() != Shape.SCATTERED) {
            choices.add(strongest);
        }
        return choices.stream()
                .max(Comparator.comparingDouble(
                        window -> rarity.strength(window.shape(), maps[window.duration()].uncapped(window.areas()))))
                .orElse(strongest);
    }

    /** Certain findings that touch are one outbreak. Scattered areas join none, as they were not found by their place. */
    private void add(List<Outbreak> outbreaks, Outbreak found) {
        Outbreak joined = found;
        for (Outbreak other : List.copyOf(outbreaks)) {
            BitSet both = other.areas();
            both.or(joined.areas());
            List<BitSet> parts = Outline.parts(both, graph);
            if (Stream.of(found, other).allMatch(each -> each.p() <= CERTAIN && !each.isScattered())
                    && parts.size() < other.parts().size() + joined.parts().size()) {
                outbreaks.remove(other);
                Outbreak stronger = other.p() <= joined.p() ? other : joined;
                double risk = Math.min(other.risk(), joined.risk());
                joined = new Outbreak(parts, false, stronger.first(), risk, stronger.p(), stronger.strength());
            }
        }
        outbreaks.add(joined);
    }

    /**
     * Replaces each fixed shape's window by its refit. A cluster makes its own map look rough, so the search is repeated
     * as if the map were flat, and the better of the two is kept.
     */
    private void refit(Scan.Window[] best, Levels rest, BitSet taken, int fewestCases) {
        Variation[] flat = new Variation[variations.length];
        Arrays.fill(flat, Excess.POISSON);
        Scan.Window[] ifFlat = new Scan(windows).best(maps(history.tested(), rest, flat, taken), fewestCases);
        for (Shape shape : Stream.of(Shape.values()).filter(Shape::isFixed).toList()) {
            Scan.Window first = refitted(best[shape.place], rest, taken);
            Scan.Window other = ifFlat[shape.place];
            Scan.Window second = Arrays.equals(other.areas(), first.areas()) ? first : refitted(other, rest, taken);
            best[shape.place] = second.score() > first.score() ? second : first;
        }
        Scan.Window scattered = best[Shape.SCATTERED.place];
        best[Shape.SCATTERED.place] = new Scan.Window(
                Shape.SCATTERED, scattered.duration(), scattered.areas(), scattered.score() - DOUBT_OF_A_PATTERN);
    }

    private Scan.Window refitted(Scan.Window window, Levels rest, BitSet taken) {
        Sums sums = baseline.sums(history.tested(), durations[window.duration()], rest);
        double score = Refit.score(
                window.areas(),
                sums,
                variations[window.duration()],
                taken,
                fields,
                rarity.score(window.shape(), LEAST_P_IF_FLAT));
        return new Scan.Window(window.shape(), window.duration(), window.areas(), score);
    }

    /** By duration, as far as the periods before allow. */
    private Excess[] maps(int last, Levels ofMap, Variation[] variations, BitSet leftOut) {
        return IntStream.range(0, durations.length)
                .takeWhile(index -> history.allows(last, durations[index]))
                .mapToObj(index -> new Excess(
                        baseline.sums(last, durations[index], ofMap),
                        variations[index],
                        leftOut,
                        history.isOfAGroup ? CAP_IN_A_GROUP : Variation.OUTLIER))
                .toArray(Excess[]::new);
    }

    private double[] scores(Excess[] maps) {
        return Arrays.stream(scan.best(maps, 1)).mapToDouble(Scan.Window::score).toArray();
    }
}
