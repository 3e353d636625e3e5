package org.loomap.formats.boundary;

import java.math.BigDecimal;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.InputException;
import org.loomap.formats.InputFile;
import org.loomap.formats.Text;
import org.loomap.formats.decode.PackedCells;
import org.loomap.formats.decode.Sqlite;
import org.loomap.formats.table.Numbers;
import org.loomap.formats.table.Table;

/** Reads a layer of polygons from an OGC GeoPackage. */
final class GeoPackage {
    private static final int GEOMETRY_HEADER = 8;
    /** By the code in bits 1 to 3 of a geometry's flags. */
    private static final int[] ENVELOPE_BYTES = {0, 32, 48, 48, 64};

    private GeoPackage() {}

    static Boundaries read(InputFile file, AnalysisOptions options) {
        try {
            return layer(file.name(), new Sqlite(file), options);
        } catch (BufferUnderflowException | IndexOutOfBoundsException | IllegalArgumentException e) {
            throw InputException.of(
                    file.name(),
                    0,
                    "the GeoPackage is damaged or incomplete",
                    "Close the program that has it open, and export or download it again");
        }
    }

    private static Boundaries layer(String file, Sqlite database, AnalysisOptions options) {
        Sqlite.Rows listed = database.table("gpkg_geometry_columns");
        if (listed == null) {
            throw InputException.of(
                    file,
                    0,
                    "it is an SQLite database, but no GeoPackage with features",
                    "Export the map as GeoPackage, GeoJSON or a shapefile");
        }
        Map<String, List<@Nullable Object>> layers = new LinkedHashMap<>();
        listed.values().stream()
                .filter(row -> !String.valueOf(listed.get(row, "geometry_type_name"))
                        .matches("(?i).*(point|linestring|curve)"))
                .forEach(row -> layers.put(String.valueOf(listed.get(row, "table_name")), row));
        String name = Boundaries.layer(file, List.copyOf(layers.keySet()), options);
        List<@Nullable Object> layer = Objects.requireNonNull(layers.get(name));
        Sqlite.Rows features = database.table(name);
        if (features == null) {
            throw InputException.of(
                    file,
                    0,
                    "its layer " + Text.quoted(name) + " is a view, not a table",
                    "Export that layer to a file of its own");
        }
        String geometry = String.valueOf(listed.get(layer, "column_name"));
        // The features' own numbers go last, so that they are the last guess at the ids.
        List<Integer> attributes = IntStream.range(0, features.columns().size())
                .filter(column -> !features.columns().get(column).equalsIgnoreCase(geometry))
                .boxed()
                .sorted(Comparator.comparing(column -> column == features.rowId()))
                .toList();
        PackedCells cells = new PackedCells(file);
        List<Shape> shapes = new ArrayList<>();
        for (List<@Nullable Object> feature : features.values()) {
            shapes.add(features.get(feature, geometry) instanceof byte[] blob ? shape(file, blob) : Shape.EMPTY);
            cells.add(
                    shapes.size(),
                    attributes.stream().map(column -> text(feature.get(column))).toList());
        }
        return new Boundaries(
                        "GeoPackage",
                        Table.typed(
                                attributes.stream().map(features.columns()::get).toList(), cells),
                        shapes)
                .in(crs(database, listed.get(layer, "srs_id")));
    }

    private static String crs(Sqlite database, @Nullable Object id) {
        Sqlite.Rows systems = database.table("gpkg_spatial_ref_sys");
        if (systems == null) {
            return "";
        }
        return systems.values().stream()
                .filter(row -> text(systems.get(row, "srs_id")).equals(text(id)))
                .map(row -> text(systems.get(row, "definition")).strip())
                .filter(definition -> !definition.equalsIgnoreCase("undefined"))
                .findAny()
                .orElse("");
    }

    private static Shape shape(String file, byte[] blob) {
        if (blob[0] != 'G' || blob[1] != 'P') {
            throw new IllegalArgumentException("not a GeoPackage's geometry");
        }
        return WellKnownBinary.read(
                file, ByteBuffer.wrap(blob).position(GEOMETRY_HEADER + ENVELOPE_BYTES[blob[3] >> 1 & 7]));
    }

    private static String text(@Nullable Object value) {
        if (value instanceof Number number) {
            return Double.isFinite(number.doubleValue())
                    ? Numbers.text(new BigDecimal(number.toString()))
                    : number.toString();
        }
        return value instanceof String text ? text : "";
    }
}
