package org.loomap.engine.detect.scan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.detect.fit.Field;
import org.loomap.engine.detect.fit.Fit;
import org.loomap.engine.detect.fit.Posterior;
import org.loomap.engine.detect.scan.Scan.Window;
import org.loomap.engine.graph.Graph;
import org.loomap.engine.numeric.PlainMath;

/**
 * Takes out the window with the most evidence, fits the rest again, and repeats. Outbreaks that hide each other, by
 * making the map look rough, come to light as the spread falls; so the search goes on through weak steps.
 */
final class Search {
    /**
     * @param duration an index of {@link RecentMaps#byDuration}
     * @param window the areas that were scored
     * @param areas its refined outline
     * @param rise the log relative risk
     * @param score the log of prior weight times Bayes factor, given the earlier steps
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Step(int duration, int[] window, double logWeight, int[] areas, double rise, double score) {}

    private record Candidate(int duration, Window window, Fit fit, double score) {}

    /** The search ends when the steps' sum is this far below its best. */
    private static final double PATIENCE = 10;

    /** Windows that score this much under one fit are taken out together. */
    private static final double DECISIVE = 15;

    private static final int MOST_ROUNDS = 40;

    /** An excess is over if the tested period speaks against it by this much, in log likelihood. */
    private static final double OVER = -1.2;

    final List<Step> steps = new ArrayList<>();

    /** For each number of steps from 0, the likeliest fit of each duration without them. */
    final List<Fit[]> fitsAfter = new ArrayList<>();

    /** Of each duration's whole map. */
    final Posterior[] untouched;

    private final RecentMaps maps;
    private final Graph graph;
    private final Windows windows;
    private final Posterior[] posteriors;
    private final boolean[][] taken;
    private int areasTaken;

    Search(RecentMaps maps, Graph graph, List<Field> fields, Windows windows) {
        this.maps = maps;
        this.graph = graph;
        this.windows = windows;
        posteriors = new Posterior[maps.byDuration.size()];
        taken = new boolean[posteriors.length][graph.size()];
        for (int duration = 0; duration < posteriors.length; duration++) {
            RecentMaps.Summed map = maps.byDuration.get(duration);
            posteriors[duration] = new Posterior(map.cells(), fields, map.spread(), null);
        }
        untouched = posteriors.clone();
        recordFits();
        int rounds = 0;
        while (rounds < MOST_ROUNDS && areasTaken < graph.size() / 2.0 && takeBest() && isPromising()) {
            rounds++;
        }
    }

    /**
     * The log posterior odds of each number of outbreaks against none. A set of k windows has k!/k^2 times the product
     * of their weights: any order of them is the same set, and all numbers together have finite weight. The
     * share of single areas among them is unknown too, so each makes the next one likelier.
     */
    double[] logOddsByNumber() {
        double[] sums = new double[steps.size() + 1];
        int singles = 0;
        for (int k = 1; k < sums.length; k++) {
            boolean single = steps.get(k - 1).window().length == 1;
            double alike = graph.edges() == 0 ? 1 : 2 * (1.0 + (single ? singles : k - 1 - singles)) / (k + 1);
            singles += single ? 1 : 0;
            double prior = k == 1 ? 0 : PlainMath.log(alike * (k - 1) * (k - 1) / k);
            sums[k] = sums[k - 1] + steps.get(k - 1).score() + prior;
        }
        return sums;
    }

    private boolean isPromising() {
        double[] sums = logOddsByNumber();
        double best = 0;
        for (double sum : sums) {
            best = Math.max(best, sum);
        }
        return sums[sums.length - 1] > best - PATIENCE;
    }

    private boolean takeBest() {
        Scan[] scans = new Scan[posteriors.length];
        Candidate best = null;
        for (int duration = 0; duration < posteriors.length; duration++) {
            scans[duration] = new Scan(windows, posteriors[duration].mode());
            for (Candidate candidate : candidates(duration, scans[duration])) {
                best = best == null || candidate.score() > best.score() ? candidate : best;
            }
        }
        if (best == null) {
            return false;
        }
        boolean[][] before = new boolean[taken.length][];
        Arrays.setAll(before, duration -> taken[duration].clone());
        take(best);
        if (best.score() > DECISIVE) {
            takeOtherDecisive(scans);
        }
        for (int duration = 0; duration < posteriors.length; duration++) {
            if (!Arrays.equals(before[duration], taken[duration])) {
                posteriors[duration] =
                        posteriors[duration].on(posteriors[duration].cells().without(indices(taken[duration])));
            }
        }
        recordFits();
        return true;
    }

