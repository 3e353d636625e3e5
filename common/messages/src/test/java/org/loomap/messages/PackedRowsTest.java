package org.loomap.messages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class PackedRowsTest {
    @Property(seed = "1", tries = 500)
    void anyBitsComeBackAsTheyWere(@ForAll @Size(12) int[] bits, @ForAll @IntRange(min = 1, max = 4) int rowLength) {
        float[] values = new float[bits.length];
        for (int k = 0; k < bits.length; k++) {
            values[k] = Float.intBitsToFloat(bits[k]);
        }

        assertThat(Arrays.equals(PackedRows.unpack(PackedRows.pack(values, rowLength)), values))
                .isTrue();
    }

    @Property(seed = "2", tries = 300)
    void rowsOnAGridTakeOnlyTheBitsOfTheirSteps(
            @ForAll long seed,
            @ForAll @IntRange(min = 0, max = 20) int width,
            @ForAll @IntRange(min = -40, max = 10) int logStep,
            @ForAll @IntRange(min = 1, max = 300) int rowLength) {
        Random random = new Random(seed);
        float[] values = new float[3 * rowLength];
        for (int k = 0; k < values.length; k++) {
            values[k] = Math.scalb(random.nextInt(1 << width) - 1000.5f, logStep);
        }

        byte[] packed = PackedRows.pack(values, rowLength);

        assertThat(PackedRows.unpack(packed)).containsExactly(values);
        assertThat(packed.length).isLessThanOrEqualTo(8 + 3 * (11 + rowLength * width / 8));
    }

    @Test
    void falseLengthsAreRefused() {
        byte[] packed = PackedRows.pack(new float[] {1, 2, 3, 4}, 2);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> PackedRows.unpack(Arrays.copyOf(packed, packed.length + 1)));

        packed[3] = Byte.MAX_VALUE;
        assertThatIllegalArgumentException().isThrownBy(() -> PackedRows.unpack(packed));
    }
}
