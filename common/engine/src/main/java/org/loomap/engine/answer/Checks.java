package org.loomap.engine.answer;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.graph.Graph;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.Settings;
import org.loomap.engine.numeric.PlainMath;
import org.loomap.engine.result.AreaResult;
import org.loomap.engine.result.Flag;
import org.loomap.engine.result.LooTest;
import org.loomap.engine.result.ModelChecks;
import org.loomap.engine.result.Predictive;

/** Checks of the model as a whole, from the areas' LOO tests. */
final class Checks {
    private static final int BINS = 10;
    private static final int STEPS_PER_BIN = 10;

    /** Kolmogorov's statistic exceeds this in 5% of independent uniform samples. */
    private static final double KOLMOGOROV_LIMIT = 1.358;

    private static final double SURPRISING_Z = 2;
    private static final int FEWEST_PAIRS = 5;

    private Checks() {}

    static ModelChecks of(Dataset data, Settings settings, List<AreaResult> areas) {
        List<LooTest> tests =
                areas.stream().map(AreaResult::test).filter(Objects::nonNull).toList();
        List<Span> spans = spans(data, areas);
        double[] cumulative = pitDistribution(spans);
        ModelChecks.Uniformity uniformity = uniformity(cumulative, spans.size());
        return new ModelChecks(
                pit(cumulative, uniformity.distance() <= uniformity.limit()),
                uniformity,
                moran(data.graph(), areas, settings.model().isSpatial()),
                flags(data, settings, areas, tests.size()));
    }

    /** Where a count lies in its prediction: from P(Y < y) to P(Y <= y), or for a suppressed one over its whole range. */
    private record Span(double middle, double width) {}

    /** Without the suppressed counts, which are the low ones, the rest would seem to lean upwards. */
    private static List<Span> spans(Dataset data, List<AreaResult> areas) {
        List<Span> spans = new ArrayList<>();
        for (int area = 0; area < areas.size(); area++) {
            LooTest test = areas.get(area).test();
            Predictive predictive = areas.get(area).predictive();
            if (test != null) {
                spans.add(new Span(test.pLower(), PlainMath.exp(test.logPred())));
            } else if (data.hasRange(area) && predictive != null) {
                CountDistributions counts =
                        new CountDistributions(data.family(), data.baselineRate(), data.exposure(area));
                double below = counts.tabulatedAtMost((long) data.least(area) - 1, predictive.leaveOneOut());
                double upTo = counts.tabulatedAtMost((long) data.most(area), predictive.leaveOneOut());
                spans.add(new Span((below + upTo) / 2, Math.max(upTo - below, Double.MIN_NORMAL)));
            }
        }
        return spans;
    }

    /** Each count spreads its share evenly over its span. */
    private static double[] pitDistribution(List<Span> spans) {
        double[] cumulative = new double[BINS * STEPS_PER_BIN + 1];
        int steps = cumulative.length - 1;
        for (Span span : spans) {
            for (int step = 1; step < steps; step++) {
                double share = ((double) step / steps - span.middle) / span.width + 0.5;
                cumulative[step] += Math.max(0, Math.min(1, share)) / spans.size();
            }
        }
        cumulative[steps] = 1;
        return cumulative;
    }

    private static ModelChecks.Pit pit(double[] cumulative, boolean flat) {
        List<Double> shares = new ArrayList<>();
        for (int bin = 0; bin < BINS; bin++) {
            shares.add(Math.max(0, cumulative[(bin + 1) * STEPS_PER_BIN] - cumulative[bin * STEPS_PER_BIN]));
        }
        double outer = shares.get(0) + shares.get(BINS - 1);
        String reading;
        if (flat) {
            reading = ".";
        } else if (Math.abs(outer - 0.2) < Math.abs(cumulative[cumulative.length / 2] - 0.5)) {
            reading = ", and they lean to one side of the predictions.";
        } else {
            reading = outer > 0.2 ? ", so the predictions are too narrow." : ", so the predictions are too wide.";
        }
        return new ModelChecks.Pit(
                List.copyOf(shares),
                Words.decimal(100 * outer, 0) + "% of the counts fall in the lowest or highest tenth of their"
                        + " predictions, where a good model puts 20%" + reading);
    }

