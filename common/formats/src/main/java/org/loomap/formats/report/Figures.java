package org.loomap.formats.report;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.graph.Graph;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.result.AnalysisResult;
import org.loomap.engine.result.AreaResult;
import org.loomap.engine.result.Predictive;
import org.loomap.formats.Json;
import org.loomap.formats.boundary.Shape;
import org.loomap.formats.crs.GeoJsonShapes;
import org.loomap.formats.map.StudyMap;
import org.loomap.formats.place.Sites;

/**
 * What the drawing code needs beyond a result's columns, as {@link Json} values. Areas are in the data set's order. Long
 * runs of numbers are little-endian binary in Base64, because printing them in decimal would cost more than the fit.
 */
public final class Figures {
    private static final Predictive NONE = new Predictive(List.of(), List.of());

    private Figures() {}

    /**
     * An analysis's {@code traces} (32-bit floats by parameter and chain) and its {@code effects}: 32-bit floats that
     * give for each area its exposure, the sizes of its two mixtures, and each component's weight, mean and sd.
     */
    public static Map<String, @Nullable Object> of(Dataset data, AnalysisResult result) {
        List<Predictive> effects = new ArrayList<>();
        int floats = 0;
        for (AreaResult area : result.areas()) {
            Predictive effect = area.predictive() == null ? NONE : area.predictive();
            effects.add(effect);
            floats += 3 + 3 * (effect.leaveOneOut().size() + effect.fullData().size());
        }
        ByteBuffer packed = buffer(floats * Float.BYTES);
        for (int area = 0; area < effects.size(); area++) {
            Predictive effect = effects.get(area);
            packed.putFloat((float) data.exposure(area))
                    .putFloat((float) effect.leaveOneOut().size())
                    .putFloat((float) effect.fullData().size());
            put(effect.leaveOneOut(), packed);
            put(effect.fullData(), packed);
        }
        List<?> traces = result.summary().parameters().stream()
                .map(parameter ->
                        parameter.trace().stream().map(Figures::floats).toList())
                .toList();
        return Json.members("baseline_rate", data.baselineRate(), "effects", text(packed), "traces", traces);
    }

    /**
     * The map: {@code ids}, {@code neighbours} by index, {@code rings} (for each area and polygon, the number of points in
     * each ring; empty without boundaries) and all their {@code coordinates} as 64-bit floats.
     * They are as for GeoJSON, and come with its {@code warning}.
     */
    public static Map<String, @Nullable Object> map(Dataset data, List<Shape> shapes) {
        return map(data.ids(), data.graph(), shapes);
    }

    /** The same with any {@code points}, as longitude and latitude, and the {@code crowd} of cases that each hides in. */
    public static Map<String, @Nullable Object> map(StudyMap map) {
        Sites sites = map.sites();
        if (sites.isEmpty()) {
            return map(map.ids(), map.graph(), map.shapes());
        }
        Map<String, @Nullable Object> members =
                map(map.ids(), Graph.withoutEdges(map.ids().size()), List.of());
        members.put(
                "points",
                sites.drawn().stream()
                        .map(site -> new double[] {site.longitude(), site.latitude()})
                        .toList());
        members.put("crowd", sites.personal() ? Sites.CROWD : null);
        return members;
    }

    private static Map<String, @Nullable Object> map(List<String> ids, Graph graph, List<Shape> shapes) {
        List<Object> neighbours = new ArrayList<>();
        for (int area = 0; area < ids.size(); area++) {
            neighbours.add(Arrays.stream(graph.neighbours(area)).boxed().toList());
        }
        GeoJsonShapes placed = GeoJsonShapes.of(shapes);
        List<Object> sizes = new ArrayList<>();
        List<double[]> rings = new ArrayList<>();
        int numbers = 0;
        for (Shape shape : placed.shapes()) {
            List<Object> polygons = new ArrayList<>();
            for (List<double[]> polygon : shape.polygons()) {
                List<Integer> points = new ArrayList<>();
                for (double[] ring : polygon) {
                    points.add(ring.length / 2);
                    rings.add(ring);
                    numbers += ring.length;
                }
                polygons.add(points);
            }
            sizes.add(polygons);
        }
        ByteBuffer packed = buffer(numbers * Double.BYTES);
        DoubleBuffer coordinates = packed.asDoubleBuffer();
        rings.forEach(coordinates::put);
        return Json.members(
                "ids",
                ids,
                "neighbours",
                neighbours,
                "rings",
                sizes,
                "coordinates",
                text(packed),
                "warning",
                placed.warning());
    }

    private static void put(List<Predictive.Component> mixture, ByteBuffer packed) {
        for (Predictive.Component component : mixture) {
            packed.putFloat((float) component.weight())
                    .putFloat((float) component.mean())
                    .putFloat((float) component.sd());
        }
    }

    private static String floats(List<Double> values) {
        ByteBuffer packed = buffer(values.size() * Float.BYTES);
        values.forEach(value -> packed.putFloat(value.floatValue()));
        return text(packed);
    }

    private static ByteBuffer buffer(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    @SuppressWarnings("ByteBufferBackingArray") // Allocated here, so the array is the whole buffer.
    private static String text(ByteBuffer packed) {
        return Base64.getEncoder().encodeToString(packed.array());
    }
}
