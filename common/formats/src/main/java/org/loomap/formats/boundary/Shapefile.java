package org.loomap.formats.boundary;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.algorithm.RayCrossingCounter;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Location;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.InputException;
import org.loomap.formats.InputFile;
import org.loomap.formats.Limit;
import org.loomap.formats.table.Dbase;
import org.loomap.formats.table.Table;

/** Reads the polygons of an ESRI shapefile. Its records are read in turn, so the .shx index is not needed. */
final class Shapefile {
    private static final int HEADER_BYTES = 100;
    private static final int BOX_BYTES = 32;
    private static final List<Integer> POLYGON_TYPES = List.of(5, 15, 25);
    private static final int MOST_SHELLS_SEARCHED = 200;

    private Shapefile() {}

    static Boundaries read(
            InputFile shp,
            @Nullable InputFile dbf,
            @Nullable InputFile cpg,
            AnalysisOptions options,
            Findings findings) {
        List<Shape> shapes = shapes(shp);
        if (dbf == null) {
            throw InputException.of(
                    shp.name(),
                    0,
                    "the shapefile comes without its .dbf, which holds the ids",
                    "Keep the .dbf beside the .shp, or zip the two together");
        }
        Dbase attributes = Dbase.read(dbf, cpg, options, findings);
        Table table = attributes.table();
        int records = table.size() + attributes.deleted().cardinality();
        if (records != shapes.size()) {
            throw InputException.of(
                    shp.name(),
                    0,
                    "the .shp has " + shapes.size() + " shapes but the .dbf has " + records + " rows",
                    "Export the shapefile again; editing the .dbf alone breaks it");
        }
        return new Boundaries(
                "shapefile",
                table,
                IntStream.range(0, records)
                        .filter(k -> !attributes.deleted().get(k))
                        .mapToObj(shapes::get)
                        .toList());
    }

    private static List<Shape> shapes(InputFile shp) {
        List<Shape> shapes = new ArrayList<>();
        ByteBuffer file = ByteBuffer.wrap(shp.bytes());
        try {
            long end = 2L * file.getInt(24);
            file.position(HEADER_BYTES);
            while (file.position() < end) {
                file.getInt(); // the record's number
                int length = Math.multiplyExact(2, file.getInt());
                shapes.add(shape(shp.name(), file.slice(file.position(), length).order(ByteOrder.LITTLE_ENDIAN)));
                file.position(file.position() + length);
                Limit.AREAS.require(shp.name(), shapes.size());
            }
        } catch (BufferUnderflowException
                | IndexOutOfBoundsException
                | IllegalArgumentException
                | ArithmeticException e) {
            throw InputException.of(
                    shp.name(),
                    0,
                    "the .shp is damaged or cut short at shape " + (shapes.size() + 1),
                    "Export or download it again");
        }
        return shapes;
    }

    private static Shape shape(String file, ByteBuffer record) {
        if (!POLYGON_TYPES.contains(record.getInt())) {
            return Shape.EMPTY;
        }
        record.position(record.position() + BOX_BYTES);
        int parts = record.getInt();
        int points = record.getInt();
        if (parts < 0 || points < 0 || 4L * parts + 16L * points > record.remaining()) {
            throw new BufferUnderflowException();
        }
        int[] starts = new int[parts + 1];
        record.asIntBuffer().get(starts, 0, parts);
        starts[parts] = points;
        record.position(record.position() + 4 * parts);
        List<List<double[]>> polygons = new ArrayList<>();
        List<double[]> holes = new ArrayList<>();
        for (int part = 0; part < parts; part++) {
            if (starts[part] < 0 || starts[part] > starts[part + 1] || starts[part + 1] > points) {
                throw new BufferUnderflowException();
            }
            double[] read = new double[2 * (starts[part + 1] - starts[part])];
            record.asDoubleBuffer().get(2 * starts[part], read);
            if (read.length > 0) {
                double[] ring = Rings.closed(file, read);
                // Outer rings run clockwise, which JTS counts as positive.
                if (Area.ofRingSigned(Rings.sequence(ring)) >= 0) {
                    polygons.add(new ArrayList<>(List.of(ring)));
                } else {
                    holes.add(ring);
                }
            }
        }
        holes.forEach(hole -> place(hole, polygons));
        return new Shape(polygons);
    }

    /** A hole that lies in no outer ring is an outer ring wound the wrong way. */
    private static void place(double[] hole, List<List<double[]>> polygons) {
        Coordinate point = new Coordinate(hole[0], hole[1]);
        polygons.stream()
                .limit(MOST_SHELLS_SEARCHED)
                .filter(polygon -> RayCrossingCounter.locatePointInRing(point, Rings.sequence(polygon.get(0)))
                        != Location.EXTERIOR)
                .findFirst()
                .ifPresentOrElse(polygon -> polygon.add(hole), () -> polygons.add(new ArrayList<>(List.of(hole))));
    }
}
