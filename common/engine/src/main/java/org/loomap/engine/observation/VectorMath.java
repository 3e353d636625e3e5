package org.loomap.engine.observation;

import static org.loomap.engine.numeric.PlainMath.EXP_LIMIT;
import static org.loomap.engine.numeric.PlainMath.LN2_HIGH;
import static org.loomap.engine.numeric.PlainMath.LN2_LOW;
import static org.loomap.engine.numeric.PlainMath.LOG2_E;
import static org.loomap.engine.numeric.PlainMath.ROUNDER;
import static org.loomap.engine.numeric.PlainMath.SQRT_HALF_BITS;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * PlainMath's exp and log, step for step, over a range of an array. They take arrays rather than vectors because a
 * vector that crosses a call which the JIT did not inline is allocated on the heap.
 */
final class VectorMath {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final long ROUNDER_BITS = Double.doubleToRawLongBits(ROUNDER);

    private VectorMath() {}

    static void exp(double[] values, double[] out, int from, int to) {
        for (int k = from; k < to; k += LANES) {
            DoubleVector held =
                    DoubleVector.fromArray(SPECIES, values, k).min(EXP_LIMIT).max(-EXP_LIMIT);
            DoubleVector shifted = held.mul(LOG2_E).add(ROUNDER);
            DoubleVector whole = shifted.sub(ROUNDER);
            DoubleVector r = held.sub(whole.mul(LN2_HIGH)).sub(whole.mul(LN2_LOW));
            DoubleVector square = r.mul(r);
            DoubleVector even =
                    square.add(840).mul(square).add(75600).mul(square).add(665280);
            DoubleVector odd = square.mul(42).add(10080).mul(square).add(332640).mul(r);
            DoubleVector power = shifted.reinterpretAsLongs()
                    .add(1023)
                    .lanewise(VectorOperators.LSHL, 52)
                    .reinterpretAsDoubles();
            even.add(odd).div(even.sub(odd)).mul(power).intoArray(out, k);
        }
    }

    /** For values of 1 or more. */
    static void log(double[] values, double[] out, int from, int to) {
        for (int k = from; k < to; k += LANES) {
            LongVector bits = DoubleVector.fromArray(SPECIES, values, k).reinterpretAsLongs();
            LongVector exponent = bits.sub(SQRT_HALF_BITS).lanewise(VectorOperators.LSHR, 52);
            DoubleVector mantissa =
                    bits.sub(exponent.lanewise(VectorOperators.LSHL, 52)).reinterpretAsDoubles();
            DoubleVector whole =
                    exponent.add(ROUNDER_BITS).reinterpretAsDoubles().sub(ROUNDER);
            DoubleVector t = mantissa.sub(1).div(mantissa.add(1));
            DoubleVector q = t.mul(t);
            DoubleVector series = q.mul(2.0 / 19).add(2.0 / 17);
            series = series.mul(q).add(2.0 / 15).mul(q).add(2.0 / 13).mul(q).add(2.0 / 11);
            series = series.mul(q).add(2.0 / 9).mul(q).add(2.0 / 7).mul(q).add(2.0 / 5);
            series = series.mul(q).add(2.0 / 3).mul(q).add(2);
            series.mul(t).add(whole.mul(LN2_LOW)).add(whole.mul(LN2_HIGH)).intoArray(out, k);
        }
    }
}
