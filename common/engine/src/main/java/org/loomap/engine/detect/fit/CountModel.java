package org.loomap.engine.detect.fit;

import org.loomap.engine.input.Family;
import org.loomap.engine.numeric.PlainMath;

/**
 * What detection needs of a {@link Family}. A count has a size (its exposure) and odds, whose log is the linear
 * predictor; for a Poisson count the odds are its rate.
 */
public enum CountModel {
    POISSON(Family.POISSON) {
        @Override
        public double mean(double size, double odds) {
            return size * odds;
        }

        @Override
        public double shareOfNonCases(double mean, double size) {
            return 1;
        }

        @Override
        public double deviance(double count, double mean, double size) {
            return poissonDeviance(count, mean);
        }

        @Override
        public double chiSquareBound(double mean, double size) {
            return 1;
        }

        @Override
        public double unbiasedVariance(double count, double size) {
            return count;
        }

        @Override
        public double massRatio(int count, double size, double odds) {
            return size * odds / (count + 1);
        }

        @Override
        public double most(double size) {
            return Double.POSITIVE_INFINITY;
        }

        @Override
        public double predictor(double logOdds, double size) {
            return logOdds + PlainMath.log(size);
        }
    },
    BINOMIAL(Family.BINOMIAL) {
        @Override
        public double mean(double size, double odds) {
            return size * odds / (1 + odds);
        }

        @Override
        public double shareOfNonCases(double mean, double size) {
            return Math.max(1e-15, 1 - mean / size);
        }

        @Override
        public double deviance(double count, double mean, double size) {
            return poissonDeviance(count, mean) + poissonDeviance(size - count, size - mean);
        }

        @Override
        public double chiSquareBound(double mean, double size) {
            return (size + mean) / (size - mean);
        }

        @Override
        public double unbiasedVariance(double count, double size) {
            return size > 1 ? count * (size - count) / (size - 1) : Double.NaN;
        }

        @Override
        public double massRatio(int count, double size, double odds) {
            return (size - count) * odds / (count + 1);
        }

        @Override
        public double most(double size) {
            return size;
        }

        @Override
        public double predictor(double logOdds, double size) {
            return logOdds;
        }
    };

    private static final double TINY = 1e-200;

    private final Family family;

    CountModel(Family family) {
        this.family = family;
    }

    public static CountModel of(Family family) {
        return switch (family) {
            case POISSON -> POISSON;
            case BINOMIAL -> BINOMIAL;
        };
    }

    public Family family() {
        return family;
    }

    public abstract double mean(double size, double odds);

    public abstract double shareOfNonCases(double mean, double size);

    /** Half the usual deviance: how much likelier a count is, on the log scale, at its own value than at this mean. */
    public abstract double deviance(double count, double mean, double size);

    /** Times {@code (count - mean)^2 / (2 mean)}, this is at least the deviance of a count above the mean. */
    public abstract double chiSquareBound(double mean, double size);

    /** An estimate of a count's variance from the count alone; NaN where there is none. */
    public abstract double unbiasedVariance(double count, double size);

    /** The mass of {@code count + 1} over that of {@code count}. */
    public abstract double massRatio(int count, double size, double odds);

    /** The largest possible count. */
    public abstract double most(double size);

    /** The log odds on the scale of the engine's integrals. */
    public abstract double predictor(double logOdds, double size);

    /** A count's variance, which is also its information on the log odds. */
    public double variance(double mean, double size) {
        return mean * shareOfNonCases(mean, size);
    }

    /** The odds that give this mean. */
    public double odds(double mean, double size) {
        return Math.max(TINY, mean / (size * shareOfNonCases(mean, size)));
    }

    public double logOdds(double mean, double size) {
        return PlainMath.log(odds(mean, size));
    }

    /** The count, moved just inside its range so that its log odds are finite. */
    public double interior(double count, double size) {
        return Math.min(Math.max(count, 0.25), most(size) - 0.25);
    }

    /** The square root of twice the deviance, with the sign of the excess: about standard normal. */
    public double residual(double count, double mean, double size) {
        return Math.copySign(Math.sqrt(2 * Math.max(0, deviance(count, mean, size))), count - mean);
    }

    /** The same where the log odds themselves vary, with this variance, round those of the mean. */
    public double residual(double count, double mean, double size, double variance) {
        double shift = logOdds(interior(count, size), size) - logOdds(mean, size);
        double alone = residual(count, mean, size);
        double information = Math.abs(shift) > 1e-3 ? alone * alone / (shift * shift) : variance(mean, size);
        return alone / Math.sqrt(1 + variance * information);
    }

    /**
     * Minus the log likelihood of a count whose log odds are normal, by Laplace's approximation, and up to a term that
     * depends on the count alone.
     */
    public double surprise(double count, double size, double logOdds, double variance) {
        double shift = 0;
        double mean = mean(size, PlainMath.exp(logOdds));
        for (int iteration = 0; iteration < 50; iteration++) {
            double step = (variance * (count - mean) - shift) / (1 + variance * variance(mean, size));
            shift += Math.max(-1, Math.min(1, step));
            mean = mean(size, PlainMath.exp(logOdds + shift));
            if (Math.abs(step) < 1e-3) {
                break;
            }
        }
        return deviance(count, mean, size)
                + shift * shift / (2 * Math.max(variance, TINY))
                + PlainMath.log(1 + variance * variance(mean, size)) / 2;
    }

    private static double poissonDeviance(double count, double mean) {
        return count > 0 ? count * PlainMath.log(count / Math.max(mean, TINY)) - count + mean : mean;
    }
}
