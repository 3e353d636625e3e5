package org.loomap.formats.crs;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Cuts a polygon in two where it crosses longitude 180, since GeoJSON's edges are straight in degrees. */
final class Antimeridian {
    private static final GeometryFactory GEOMETRY = new GeometryFactory();

    private Antimeridian() {}

    static Stream<List<double[]>> cut(List<double[]> polygon) {
        if (!crosses(polygon.get(0)) || polygon.stream().anyMatch(ring -> ring.length < 8)) {
            return Stream.of(polygon);
        }
        LinearRing[] rings =
                polygon.stream().map(Antimeridian::seenFromThePacific).toArray(LinearRing[]::new);
        Geometry whole =
                GeometryFixer.fix(GEOMETRY.createPolygon(rings[0], Arrays.copyOfRange(rings, 1, rings.length)));
        return Stream.of(0, 180).flatMap(west -> {
            Geometry half = OverlayNGRobust.overlay(
                    whole, GEOMETRY.toGeometry(new Envelope(west, west + 180, -91, 91)), OverlayNG.INTERSECTION);
            return IntStream.range(0, half.getNumGeometries())
                    .mapToObj(half::getGeometryN)
                    .filter(part -> part instanceof Polygon && !part.isEmpty())
                    .map(part -> rings((Polygon) part, -2 * west));
        });
    }

    /** An edge from -180 to 180 itself is the border of a map that is cut already, as along the pole. */
    private static boolean crosses(double[] ring) {
        long crossings = IntStream.range(1, ring.length / 2)
                .mapToDouble(k -> Math.abs(ring[2 * k] - ring[2 * k - 2]))
                .filter(step -> step > 270 && step < 360)
                .count();
        return crossings > 0 && crossings % 2 == 0;
    }

    private static LinearRing seenFromThePacific(double[] ring) {
        return GEOMETRY.createLinearRing(IntStream.range(0, ring.length / 2)
                .mapToObj(k -> new Coordinate(ring[2 * k] + (ring[2 * k] < 0 ? 360 : 0), ring[2 * k + 1]))
                .toArray(Coordinate[]::new));
    }

    private static List<double[]> rings(Polygon polygon, double shift) {
        return Stream.concat(
                        Stream.of(polygon.getExteriorRing()),
                        IntStream.range(0, polygon.getNumInteriorRing()).mapToObj(polygon::getInteriorRingN))
                .map(ring -> Arrays.stream(ring.getCoordinates())
                        .flatMapToDouble(point -> DoubleStream.of(point.x + shift, point.y))
                        .toArray())
                .toList();
    }
}
