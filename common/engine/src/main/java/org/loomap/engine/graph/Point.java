package org.loomap.engine.graph;

import java.util.Collection;

/** A point on the globe, as a vector of length 1. So neither the date line nor a pole needs any care. */
public record Point(double x, double y, double z) {
    /** The Earth's mean radius. */
    private static final double KILOMETRES = 6371.0088;

    /** From degrees north and east. */
    public static Point at(double latitude, double longitude) {
        double north = StrictMath.toRadians(latitude);
        double east = StrictMath.toRadians(longitude);
        double across = StrictMath.cos(north);
        return new Point(across * StrictMath.cos(east), across * StrictMath.sin(east), StrictMath.sin(north));
    }

    /** The point above their mean. There must be some. */
    public static Point amid(Collection<Point> points) {
        double x = 0;
        double y = 0;
        double z = 0;
        for (Point point : points) {
            x += point.x;
            y += point.y;
            z += point.z;
        }
        double length = Math.sqrt(x * x + y * y + z * z);
        return length > 0
                ? new Point(x / length, y / length, z / length)
                : points.iterator().next();
    }

    public double latitude() {
        return StrictMath.toDegrees(StrictMath.atan2(z, Math.sqrt(x * x + y * y)));
    }

    public double longitude() {
        return StrictMath.toDegrees(StrictMath.atan2(y, x));
    }

    /** Of the straight line through the globe: quick, and in the same order as distances over it. */
    public double squaredChord(Point other) {
        return (x - other.x) * (x - other.x) + (y - other.y) * (y - other.y) + (z - other.z) * (z - other.z);
    }

    public double kilometresTo(Point other) {
        return 2 * KILOMETRES * StrictMath.asin(Math.min(1, Math.sqrt(squaredChord(other)) / 2));
    }
}
