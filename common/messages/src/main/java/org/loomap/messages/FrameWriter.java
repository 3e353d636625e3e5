package org.loomap.messages;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;

/** Writes a frame: "LM", the version, the kind, little-endian values, and a CRC-32C of all that. */
final class FrameWriter {
    static final short MAGIC = 'L' | ('M' << 8);

    private ByteBuffer buffer;

    FrameWriter(int version, int kind, int expectedBytes) {
        buffer = ByteBuffer.allocate(expectedBytes + 256).order(ByteOrder.LITTLE_ENDIAN);
        buffer.putShort(MAGIC).put((byte) version).put((byte) kind);
    }

    FrameWriter putInt(int value) {
        room(Integer.BYTES).putInt(value);
        return this;
    }

    FrameWriter putLong(long value) {
        room(Long.BYTES).putLong(value);
        return this;
    }

    FrameWriter putDouble(double value) {
        return putLong(Double.doubleToLongBits(value));
    }

    FrameWriter putText(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        array(bytes.length, 1).put(bytes);
        return this;
    }

    FrameWriter putBytes(byte[] bytes) {
        array(bytes.length, 1).put(bytes);
        return this;
    }

    FrameWriter putInts(List<Integer> values) {
        putInt(values.size());
        values.forEach(this::putInt);
        return this;
    }

    FrameWriter putDoubles(double[] values) {
        array(values.length, Double.BYTES).asDoubleBuffer().put(values);
        return this;
    }

    FrameWriter putFloats(float[] values) {
        array(values.length, Float.BYTES).asFloatBuffer().put(values);
        return this;
    }

    FrameWriter putShorts(short[] values) {
        array(values.length, Short.BYTES).asShortBuffer().put(values);
        return this;
    }

    byte[] finish() {
        CRC32C checksum = new CRC32C();
        checksum.update(buffer.array(), 0, buffer.position());
        putInt((int) checksum.getValue());
        return Arrays.copyOf(buffer.array(), buffer.position());
    }

    private ByteBuffer array(int length, int width) {
        putInt(length);
        int bytes = Math.multiplyExact(length, width);
        ByteBuffer slice = room(bytes).slice().order(ByteOrder.LITTLE_ENDIAN);
        buffer.position(buffer.position() + bytes);
        return slice;
    }

    private ByteBuffer room(int bytes) {
        if (buffer.remaining() < bytes) {
            buffer = ByteBuffer.allocate(Math.max(2 * buffer.capacity(), buffer.position() + bytes))
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .put(buffer.flip());
        }
        return buffer;
    }
}
