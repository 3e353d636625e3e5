package org.loomap.formats.boundary;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.Json;

/**
 * An area's outline as its file drew it: valid or not, in any winding and any units.
 *
 * @param polygons each an outer ring and then its holes; a ring is x0, y0, x1, y1, ... and ends where it starts
 * @param crs its coordinate system as the file gives it, by name or as well-known text; empty if it gives none
 */
public record Shape(List<List<double[]>> polygons, String crs) {
    public static final Shape EMPTY = new Shape(List.of());

    public Shape(List<List<double[]>> polygons) {
        this(polygons, "");
    }

    public boolean isEmpty() {
        return polygons.isEmpty();
    }

    public Stream<double[]> rings() {
        return polygons.stream().flatMap(List::stream);
    }

    /** Several outlines as one area's. */
    public static Shape union(List<Shape> parts) {
        return new Shape(
                parts.stream().flatMap(part -> part.polygons.stream()).toList(),
                parts.isEmpty() ? "" : parts.get(0).crs);
    }

    /** A GeoJSON geometry for {@link Json} to write, or null if there is no outline. */
    public @Nullable Map<String, @Nullable Object> geometry() {
        List<?> coordinates = polygons.stream()
                .map(polygon -> polygon.stream().map(Shape::positions).toList())
                .toList();
        return isEmpty() ? null : Json.members("type", "MultiPolygon", "coordinates", coordinates);
    }

    private static Iterable<double[]> positions(double[] ring) {
        return () -> IntStream.range(0, ring.length / 2)
                .mapToObj(k -> new double[] {ring[2 * k], ring[2 * k + 1]})
                .iterator();
    }
}