    private static ModelChecks.Uniformity uniformity(double[] cumulative, int tests) {
        double distance = 0;
        for (int step = 0; step < cumulative.length; step++) {
            distance = Math.max(distance, Math.abs(cumulative[step] - step / (cumulative.length - 1.0)));
        }
        // Stephens's (1970) correction for small samples.
        double limit = KOLMOGOROV_LIMIT / (Math.sqrt(tests) + 0.12 + 0.11 / Math.sqrt(tests));
        String figures =
                " (largest gap " + Words.decimal(distance, 3) + "; chance allows " + Words.decimal(limit, 3) + ").";
        return new ModelChecks.Uniformity(
                distance,
                limit,
                distance <= limit
                        ? "The p-values are spread as evenly as a good model's should be" + figures
                        : "The p-values are not evenly spread, so the model misses something in these data" + figures);
    }

    /** With binary weights, and the moments under normality (Cliff and Ord 1981). */
    private static ModelChecks.@Nullable Moran moran(Graph graph, List<AreaResult> areas, boolean spatialModel) {
        double[] z = areas.stream()
                .map(AreaResult::test)
                .mapToDouble(test -> test == null ? Double.NaN : test.z())
                .toArray();
        double n = 0;
        double sum = 0;
        for (double value : z) {
            n += Double.isNaN(value) ? 0 : 1;
            sum += Double.isNaN(value) ? 0 : value;
        }
        double mean = sum / n;
        double squares = 0;
        double products = 0;
        double links = 0;
        double squaredDegrees = 0;
        for (int area = 0; area < z.length; area++) {
            if (Double.isNaN(z[area])) {
                continue;
            }
            double degree = 0;
            for (int neighbour : graph.neighbours(area)) {
                if (!Double.isNaN(z[neighbour])) {
                    products += (z[area] - mean) * (z[neighbour] - mean);
                    degree++;
                }
            }
            squares += (z[area] - mean) * (z[area] - mean);
            links += degree;
            squaredDegrees += degree * degree;
        }
        double expected = -1 / (n - 1);
        double variance =
                (2 * n * n * links - 4 * n * squaredDegrees + 3 * links * links) / (links * links * (n * n - 1))
                        - expected * expected;
        if (links < 2 * FEWEST_PAIRS || !(squares > 0 && variance > 1e-12)) {
            return null;
        }
        double i = n / links * products / squares;
        double score = (i - expected) / Math.sqrt(variance);
        String reading;
        if (score > SURPRISING_Z) {
            reading = "Neighbours' residuals are alike, so there is spatial pattern that the model has not caught";
        } else if (score >= -SURPRISING_Z) {
            reading = "No spatial pattern is left in the residuals";
        } else if (spatialModel) {
            reading = "Neighbours' residuals differ, as is usual when each area is predicted from its neighbours";
        } else {
            reading = "Neighbours' residuals differ more than chance would make them";
        }
        return new ModelChecks.Moran(i, score, reading + " (Moran's I " + Words.decimal(i, 3) + ").");
    }

    private static ModelChecks.Flags flags(Dataset data, Settings settings, List<AreaResult> areas, int tests) {
        int found = 0;
        double byChance = 0;
        for (int area = 0; area < areas.size(); area++) {
            LooTest test = areas.get(area).test();
            found += test == null || test.flag() == Flag.NONE ? 0 : 1;
            if (test != null || data.hasRange(area)) {
                byChance += FlagChance.of(data, area, areas.get(area), settings.threshold());
            }
        }
        boolean more = found > byChance + SURPRISING_Z * Math.sqrt(byChance * Math.max(0, 1 - byChance / tests));
        return new ModelChecks.Flags(
                found,
                byChance,
                found + " of " + Words.counted(tests, "area") + (found == 1 ? " is" : " are")
                        + " flagged high or low, and chance alone would flag about " + Words.decimal(byChance, 0)
                        + (more ? ": more than chance explains." : "."));
    }
}
