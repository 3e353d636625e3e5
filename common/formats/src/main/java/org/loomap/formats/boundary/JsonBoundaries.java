package org.loomap.formats.boundary;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.InputException;
import org.loomap.formats.InputFile;
import org.loomap.formats.Json;
import org.loomap.formats.Limit;
import org.loomap.formats.Option;
import org.loomap.formats.decode.PackedCells;
import org.loomap.formats.decode.TextFile;
import org.loomap.formats.dhis2.Replies;
import org.loomap.formats.dhis2.Units;
import org.loomap.formats.table.Numbers;
import org.loomap.formats.table.Table;

/** Reads GeoJSON and TopoJSON. Features are streamed and positions packed, since a tree of them would not fit in memory. */
final class JsonBoundaries {
    private final String file;
    private final JsonParser parser;
    private final Map<String, Integer> columns = new LinkedHashMap<>();
    private final PackedCells cells;
    private final List<Shape> shapes = new ArrayList<>();
    private double[] buffer = new double[256];
    private int buffered;

    private JsonBoundaries(String file, JsonParser parser) {
        this.file = file;
        this.parser = parser;
        this.cells = new PackedCells(file);
    }

    static Boundaries read(InputFile file, AnalysisOptions options, Findings findings) {
        if (Replies.holdUnits(file)) {
            Units units = new Units(Replies.in(file, options, findings));
            if (units.levels().size() > 1 && !options.has(Option.LAYER)) {
                findings.ask(
                        "Which level of DHIS2's organisation units do the counts have?", Option.LAYER, units.levels());
            }
            String level = Boundaries.layer(file.name(), units.levels(), options);
            return read(new InputFile(file.name(), units.geoJson(level).getBytes(UTF_8)), options, findings);
        }
        long arrays = 0;
        for (byte next : file.bytes()) {
            arrays += next == '[' ? 1 : 0;
        }
        Limit.POINTS.require(file.name(), arrays);
        try (JsonParser parser =
                Json.parser(TextFile.of(file, options, findings).reader())) {
            return new JsonBoundaries(file.name(), parser).read(options);
        } catch (IOException e) {
            throw Json.refusal(file.name(), e);
        } catch (NumberFormatException e) {
            throw InputException.of(file.name(), 0, "it has a number out of range", "Export the map again");
        }
    }

    private Boundaries read(AnalysisOptions options) throws IOException {
        String format = "GeoJSON";
        String crs = "";
        // More than one value is a sequence of features, one to a line.
        while (parser.nextToken() != null) {
            Object root = value(0);
            // RFC 7946 dropped this member, but GDAL and QGIS still write it for a projected layer.
            crs = Objects.toString(
                    Json.object(Json.object(Json.object(root).get("crs")).get("properties"))
                            .get("name"),
                    crs);
            if (Json.object(root).get("objects") instanceof Map<?, ?>) {
                format = "TopoJSON";
                Topology topology = new Topology(file, Json.object(root));
                for (Object geometry : topology.geometries(options)) {
                    add(Json.object(geometry), shape(geometry, "arcs", topology::ring));
                }
            } else {
                (root instanceof List<?> list ? list : Arrays.asList(root))
                        .stream()
                                .filter(item -> Json.object(item).containsKey("geometry"))
                                .forEach(this::addFeature);
            }
        }
        if (shapes.isEmpty()) {
            throw InputException.of(
                    file,
                    0,
                    "it is JSON, but has no features",
                    "Give a GeoJSON FeatureCollection or a TopoJSON topology");
        }
        return new Boundaries(format, Table.typed(List.copyOf(columns.keySet()), cells), shapes).in(crs);
    }

