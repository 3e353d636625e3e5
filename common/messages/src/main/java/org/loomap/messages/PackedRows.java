package org.loomap.messages;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Rows of floats in as few bits as give them back exactly. A row that lies on a grid is written as its least value, the
 * grid's step, and each value's number of steps above the least; any other row as it is. A general compressor cannot
 * find the grid, and these bits are noise to it.
 */
final class PackedRows {
    private static final int MOST_BITS = 24;
    private static final int UNPACKED = Float.SIZE;

    /** More than any tile holds, so that a false length cannot claim much memory. */
    private static final int MOST_VALUES = MessageCodec.MAX_BYTES;

    private PackedRows() {}

    static byte[] pack(float[] values, int rowLength) {
        int rows = values.length / rowLength;
        ByteBuffer out = ByteBuffer.allocate(8 + 12 * rows + 4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
        out.putInt(rows).putInt(rowLength);
        int[] codes = new int[rowLength];
        for (int first = 0; first < values.length; first += rowLength) {
            packRow(values, first, codes, out);
        }
        return Arrays.copyOf(out.array(), out.position());
    }

    static float[] unpack(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        int rows = in.getInt();
        int rowLength = in.getInt();
        if (rows < 1 || rowLength < 1 || (long) rows * rowLength > MOST_VALUES) {
            throw new IllegalArgumentException("it claims " + rows + " rows of " + rowLength + " draws");
        }
        float[] values = new float[rows * rowLength];
        for (int first = 0; first < values.length; first += rowLength) {
            unpackRow(in, values, first, first + rowLength);
        }
        if (in.hasRemaining()) {
            throw new IllegalArgumentException("its draws are followed by other bytes");
        }
        return values;
    }

    private static void packRow(float[] values, int first, int[] codes, ByteBuffer out) {
        float least = values[first];
        float greatest = least;
        for (int k = first; k < first + codes.length; k++) {
            least = values[k] < least ? values[k] : least;
            greatest = values[k] > greatest ? values[k] : greatest;
        }
        double finest = Math.scalb(1.0, Math.getExponent(greatest - least) + 1 - MOST_BITS);
        double stepsPerUnit = 1 / finest;
        int used = 0;
        boolean exact = true;
        for (int k = 0; k < codes.length; k++) {
            codes[k] = (int) (((double) values[first + k] - least) * stepsPerUnit);
            used |= codes[k];
            exact &= Float.floatToRawIntBits(valueOf(codes[k], least, finest))
                    == Float.floatToRawIntBits(values[first + k]);
        }
        int spare = used == 0 ? 0 : Integer.numberOfTrailingZeros(used);
        int width = Integer.SIZE - Integer.numberOfLeadingZeros(used >>> spare);
        if (exact && width <= MOST_BITS) {
            out.put((byte) width).putFloat(least).putShort((short) (Math.getExponent(finest) + spare));
            putCodes(codes, spare, width, out);
        } else {
            out.put((byte) UNPACKED);
            for (int k = first; k < first + codes.length; k++) {
                out.putFloat(values[k]);
            }
        }
    }

    private static void putCodes(int[] codes, int spare, int width, ByteBuffer out) {
        long pending = 0;
        int held = 0;
        for (int code : codes) {
            pending |= (long) (code >>> spare) << held;
            held += width;
            if (held >= Integer.SIZE) {
                out.putInt((int) pending);
                pending >>>= Integer.SIZE;
                held -= Integer.SIZE;
            }
        }
        if (held > 0) {
            out.putInt((int) pending);
        }
    }

    private static void unpackRow(ByteBuffer in, float[] values, int from, int to) {
        int width = in.get();
        if (width == UNPACKED) {
            for (int k = from; k < to; k++) {
                values[k] = in.getFloat();
            }
            return;
        }
        if (width < 0 || width > MOST_BITS) {
            throw new IllegalArgumentException("it claims draws of " + width + " bits");
        }
        float least = in.getFloat();
        double step = Math.scalb(1.0, in.getShort());
        long pending = 0;
        int held = 0;
        for (int k = from; k < to; k++) {
            if (held < width) {
                pending |= Integer.toUnsignedLong(in.getInt()) << held;
                held += Integer.SIZE;
            }
            values[k] = valueOf((int) pending & ((1 << width) - 1), least, step);
            pending >>>= width;
            held -= width;
        }
    }

    private static float valueOf(int code, float least, double step) {
        return (float) (least + code * step);
    }
}
