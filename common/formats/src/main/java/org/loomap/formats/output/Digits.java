package org.loomap.formats.output;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Rounds in decimal, so that the text depends on neither the locale nor the JDK. NaN and infinities become null. */
public final class Digits {
    private static final int USUAL = 7;

    private Digits() {}

    public static @Nullable BigDecimal of(double value) {
        return of(value, USUAL);
    }

    public static @Nullable BigDecimal of(double value, int digits) {
        if (!Double.isFinite(value)) {
            return null;
        }
        BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
        return rounded.scale() < 0 && Math.abs(value) < 1e15 ? rounded.setScale(0) : rounded;
    }

    /** To a thousandth. */
    static BigDecimal seconds(double seconds) {
        return Objects.requireNonNullElse(of(Math.rint(seconds * 1000) / 1000), BigDecimal.ZERO);
    }

    /** The way back: null is NaN. */
    static double value(@Nullable BigDecimal rounded) {
        return rounded == null ? Double.NaN : rounded.doubleValue();
    }

    /** With so many decimals; empty for what is not a number. */
    static String fixed(double value, int decimals) {
        return Double.isFinite(value)
                ? new BigDecimal(value)
                        .setScale(decimals, RoundingMode.HALF_EVEN)
                        .toPlainString()
                : "";
    }

    static String fixed(@Nullable BigDecimal value, int decimals) {
        return fixed(value(value), decimals);
    }

    /** Such as "0.08 (0.17)". */
    static String pair(@Nullable BigDecimal value, @Nullable BigDecimal aside, int decimals) {
        return fixed(value, decimals) + " (" + fixed(aside, decimals) + ")";
    }

    /** An input, with enough digits to come back as it was given. */
    public static @Nullable BigDecimal given(double value) {
        return of(value, 12);
    }

    /** A probability near 1 keeps the digits of its distance from 1, as far as a double has them. */
    static @Nullable BigDecimal probability(double p) {
        int nines = 0;
        for (double gap = 0.1; nines < 9 && 1 - p < gap; gap /= 10) {
            nines++;
        }
        return of(p, USUAL + nines);
    }
}
