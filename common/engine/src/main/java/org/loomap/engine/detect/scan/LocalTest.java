package org.loomap.engine.detect.scan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.loomap.engine.detect.fit.Cells;
import org.loomap.engine.detect.fit.Chance;
import org.loomap.engine.detect.fit.Field;
import org.loomap.engine.detect.fit.Fit;
import org.loomap.engine.graph.Graph;
import org.loomap.engine.numeric.PlainMath;

/** Finds the areas and clusters whose excess chance does not explain. */
public final class LocalTest {
    /**
     * The simulation looks for one outbreak. Several together have 0.64 times its prior weight, and could add as many
     * false alarms; this, in log odds, leaves them a twentieth.
     */
    private static final double COST_OF_SEVERAL = 2.5;

    private final RecentMaps maps;
    private final Graph graph;
    private final List<Field> fields;
    private final Windows windows;

    public LocalTest(RecentMaps maps, Graph graph, List<Field> fields, Windows windows) {
        this.maps = maps;
        this.graph = graph;
        this.fields = fields;
        this.windows = windows;
    }

    /** Those with a p of at most the limit, the strongest first. They neither share an area nor touch. */
    public List<Outbreak> outbreaks(double limit, Chance chance) {
        if (!maps.haveCases()) {
            return List.of();
        }
        Search search = new Search(maps, graph, fields, windows);
        double[] scores = scores(search);
        if (scores.length == 0 || Arrays.stream(scores).max().orElseThrow() <= QuietMaps.FLOOR) {
            return List.of();
        }
        // The weakest outbreak stays in: its p supposes that it is none.
        Fit quiet = search.fitsAfter.get(likeliestNumber(search.logOddsByNumber()) - 1)[0];
        BestByChance byChance = new BestByChance(
                new QuietMaps(maps, windows, search.untouched, quiet, chance)::nextBestScore, scores, limit);
        List<Outbreak> outbreaks = new ArrayList<>();
        for (int index = 0; index < scores.length; index++) {
            double p = byChance.p(scores[index]);
            if (p <= limit) {
                Search.Step step = search.steps.get(index);
                BitSet areas = new BitSet();
                Arrays.stream(step.areas()).forEach(areas::set);
                addOrMerge(
                        outbreaks,
                        new Outbreak(areas, maps.byDuration.get(step.duration()).first(), step.rise(), p));
            }
        }
        outbreaks.sort((first, second) -> Double.compare(first.p(), second.p()));
        return outbreaks;
    }

    /** At least 1. */
    private static int likeliestNumber(double[] logOdds) {
        int likeliest = 1;
        for (int number = 2; number < logOdds.length; number++) {
            likeliest = logOdds[number] > logOdds[likeliest] ? number : likeliest;
        }
        return likeliest;
    }

    /**
     * Each step's log odds that there are at least so many outbreaks, against one fewer. A step gets no more than its
     * own evidence once all the others are out, so that it cannot ride on them.
     */
    private double[] scores(Search search) {
        double[] logOdds = search.logOddsByNumber();
        double[] scores = new double[search.steps.size()];
        int number = likeliestNumber(logOdds);
        double bound = Double.POSITIVE_INFINITY;
        for (int index = 0; index < scores.length; index++) {
            double best = Double.NEGATIVE_INFINITY;
            for (int more = index + 1; more < logOdds.length; more++) {
                best = Math.max(best, logOdds[more] - (index == 0 && more > 1 ? COST_OF_SEVERAL : 0));
            }
            bound = Math.min(bound, best - logOdds[index]);
            scores[index] = bound;
        }
        for (int index = 0; index < number && number > 1; index++) {
            Search.Step step = search.steps.get(index);
            if (scores[index] > step.score()) {
                double own = ownScore(step, search.fitsAfter.get(number)[step.duration()]);
                scores[index] = Math.min(scores[index], Math.max(step.score(), own) + PlainMath.log(number));
            }
        }
        return scores;
    }

    private double ownScore(Search.Step step, Fit withoutAll) {
        Cells rest = withoutAll.cells();
        double[] sizes = rest.size().clone();
        for (int area : step.areas()) {
            sizes[area] = maps.byDuration.get(step.duration()).cells().size()[area];
        }
        Fit fit = new Fit(rest.withSizes(sizes), withoutAll.field(), withoutAll.sd(), withoutAll);
        return maps.tempered(step.logWeight() + Excess.of(fit, step.window()).evidence(), step.window().length);
    }

    /** Findings that touch are one outbreak. */
    private void addOrMerge(List<Outbreak> outbreaks, Outbreak found) {
        BitSet reach = (BitSet) found.areas().clone();
        for (int area : Outline.toArray(found.areas())) {
            for (int neighbour : graph.neighbours(area)) {
                reach.set(neighbour);
            }
        }
        Outbreak merged = found;
        for (Outbreak other : List.copyOf(outbreaks)) {
            if (other.areas().intersects(reach)) {
                outbreaks.remove(other);
                BitSet areas = (BitSet) other.areas().clone();
                areas.or(merged.areas());
                Outbreak stronger = other.p() <= merged.p() ? other : merged;
                merged = new Outbreak(areas, stronger.first(), Math.min(other.rise(), merged.rise()), stronger.p());
            }
        }
        outbreaks.add(merged);
    }
}
