package org.loomap.formats.boundary;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Objects;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.InputException;
import org.loomap.formats.InputFile;
import org.loomap.formats.Option;
import org.loomap.formats.Text;
import org.loomap.formats.decode.Archive;
import org.loomap.formats.decode.Content;
import org.loomap.formats.dhis2.Replies;
import org.loomap.formats.table.Table;

/** A map's features: a shape and a row of attributes for each. */
public record Boundaries(String format, Table attributes, List<Shape> shapes) {
    private static final String[] JSON_ENDINGS = {".geojson", ".topojson", ".json"};

    /** Whether the content is of a kind that {@link #read} takes. */
    public static boolean areIn(InputFile file) {
        Content content = Content.of(file);
        return (content == Content.JSON && !Replies.holdValues(file))
                || content == Content.SHAPEFILE
                || content == Content.GEOPACKAGE
                || (content == Content.ZIP
                        && !new Archive(file)
                                .named(".shp", ".gpkg", ".geojson", ".topojson", ".json")
                                .isEmpty());
    }

    public static Boundaries read(InputFile given, AnalysisOptions options, Findings findings) {
        List<?> key = List.of(given, Objects.toString(options.text(Option.LAYER)));
        return findings.once(Boundaries.class, key, own -> parse(given, options, own));
    }

    private static Boundaries parse(InputFile given, AnalysisOptions options, Findings findings) {
        InputFile file = Archive.gunzipped(given);
        Boundaries boundaries = switch (Content.of(file)) {
            case JSON -> JsonBoundaries.read(file, options, findings);
            case SHAPEFILE -> Shapefile.read(file, null, null, options, findings);
            case GEOPACKAGE -> GeoPackage.read(file, options);
            case ZIP -> unzip(file, options, findings);
            default ->
                throw InputException.of(
                        file.name(),
                        0,
                        "it is not GeoJSON, TopoJSON, GeoPackage or a shapefile",
                        "Export the map as one of these, or give a neighbour file with --neighbours");
        };
        if (boundaries.shapes.stream().allMatch(Shape::isEmpty)) {
            throw InputException.of(
                    file.name(), 0, "it has no polygons", "Give the areas' outlines, not points or lines");
        }
        return boundaries;
    }

    public String file() {
        return attributes.file();
    }

    /** With its shapes in this coordinate system. */
    Boundaries in(String crs) {
        return new Boundaries(
                format,
                attributes,
                shapes.stream().map(shape -> new Shape(shape.polygons(), crs)).toList());
    }

    /** The only layer, or the one that {@code --layer} names. */
    static String layer(String file, List<String> layers, AnalysisOptions options) {
        String wanted = options.text(Option.LAYER);
        List<String> chosen = layers.stream()
                .filter(name -> wanted == null
                        || name.equals(wanted)
                        || name.replaceAll("^.*/|\\.\\w+$", "").equalsIgnoreCase(wanted))
                .toList();
        if (layers.isEmpty()) {
            throw InputException.of(file, 0, "it holds no layer of boundaries", "Give a map with polygons");
        }
        if (chosen.size() != 1) {
            throw InputException.of(
                    file,
                    0,
                    chosen.isEmpty() ? "it has no layer of that name" : "it has several layers",
                    "Name one with --layer: " + Text.some(layers));
        }
        return chosen.get(0);
    }

    private static Boundaries unzip(InputFile file, AnalysisOptions options, Findings findings) {
        Archive archive = new Archive(file);
        List<String> shapefiles = archive.named(".shp");
        if (shapefiles.isEmpty() && archive.named(".gpkg").size() == 1) {
            return GeoPackage.read(archive.read(archive.named(".gpkg").get(0)), options);
        }
        if (shapefiles.isEmpty()) {
            List<String> layers = archive.named(JSON_ENDINGS);
            return JsonBoundaries.read(
                    archive.read(layers.size() == 1 ? layers.get(0) : layer(file.name(), layers, options)),
                    options,
                    findings);
        }
        String path = layer(file.name(), shapefiles, options);
        String stem = path.substring(0, path.length() - ".shp".length());
        InputFile prj = archive.find(stem + ".prj");
        return Shapefile.read(
                        archive.read(path), archive.find(stem + ".dbf"), archive.find(stem + ".cpg"), options, findings)
                .in(
                        prj == null
                                ? ""
                                : new String(prj.bytes(), UTF_8)
                                        .replace("\uFEFF", "")
                                        .strip());
    }
}
