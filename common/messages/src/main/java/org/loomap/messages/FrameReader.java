package org.loomap.messages;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.zip.CRC32C;

/** Reads what {@link FrameWriter} wrote, and trusts no length in it. */
final class FrameReader {
    private final ByteBuffer buffer;
    private final int version;
    private final int kind;

    private FrameReader(byte[] bytes, int newest) {
        buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        if (bytes.length < 8 || buffer.getShort() != FrameWriter.MAGIC) {
            throw new MalformedMessageException("it is not a loomap message");
        }
        version = buffer.get();
        if (version < 1 || version > newest) {
            throw new MalformedMessageException(
                    "it has format version " + version + ", and this release reads " + newest);
        }
        int end = bytes.length - Integer.BYTES;
        CRC32C checksum = new CRC32C();
        checksum.update(bytes, 0, end);
        if (buffer.getInt(end) != (int) checksum.getValue()) {
            throw new MalformedMessageException("its checksum is wrong");
        }
        kind = buffer.limit(end).get();
    }

    static <T> T read(byte[] bytes, int newestVersion, Function<FrameReader, T> body) {
        FrameReader reader = new FrameReader(bytes, newestVersion);
        try {
            T value = body.apply(reader);
            if (reader.buffer.hasRemaining()) {
                throw new MalformedMessageException("it is longer than its content");
            }
            return value;
        } catch (BufferUnderflowException e) {
            throw new MalformedMessageException("it ends too soon", e);
        } catch (IllegalArgumentException e) {
            throw new MalformedMessageException("its content is invalid: " + e.getMessage(), e);
        }
    }

    int version() {
        return version;
    }

    int kind() {
        return kind;
    }

    int getInt() {
        return buffer.getInt();
    }

    long getLong() {
        return buffer.getLong();
    }

    double getDouble() {
        return buffer.getDouble();
    }

    String getText() {
        return StandardCharsets.UTF_8.decode(array(1)).toString();
    }

    byte[] getBytes() {
        ByteBuffer source = array(1);
        byte[] bytes = new byte[source.remaining()];
        source.get(bytes);
        return bytes;
    }

    <T> List<T> getList(Supplier<T> element) {
        int length = length(1);
        List<T> values = new ArrayList<>();
        for (int k = 0; k < length; k++) {
            values.add(element.get());
        }
        return values;
    }

    double[] getDoubles() {
        var source = array(Double.BYTES).asDoubleBuffer();
        double[] values = new double[source.remaining()];
        source.get(values);
        return values;
    }

    float[] getFloats() {
        var source = array(Float.BYTES).asFloatBuffer();
        float[] values = new float[source.remaining()];
        source.get(values);
        return values;
    }

    short[] getShorts() {
        var source = array(Short.BYTES).asShortBuffer();
        short[] values = new short[source.remaining()];
        source.get(values);
        return values;
    }

    private ByteBuffer array(int width) {
        int bytes = length(width) * width;
        ByteBuffer slice = buffer.slice(buffer.position(), bytes).order(ByteOrder.LITTLE_ENDIAN);
        buffer.position(buffer.position() + bytes);
        return slice;
    }

    private int length(int width) {
        int length = buffer.getInt();
        if (length < 0 || length > buffer.remaining() / width) {
            throw new BufferUnderflowException();
        }
        return length;
    }
}
