package org.loomap.formats.crs;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.geom.impl.PackedCoordinateSequence;
import org.locationtech.proj4j.Proj4jException;
import org.loomap.formats.boundary.Shape;

/**
 * A map's outlines as RFC 7946 wants them: longitudes and latitudes on WGS 84, outer rings anticlockwise and holes
 * clockwise, and no polygon across the antimeridian.
 *
 * @param warning what a reader must know if they could not be placed, or not exactly
 */
public record GeoJsonShapes(List<Shape> shapes, @Nullable String warning) {
    private static final String UNPLACED = " The coordinates are the map file's own, not longitudes and latitudes."
            + " Give the map with its .prj file, or export it as EPSG:4326.";

    /** Files that are cut at the antimeridian often overshoot it by a rounding error. */
    private static final double SLACK = 0.01;

    public static GeoJsonShapes of(List<Shape> shapes) {
        String definition = shapes.stream()
                .map(Shape::crs)
                .filter(crs -> !crs.isEmpty())
                .findFirst()
                .orElse("");
        if (definition.isEmpty() || Crs.isLongitudeLatitude(definition)) {
            return placed(shapes, null).orElseGet(() -> unplaced(shapes, "The map does not name its projection."));
        }
        return Crs.of(definition)
                .flatMap(crs -> reprojected(shapes, crs))
                .orElseGet(() ->
                        unplaced(shapes, "The map's coordinate system is not supported, or does not fit its points."));
    }

    private static Optional<GeoJsonShapes> reprojected(List<Shape> shapes, Crs crs) {
        try {
            UnaryOperator<double[]> toWgs84 = crs.toWgs84();
            return placed(
                    mapPolygons(
                            shapes,
                            polygon -> Stream.of(polygon.stream().map(toWgs84).toList())),
                    crs.hasDatum()
                            ? null
                            : "The map's datum is not known, so positions may be off by hundreds of metres or more.");
        } catch (Proj4jException | IllegalStateException | IllegalArgumentException offTheMap) {
            return Optional.empty();
        }
    }

    private static Optional<GeoJsonShapes> placed(List<Shape> shapes, @Nullable String warning) {
        boolean areDegrees = shapes.stream()
                .flatMap(Shape::rings)
                .allMatch(ring -> IntStream.range(0, ring.length)
                        .allMatch(k -> Math.abs(ring[k]) <= (k % 2 == 0 ? 180 : 90) + SLACK));
        return areDegrees
                ? Optional.of(new GeoJsonShapes(
                        mapPolygons(shapes, polygon -> Antimeridian.cut(polygon).map(GeoJsonShapes::wound)), warning))
                : Optional.empty();
    }

    private static GeoJsonShapes unplaced(List<Shape> shapes, String reason) {
        return new GeoJsonShapes(mapPolygons(shapes, polygon -> Stream.of(wound(polygon))), reason + UNPLACED);
    }

    private static List<Shape> mapPolygons(
            List<Shape> shapes, Function<List<double[]>, Stream<List<double[]>>> change) {
        return shapes.stream()
                .map(shape ->
                        new Shape(shape.polygons().stream().flatMap(change).toList()))
                .toList();
    }

    private static List<double[]> wound(List<double[]> polygon) {
        return IntStream.range(0, polygon.size())
                .mapToObj(k -> isClockwise(polygon.get(k)) == (k > 0) ? polygon.get(k) : reversed(polygon.get(k)))
                .toList();
    }

    private static boolean isClockwise(double[] ring) {
        return Area.ofRingSigned(new PackedCoordinateSequence.Double(ring, 2, 0)) > 0;
    }

    private static double[] reversed(double[] ring) {
        double[] reversed = new double[ring.length];
        Arrays.setAll(reversed, k -> ring[ring.length - 2 - k + 2 * (k % 2)]);
        return reversed;
    }
}