    private void recordFits() {
        Fit[] fits = new Fit[posteriors.length];
        Arrays.setAll(fits, duration -> posteriors[duration].mode());
        while (fitsAfter.size() <= steps.size()) {
            fitsAfter.add(fits);
        }
    }

    /** The best area and the best cluster. A cluster may pass for variation, so a calmer fit proposes one too. */
    private List<Candidate> candidates(int duration, Scan atMode) {
        List<Candidate> candidates = new ArrayList<>();
        for (Window window : atMode.bestAreaAndCluster(taken[duration])) {
            propose(candidates, duration, atMode, window);
        }
        Fit calmer = atMode.fit();
        for (Posterior.Part part : posteriors[duration].parts()) {
            calmer = part.weight() > 0.004 && part.fit().sd() < calmer.sd() ? part.fit() : calmer;
        }
        if (calmer.sd() < 0.7 * atMode.fit().sd() && maps.baseline.history.past == 0) {
            propose(
                    candidates,
                    duration,
                    atMode,
                    new Scan(windows, calmer).best(2, Integer.MAX_VALUE, taken[duration]));
        }
        return candidates;
    }

    private void propose(List<Candidate> candidates, int duration, Scan atMode, @Nullable Window window) {
        if (window != null) {
            Posterior.Mean evidence = window.evidence(posteriors[duration]);
            double believed = Math.min(evidence.log(), evidence.log() / atMode.overdispersion(window.areas().length));
            double score = believed
                    + window.logWeight()
                    + maps.byDuration.get(duration).logWeight();
            candidates.add(new Candidate(duration, window, evidence.peak(), score));
        }
    }

    /** Refitting after each would make a large map with many outbreaks slow, and change nothing. */
    private void takeOtherDecisive(Scan[] scans) {
        while (areasTaken < graph.size() / 2.0) {
            Candidate best = null;
            for (int duration = 0; duration < scans.length; duration++) {
                Window window = scans[duration].best(1, Integer.MAX_VALUE, withNeighbours(taken[duration]));
                double score = window == null
                        ? 0
                        : window.score() + maps.byDuration.get(duration).logWeight();
                if (window != null && score > (best == null ? DECISIVE : best.score())) {
                    best = new Candidate(duration, window, scans[duration].fit(), score);
                }
            }
            if (best == null) {
                return;
            }
            take(best);
        }
    }

    private void take(Candidate candidate) {
        int duration = candidate.duration();
        Window window = candidate.window();
        int[] areas = Outline.refine(graph, candidate.fit(), window.areas(), taken[duration]);
        double rise = Excess.of(candidate.fit(), areas).rise();
        boolean over = duration > 0 && Excess.of(posteriors[0].mode(), areas).support(rise) < OVER;
        for (int longer = over ? duration : 0; longer < taken.length; longer++) {
            for (int area : areas) {
                taken[longer][area] = true;
            }
        }
        if (!over) {
            areasTaken += areas.length;
            double logWeight =
                    window.logWeight() + maps.byDuration.get(duration).logWeight();
            steps.add(new Step(
                    duration,
                    window.areas(),
                    logWeight,
                    areas,
                    rise,
                    maps.tempered(candidate.score(), window.areas().length)));
        }
    }

    private boolean[] withNeighbours(boolean[] areas) {
        boolean[] wider = areas.clone();
        for (int area : indices(areas)) {
            for (int neighbour : graph.neighbours(area)) {
                wider[neighbour] = true;
            }
        }
        return wider;
    }

    private static int[] indices(boolean[] marks) {
        int[] indices = new int[marks.length];
        int count = 0;
        for (int index = 0; index < marks.length; index++) {
            if (marks[index]) {
                indices[count++] = index;
            }
        }
        return Arrays.copyOf(indices, count);
    }
}
