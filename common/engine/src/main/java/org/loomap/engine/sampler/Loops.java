package org.loomap.engine.sampler;

/**
 * Arithmetic on whole fields, which come from {@link Design#newField}. All moves share these few loops, since the JIT's
 * work on each further loop would show in the time of a short analysis.
 */
final class Loops {
    private Loops() {}

    static double dot(double[] a, double[] b) {
        // Four sums, so that no addition waits for the one before it.
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        for (int i = 0; i < a.length - 3; i += 4) {
            first += a[i] * b[i];
            second += a[i + 1] * b[i + 1];
            third += a[i + 2] * b[i + 2];
            fourth += a[i + 3] * b[i + 3];
        }
        return (first + second) + (third + fourth);
    }

    /** {@code sums = columns' field}. */
    static void dots(double[][] columns, double[] field, double[] sums) {
        for (int j = 0; j < columns.length; j++) {
            sums[j] = dot(columns[j], field);
        }
    }

    /** {@code out = base + factor field}. */
    static void addScaled(double[] base, double factor, double[] field, double[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = base[i] + factor * field[i];
        }
    }

    /** {@code out = base + columns factors}. */
    static void addColumns(double[] base, double[] factors, double[][] columns, double[] out) {
        for (int j = 0; j < columns.length; j++) {
            addScaled(j == 0 ? base : out, factors[j], columns[j], out);
        }
    }

    static void subtract(double[] a, double[] b, double[] out) {
        addScaled(a, -1, b, out);
    }

    static void multiply(double[] a, double[] b, double[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = a[i] * b[i];
        }
    }

    static void copy(double[] source, double[] target) {
        System.arraycopy(source, 0, target, 0, target.length);
    }
}
