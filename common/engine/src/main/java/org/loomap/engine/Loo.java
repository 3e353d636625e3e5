package org.loomap.engine;

import java.util.List;
import org.loomap.engine.answer.Comparisons;
import org.loomap.engine.answer.CountDistributions;
import org.loomap.engine.concurrent.Workers;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.Family;
import org.loomap.engine.input.Settings;
import org.loomap.engine.pipeline.LocalRun;
import org.loomap.engine.result.AnalysisResult;
import org.loomap.engine.result.Comparison;
import org.loomap.engine.result.CountDistribution;
import org.loomap.engine.result.Predictive;

/** Leave-one-out predictive p-values by integrated importance sampling (Li, Feng and Qiu 2017), with refits. */
public final class Loo {
    private Loo() {}

    /**
     * Fits the model, tests every area and refits where the settings ask. The number of threads changes no digit.
     * Interrupting the calling thread stops the work.
     *
     * @throws IllegalArgumentException if a spatial model has no neighbours, or a covariate is constant
     */
    public static AnalysisResult analyze(Dataset data, Settings settings, int threads, Progress progress) {
        try (Workers workers = new Workers(threads)) {
            return new LocalRun(data, settings, workers, progress).analyze();
        }
    }

    /**
     * An area's predictive mass functions and intervals.
     *
     * @param baselineRate the data set's
     * @param observed NaN where the count is missing
     */
    public static CountDistribution countDistribution(
            Family family, double baselineRate, double exposure, double observed, Predictive predictive) {
        return new CountDistributions(family, baselineRate, exposure).of(observed, predictive);
    }

    /** Compares results of one data set under different models. */
    public static Comparison compare(List<AnalysisResult> results) {
        return Comparisons.of(results);
    }
}
