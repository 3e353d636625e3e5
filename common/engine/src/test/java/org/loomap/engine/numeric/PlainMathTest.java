package org.loomap.engine.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Scale;
import org.junit.jupiter.api.Test;

class PlainMathTest {
    @Property(seed = "1", tries = 5000)
    void agreesWithTheLibraryToAFewBits(@ForAll @Scale(9) @DoubleRange(min = -700, max = 700) double x) {
        double exp = StrictMath.exp(x);
        assertThat(PlainMath.exp(x)).isCloseTo(exp, within(4 * Math.ulp(exp)));
        double log = StrictMath.log(exp);
        assertThat(PlainMath.log(exp)).isCloseTo(log, within(4 * Math.ulp(log)));
    }

    @Property(seed = "2", tries = 5000)
    void expsOfARangeHaveElevenDigits(@ForAll @Scale(9) @DoubleRange(min = -750, max = 750) double x) {
        double[] out = {7, 7, 7};
        PlainMath.scaledExps(new double[] {1, 3, 1}, new double[] {0, x, 0}, out, 1, 2);

        double exp = 3 * PlainMath.exp(x);
        assertThat(out[1]).isCloseTo(exp, within(1e-11 * exp));
        assertThat(out).startsWith(7).endsWith(7);
    }

    @Test
    void expStaysFiniteAndPositive() {
        assertThat(PlainMath.exp(Double.NEGATIVE_INFINITY)).isFinite().isPositive();
        assertThat(PlainMath.exp(1e300)).isFinite();
        assertThat(PlainMath.exp(0)).isEqualTo(1);
        assertThat(PlainMath.exp(Double.NaN)).isNaN();
    }
}
