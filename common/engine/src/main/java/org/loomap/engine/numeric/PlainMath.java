package org.loomap.engine.numeric;

/**
 * exp and log from additions, multiplications and divisions alone, good to about 2 units in the last place. The JVM's
 * own differ in the last bit between processors, which would send two runs with one seed down different paths.
 */
public final class PlainMath {
    /** Arguments of {@link #exp} are held within plus or minus this, so that results are finite and positive. */
    public static final double EXP_LIMIT = 700;

    private static final double LOG2_E = 1.4426950408889634;
    private static final double LN2_HIGH = 0x1.62e42feep-1;
    private static final double LN2_LOW = 0x1.a39ef35793c76p-33;

    /** Adding this rounds to a whole number and leaves it in the low bits. */
    private static final double ROUNDER = 0x1.8p52;

    private static final long SQRT_HALF_BITS = 0x3fe6a09e667f3bcdL;

    /** An octave is cut into this many steps (Tang 1989). */
    private static final int STEPS = 256;

    /** Shifted by this, a number of steps has its whole octaves where a double has its exponent. */
    private static final int TO_EXPONENT = 44;

    /** The bits of each step's power of two, less the step's own shifted bits, which {@link #exp} adds again. */
    private static final long[] POWERS = new long[STEPS];

    static {
        for (int step = 0; step < STEPS; step++) {
            POWERS[step] =
                    Double.doubleToRawLongBits(StrictMath.pow(2, (double) step / STEPS)) - ((long) step << TO_EXPONENT);
        }
    }

    private PlainMath() {}

    public static double exp(double x) {
        double held = Math.abs(x) > EXP_LIMIT ? Math.copySign(EXP_LIMIT, x) : x;
        double shifted = held * (STEPS * LOG2_E) + ROUNDER;
        long steps = Double.doubleToRawLongBits(shifted);
        double k = shifted - ROUNDER;
        double r = held - k * (LN2_HIGH / STEPS) - k * (LN2_LOW / STEPS);
        double power = Double.longBitsToDouble(POWERS[(int) steps & (STEPS - 1)] + (steps << TO_EXPONENT));
        double square = r * r;
        return power + power * (r + square * (0.5 + r * (1.0 / 6) + square * (1.0 / 24)));
    }

    /**
     * {@code out = factor exp(x)} over a range, to 11 digits, with x held within {@link #EXP_LIMIT}. It squares the
     * [6/6] Pade approximant of {@code exp(x / 1024)} ten times: with no table and no branch, the JIT turns the loop into
     * vector instructions.
     */
    public static void scaledExps(double[] factors, double[] x, double[] out, int from, int to) {
        for (int k = from; k < to; k++) {
            double r = Math.max(-EXP_LIMIT, Math.min(EXP_LIMIT, x[k])) * (1.0 / 1024);
            double square = r * r;
            double even = ((square + 840) * square + 75600) * square + 665280;
            double odd = ((square * 42 + 10080) * square + 332640) * r;
            out[k] = factors[k] * toThe32nd(toThe32nd((even + odd) / (even - odd)));
        }
    }

    private static double toThe32nd(double x) {
        double fourth = (x * x) * (x * x);
        double sixteenth = (fourth * fourth) * (fourth * fourth);
        return sixteenth * sixteenth;
    }

    /** For positive, finite, normal {@code x} only. */
    public static double log(double x) {
        long bits = Double.doubleToRawLongBits(x);
        long k = (bits - SQRT_HALF_BITS) >> 52;
        double mantissa = Double.longBitsToDouble(bits - (k << 52));
        // log(m) = 2 atanh(t), for |t| <= 0.172.
        double t = (mantissa - 1) / (mantissa + 1);
        double q = t * t;
        double high = (((q * (2.0 / 19) + 2.0 / 17) * q + 2.0 / 15) * q + 2.0 / 13) * q + 2.0 / 11;
        double series = ((((high * q + 2.0 / 9) * q + 2.0 / 7) * q + 2.0 / 5) * q + 2.0 / 3) * q + 2;
        return series * t + k * LN2_LOW + k * LN2_HIGH;
    }
}
