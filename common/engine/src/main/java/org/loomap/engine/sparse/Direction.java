package org.loomap.engine.sparse;

import java.util.Arrays;

/** The one direction, among the standard normal numbers behind a field, that decides an area's value. */
final class Direction {
    private final double[] unit;

    /** Under the matrix that was last factored. */
    Direction(int area, int areas, Factor factor) {
        double[] indicator = new double[areas];
        indicator[area] = 1;
        this.unit = new double[areas];
        factor.whiten(indicator, indicator, unit);
        double length = Math.sqrt(along(unit));
        Arrays.setAll(unit, k -> unit[k] / length);
    }

    /** Applies the rotation that takes this direction to the other, in their plane. */
    void rotateTo(Direction other, double[] numbers) {
        double own = along(numbers);
        double share = (own + other.along(numbers)) / (1 + along(other.unit));
        for (int k = 0; k < unit.length; k++) {
            numbers[k] += 2 * own * other.unit[k] - share * (unit[k] + other.unit[k]);
        }
    }

    private double along(double[] numbers) {
        double sum = 0;
        for (int k = 0; k < unit.length; k++) {
            sum += unit[k] * numbers[k];
        }
        return sum;
    }
}
