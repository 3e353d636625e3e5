package org.loomap.formats.boundary;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.loomap.formats.InputException;
import org.loomap.formats.Limit;

/** Reads the polygons of a geometry in well-known binary. JTS's reader refuses the curved types that QGIS writes. */
final class WellKnownBinary {
    private static final int POINT = 1;
    private static final int LINE_STRING = 2;
    private static final int POLYGON = 3;
    private static final int CIRCULAR_STRING = 8;
    private static final int COMPOUND_CURVE = 9;
    private static final int CURVE_POLYGON = 10;
    /** Multiple points, lines, polygons, curves or surfaces, or a mixture. */
    private static final Set<Integer> COLLECTIONS = Set.of(4, 5, 6, 7, 11, 12);

    private final String file;
    private final ByteBuffer in;
    private final List<List<double[]>> polygons = new ArrayList<>();
    private int dimensions;

    private WellKnownBinary(String file, ByteBuffer in) {
        this.file = file;
        this.in = in;
    }

    /** An arc is taken as the straight lines through its three points. Damage gives a runtime exception of the buffer's. */
    static Shape read(String file, ByteBuffer in) {
        WellKnownBinary reader = new WellKnownBinary(file, in);
        reader.geometry(0);
        return new Shape(reader.polygons);
    }

    /** Adds any polygons, and gives the points of a curve. */
    private double[] geometry(int depth) {
        Limit.NESTING.require(file, depth);
        int type = type();
        if (type == LINE_STRING || type == CIRCULAR_STRING || type == POINT) {
            return points(type == POINT ? 1 : in.getInt());
        }
        if (type != POLYGON && type != CURVE_POLYGON && type != COMPOUND_CURVE && !COLLECTIONS.contains(type)) {
            throw InputException.of(
                    file,
                    0,
                    "it has a geometry of type " + type + ", which is not read",
                    "Export the layer as multipolygons");
        }
        List<double[]> parts = new ArrayList<>();
        for (int left = in.getInt(); left > 0; left--) {
            parts.add(type == POLYGON ? points(in.getInt()) : geometry(depth + 1));
        }
        parts.removeIf(part -> part.length == 0);
        if ((type == POLYGON || type == CURVE_POLYGON) && !parts.isEmpty()) {
            polygons.add(parts.stream().map(ring -> Rings.closed(file, ring)).toList());
        }
        return type == COMPOUND_CURVE
                ? parts.stream().flatMapToDouble(Arrays::stream).toArray()
                : new double[0];
    }

    /** Heights and measures are marked by thousands in ISO's form, and by the two highest bits in the older one. */
    private int type() {
        in.order(in.get() == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        int code = in.getInt();
        int number = code & 0xffff;
        dimensions = 2 + (number / 1000 + 1) / 2 + Integer.bitCount(code >>> 30);
        return number % 1000;
    }

    private double[] points(int count) {
        if (count < 0 || count > in.remaining() / (Double.BYTES * dimensions)) {
            throw new BufferUnderflowException();
        }
        double[] points = new double[2 * count];
        for (int k = 0; k < count; k++) {
            points[2 * k] = in.getDouble();
            points[2 * k + 1] = in.getDouble();
            in.position(in.position() + Double.BYTES * (dimensions - 2));
        }
        return points;
    }
}
