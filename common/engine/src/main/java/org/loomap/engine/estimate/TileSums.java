package org.loomap.engine.estimate;

import java.util.Arrays;
import org.loomap.engine.input.Integration;
import org.loomap.engine.step.Partial;
import org.loomap.engine.step.Tile;

/** Reduces one tile to its partial. */
public final class TileSums {
    private final Tile tile;
    private final int draws;
    private final DrawTerms terms;
    private final double[] weights;
    private final float[] logWeights;
    private final double[] sums;
    private final float[] largestLogWeights;
    private final short[] histograms;
    private final float[] mixtures;
    private int binsUsed;
    private int mixturesUsed;

    private TileSums(Tile tile) {
        this.tile = tile;
        this.draws = tile.draws();
        this.terms = new DrawTerms(tile);
        this.weights = new double[draws];
        this.logWeights = new float[draws];
        this.sums = new double[tile.areas() * Sum.PER_AREA];
        this.largestLogWeights = new float[tile.areas() * tile.keptWeights()];
        this.histograms = new short[tile.areas() * Histogram.MOST_BINS_IN_A_TILE];
        this.mixtures = new float[tile.areas() * EffectMixture.MOST_COMPONENTS * EffectMixture.PACKED];
    }

    public static Partial of(Tile tile) {
        TileSums reduced = new TileSums(tile);
        for (int area = 0; area < tile.areas(); area++) {
            reduced.terms.select(area);
            reduced.sumRisks(area);
            if (Double.isNaN(tile.least()[area])) {
                Arrays.fill(reduced.weights, 1);
            } else if (tile.least()[area] < tile.most()[area]) {
                reduced.terms.integratedRange(area);
                reduced.sumWeighted(area * Sum.PER_AREA + Sum.IIS_LOG_SCALE);
            } else {
                reduced.sumTests(area);
            }
            reduced.sumMixture(area);
        }
        return new Partial(
                tile.chain(),
                tile.batch(),
                tile.block(),
                reduced.sums,
                reduced.largestLogWeights,
                Arrays.copyOf(reduced.histograms, reduced.binsUsed),
                Arrays.copyOf(reduced.mixtures, reduced.mixturesUsed));
    }

    private void sumRisks(int area) {
        float[] effects = tile.effect();
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        double risks = 0;
        int exceeding = 0;
        for (int k = area * draws; k < (area + 1) * draws; k++) {
            double effect = effects[k];
            double variance = terms.variances[k - area * draws];
            if (!(Math.abs(effect) + Math.abs(tile.mean()[k]) + variance < 1e30 && variance >= 0)) {
                throw new IllegalArgumentException("a draw is not a finite number, or has a negative variance");
            }
            least = effect < least ? effect : least;
            greatest = effect > greatest ? effect : greatest;
            risks += tile.family().observations().risk(tile.baselineRate(), effect);
            exceeding += effect > 0 ? 1 : 0;
        }
        int exponent = Histogram.exponentFor(least, greatest);
        double binsPerUnit = Math.scalb(1.0, -exponent);
        double firstBin = Math.floor(least * binsPerUnit);
        for (int k = area * draws; k < (area + 1) * draws; k++) {
            histograms[binsUsed + (int) (Math.floor(effects[k] * binsPerUnit) - firstBin)]++;
        }
        int bins = (int) (Math.floor(greatest * binsPerUnit) - firstBin) + 1;
        binsUsed += bins;
        int first = area * Sum.PER_AREA;
        sums[first + Sum.RISK] = risks;
        sums[first + Sum.EXCEEDING] = exceeding;
        sums[first + Sum.BIN_EXPONENT] = exponent;
        sums[first + Sum.FIRST_BIN] = firstBin;
        sums[first + Sum.BINS] = bins;
    }

    /** Leaves the iIS weights in {@code weights}. */
    private void sumTests(int area) {
        int first = area * Sum.PER_AREA;
        terms.atDrawnEffects(area);
        sumPlainly(first + Sum.PCH_UPPER);
        sumWeighted(first + Sum.NIS_LOG_SCALE);

        terms.integrated(area);
        sums[first + Sum.IIS_SQUARES] = sumWeighted(first + Sum.IIS_LOG_SCALE);
        sumMasses(first + Sum.MASS_LOG_SCALE);
        keepLargestWeights(area, sums[first + Sum.IIS_LOG_SCALE]);

        if (tile.integration() == Integration.MONTE_CARLO) {
            terms.simulated(area, 1);
        }
        sumPlainly(first + Sum.GHOST_UPPER);
    }

    /** Relative to the largest, so that a float loses nothing however large the weights are. */
    private void keepLargestWeights(int area, double logScale) {
        for (int draw = 0; draw < draws; draw++) {
            logWeights[draw] = (float) (-terms.logMass[draw] - logScale);
        }
        Largest.moveToFront(logWeights, draws, tile.keptWeights());
        System.arraycopy(logWeights, 0, largestLogWeights, area * tile.keptWeights(), tile.keptWeights());
    }

    /** The masses are the inverses of {@code weights}; here they are scaled so that the largest is 1. */
    private void sumMasses(int place) {
        int top = 0;
        for (int draw = 1; draw < draws; draw++) {
            top = terms.logMass[draw] > terms.logMass[top] ? draw : top;
        }
        double sum = 0;
        double squares = 0;
        for (double weight : weights) {
            double mass = weights[top] / weight;
            sum += mass;
            squares += mass * mass;
        }
        sums[place] = terms.logMass[top];
        sums[place + 1] = sum;
        sums[place + 2] = squares;
    }

    private void sumPlainly(int place) {
        double upper = 0;
        double lower = 0;
        for (int draw = 0; draw < draws; draw++) {
            upper += terms.upper[draw];
            lower += terms.lower[draw];
        }
        sums[place] = upper;
        sums[place + 1] = lower;
    }

    /** With weights 1 / mass, scaled so that the largest is 1. Returns their sum of squares. */
    private double sumWeighted(int place) {
        double leastLogMass = Double.POSITIVE_INFINITY;
        for (double logMass : terms.logMass) {
            leastLogMass = logMass < leastLogMass ? logMass : leastLogMass;
        }
        for (int draw = 0; draw < draws; draw++) {
            weights[draw] = leastLogMass - terms.logMass[draw];
        }
        terms.exponentiate(weights);
        double upper = 0;
        double lower = 0;
        double squares = 0;
        for (int draw = 0; draw < draws; draw++) {
            double weight = weights[draw];
            upper += weight * terms.upper[draw];
            lower += weight * terms.lower[draw];
            squares += weight * weight;
        }
        sums[place] = -leastLogMass;
        sums[place + 1] = upper;
        sums[place + 2] = lower;
        return squares;
    }

    private void sumMixture(int area) {
        EffectMixture mixture = new EffectMixture(tile.exposure()[area] * tile.baselineRate());
        for (int draw = 0; draw < draws; draw++) {
            mixture.add(weights[draw], tile.mean()[area * draws + draw], terms.variances[draw]);
        }
        int components = mixture.pack(mixtures, mixturesUsed);
        mixturesUsed += components * EffectMixture.PACKED;
        sums[area * Sum.PER_AREA + Sum.COMPONENTS] = components;
    }
}