    private @Nullable Object value(int depth) throws IOException {
        if (parser.currentToken() == JsonToken.START_ARRAY) {
            List<@Nullable Object> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(value(depth + 1));
                Limit.AREAS.require(file, items.size());
            }
            return items;
        }
        if (parser.currentToken() != JsonToken.START_OBJECT) {
            return Json.value(parser);
        }
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String key = parser.currentName();
            boolean array = parser.nextToken() == JsonToken.START_ARRAY;
            if (array && depth == 0 && key.equals("features")) {
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    addFeature(value(1));
                }
            } else if (array && (key.equals("coordinates") || (depth == 0 && key.equals("arcs")))) {
                members.put(key, positions());
            } else if (key.equals("properties")) {
                members.put(key, Json.value(parser));
            } else {
                members.put(key, value(depth + 1));
            }
        }
        return members;
    }

    /** Nested lists whose leaves are runs of positions, as {@code double[]}. A lone position goes to the buffer and gives null. */
    private @Nullable Object positions() throws IOException {
        if (parser.nextToken().isNumeric()) {
            if (buffered + 2 > buffer.length) {
                buffer = Arrays.copyOf(buffer, 2 * buffer.length);
            }
            buffer[buffered++] = parser.getDoubleValue();
            if (!parser.nextToken().isNumeric()) {
                throw malformed();
            }
            buffer[buffered++] = parser.getDoubleValue();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                parser.skipChildren(); // height or measure
            }
            return null;
        }
        List<Object> nested = new ArrayList<>();
        buffered = 0;
        int lone = 0;
        for (; parser.currentToken() == JsonToken.START_ARRAY; parser.nextToken()) {
            Object item = positions();
            if (item == null) {
                lone++;
            } else {
                nested.add(item);
            }
        }
        if (parser.currentToken() != JsonToken.END_ARRAY || (lone > 0 && !nested.isEmpty())) {
            throw malformed();
        }
        return lone > 0 ? Arrays.copyOf(buffer, buffered) : nested;
    }

    private void addFeature(@Nullable Object feature) {
        add(Json.object(feature), shape(Json.object(feature).get("geometry"), "coordinates", ring -> {
            if (ring instanceof double[] points) {
                return points;
            }
            if (ring instanceof List<?> list && list.isEmpty()) {
                return new double[0];
            }
            throw malformed();
        }));
    }

    private Shape shape(@Nullable Object value, String key, Function<Object, double[]> toRing) {
        Map<String, @Nullable Object> geometry = Json.object(value);
        List<List<double[]>> polygons = new ArrayList<>();
        String type = String.valueOf(geometry.get("type"));
        if (type.equals("GeometryCollection")) {
            Json.array(geometry.get("geometries"))
                    .forEach(part -> polygons.addAll(shape(part, key, toRing).polygons()));
        } else if (type.equals("Polygon") || type.equals("MultiPolygon")) {
            Object parts = geometry.get(key);
            for (Object polygon : type.equals("Polygon")
                    ? Arrays.asList(parts)
                    : parts instanceof List<?> list ? list : Arrays.asList(parts)) {
                if (!(polygon instanceof List<?> given)) {
                    throw malformed();
                }
                List<double[]> rings = given.stream()
                        .map(toRing)
                        .filter(ring -> ring.length > 0)
                        .map(ring -> Rings.closed(file, ring))
                        .toList();
                if (!rings.isEmpty()) {
                    polygons.add(rings);
                }
            }
        }
        return new Shape(List.copyOf(polygons));
    }

    private void add(Map<String, @Nullable Object> feature, Shape shape) {
        Limit.AREAS.require(file, shapes.size() + 1L);
        Map<String, @Nullable Object> properties = new LinkedHashMap<>(Json.object(feature.get("properties")));
        if (feature.get("id") != null) {
            properties.put(properties.containsKey("id") ? "feature_id" : "id", feature.get("id"));
        }
        properties.keySet().forEach(name -> columns.putIfAbsent(name, columns.size()));
        Limit.COLUMNS.require(file, columns.size());
        shapes.add(shape);
        cells.add(
                shapes.size(),
                columns.keySet().stream()
                        .map(name -> text(properties.get(name)))
                        .toList());
    }

    private static String text(@Nullable Object value) {
        if (value instanceof List<?> items) {
            return String.join(";", items.stream().map(JsonBoundaries::text).toList());
        }
        return value instanceof BigDecimal number ? Numbers.text(number) : Objects.toString(value, "");
    }

    private InputException malformed() {
        return InputException.of(
                file,
                Math.max(0, parser.currentLocation().getLineNr()),
                "the coordinates of feature " + (shapes.size() + 1) + " are not nested as its type requires",
                "Export the map again");
    }
}
