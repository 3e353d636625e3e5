package org.loomap.engine.input;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Everything besides the data that determines an analysis's numbers. {@link #builder} fills in the defaults.
 *
 * @param maxRefits the most areas that {@link Loocv#AUTO} refits, worst first
 * @param warmup sweeps that each chain discards
 * @param draws draws that each chain keeps
 * @param thin sweeps per kept draw
 * @param maxExtensions how often an unconverged fit is carried on at a greater length
 * @param threshold an area is flagged when either tail is below this
 */
public record Settings(
        Model model,
        Priors priors,
        Loocv loocv,
        int maxRefits,
        int chains,
        int warmup,
        int draws,
        int thin,
        int maxExtensions,
        long seed,
        double threshold,
        Integration integration) {
    public static final int MAX_CHAINS = 64;
    public static final int MAX_TOTAL_DRAWS = 2_000_000;

    public Settings {
        requireBetween("max-refits", maxRefits, 0, Integer.MAX_VALUE);
        requireBetween("chains", chains, 1, MAX_CHAINS);
        requireBetween("warmup", warmup, 0, 1_000_000);
        requireBetween("draws", draws, 10, MAX_TOTAL_DRAWS);
        requireBetween("chains times draws", (long) chains * draws, 10, MAX_TOTAL_DRAWS);
        requireBetween("thin", thin, 1, 1000);
        requireBetween("max-extensions", maxExtensions, 0, 5);
        if (!(threshold > 0 && threshold < 0.5)) {
            throw new IllegalArgumentException("threshold must be above 0 and below 0.5, not " + threshold);
        }
    }

    public static Builder builder() {
        return new Builder();
    }

    private static void requireBetween(String name, long value, long least, long most) {
        if (value < least || value > most) {
            throw new IllegalArgumentException(name + " must be from " + least + " to " + most + ", not " + value);
        }
    }

    /** Each setter takes null for "the default". */
    public static final class Builder {
        /**
         * Sweeps that a chain keeps drawing for. At up to 80 sweeps for each effective draw, eight chains then reach the
         * effective size of 400 that convergence asks for; slower fits are extended.
         */
        private static final int USUAL_SWEEPS = 4000;

        /**
         * A refit's time grows with the map, so this bounds the time of all refits together. It is a budget, and costs no
         * accuracy unseen: an area that is left over is marked unreliable.
         */
        private static final int REFITTED_AREAS_TIMES_AREAS = 500_000;

        /** On a small map a few heavy weights set the error. This many draws, three sweeps apart, hold it near 0.4% of p. */
        private static final int SMALL_MAP_DRAWS = 3000;

        private @Nullable Model model;
        private @Nullable ScalePrior scalePrior;
        private @Nullable Double coefficientSd;
        private @Nullable Loocv loocv;
        private @Nullable Integer maxRefits;
        private @Nullable Integer chains;
        private @Nullable Integer warmup;
        private @Nullable Integer draws;
        private @Nullable Integer thin;
        private @Nullable Integer maxExtensions;
        private @Nullable Long seed;
        private @Nullable Double threshold;
        private @Nullable Integration integration;

        private Builder() {}

        public Builder model(@Nullable Model value) {
            model = value;
            return this;
        }

        public Builder scalePrior(@Nullable ScalePrior value) {
            scalePrior = value;
            return this;
        }

        public Builder coefficientSd(@Nullable Double value) {
            coefficientSd = value;
            return this;
        }

        public Builder loocv(@Nullable Loocv value) {
            loocv = value;
            return this;
        }

        public Builder maxRefits(@Nullable Integer value) {
            maxRefits = value;
            return this;
        }

        public Builder chains(@Nullable Integer value) {
            chains = value;
            return this;
        }

        public Builder warmup(@Nullable Integer value) {
            warmup = value;
            return this;
        }

        public Builder draws(@Nullable Integer value) {
            draws = value;
            return this;
        }

        public Builder thin(@Nullable Integer value) {
            thin = value;
            return this;
        }

        public Builder maxExtensions(@Nullable Integer value) {
            maxExtensions = value;
            return this;
        }

        public Builder seed(@Nullable Long value) {
            seed = value;
            return this;
        }

        public Builder threshold(@Nullable Double value) {
            threshold = value;
            return this;
        }

        public Builder integration(@Nullable Integration value) {
            integration = value;
            return this;
        }

        /**
         * The settings for a map of this many areas. A small map gets more draws, since they are cheap and each count
         * sways the fit more; a large one gets fewer, further apart. Whoever sets the draws gets exactly that run:
         * unthinned and not extended, unless those are set too.
         *
         * @throws IllegalArgumentException naming a setting that is out of range
         */
        public Settings build(int areas) {
            Model chosen = Objects.requireNonNullElse(model, Model.CAR);
            Priors usual = Priors.defaults(chosen);
            int usualDraws = usualDraws(areas);
            int usualThin = usualDraws >= SMALL_MAP_DRAWS ? 3 : clamp(USUAL_SWEEPS / usualDraws, 2, 8);
            return new Settings(
                    chosen,
                    new Priors(
                            Objects.requireNonNullElse(scalePrior, usual.scale()),
                            Objects.requireNonNullElse(coefficientSd, usual.coefficientSd())),
                    Objects.requireNonNullElse(loocv, Loocv.AUTO),
                    Objects.requireNonNullElse(
                            maxRefits, clamp(REFITTED_AREAS_TIMES_AREAS / Math.max(areas, 1), 8, 1000)),
                    Objects.requireNonNullElse(chains, 8),
                    Objects.requireNonNullElse(warmup, 500),
                    Objects.requireNonNullElse(draws, usualDraws),
                    Objects.requireNonNullElse(thin, draws == null ? usualThin : 1),
                    Objects.requireNonNullElse(maxExtensions, draws == null ? 3 : 0),
                    Objects.requireNonNullElse(seed, 1L),
                    Objects.requireNonNullElse(threshold, 0.05),
                    Objects.requireNonNullElse(integration, Integration.QUADRATURE));
        }

        /**
         * An area's weights vary as much as its count sways the parameters, a share that falls as 1 / areas; so the draws for
         * a given error in p fall likewise. 825,000 / areas keeps the mean error near half a percent of p. The floor is for
         * what does not shrink, the neighbours' share and the risk's 2.5% quantile: 4000 draws in all put 100 beyond it.
         * Past 20,000 areas half of that is taken, to bound the draws that must be moved.
         */
        private static int usualDraws(int areas) {
            return 250 * clamp(3300 / Math.max(areas, 1), areas > 20_000 ? 1 : 2, SMALL_MAP_DRAWS / 250);
        }

        private static int clamp(int value, int least, int most) {
            return Math.max(least, Math.min(most, value));
        }
    }
}
