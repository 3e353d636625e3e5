package org.loomap.formats.crs;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.CoordinateReferenceSystem;
import org.locationtech.proj4j.CoordinateTransform;
import org.locationtech.proj4j.CoordinateTransformFactory;
import org.locationtech.proj4j.Proj4jException;
import org.locationtech.proj4j.ProjCoordinate;

/**
 * A coordinate reference system that Proj4J can work with.
 *
 * @param hasDatum false if its datum's shift from WGS 84 is not known, which can be hundreds of metres
 */
record Crs(CoordinateReferenceSystem system, boolean hasDatum) {
    private static final CRSFactory FACTORY = new CRSFactory();
    private static final Pattern EPSG = Pattern.compile("(?i).*EPSG(?:[:/][\\d.]*)?[:/](\\d{4,6})");
    private static final Pattern LONGITUDE_LATITUDE = Pattern.compile("(?i).*(CRS:?84|EPSG(?:[:/][\\d.]*)?[:/]4326)");

    /** Nearly every datum on an ellipsoid of this size lies within a few metres of WGS 84. */
    private static final double MODERN_RADIUS = 6378137;

    /** The definition is a name with an EPSG code, or well-known text. Empty if it is not understood. */
    static Optional<Crs> of(String definition) {
        try {
            Matcher code = EPSG.matcher(definition);
            return Optional.of(code.matches() ? withCode(code.group(1)) : of(Wkt.parse(definition)));
        } catch (IllegalArgumentException | IllegalStateException | Proj4jException notUnderstood) {
            return Optional.empty();
        }
    }

    /** Whether it names GeoJSON's own system. */
    static boolean isLongitudeLatitude(String definition) {
        return LONGITUDE_LATITUDE.matcher(definition).matches();
    }

    /** Turns x0, y0, x1, y1, ... into longitudes and latitudes. Throws a {@link Proj4jException} for a point off the map. */
    UnaryOperator<double[]> toWgs84() {
        CoordinateTransform transform = new CoordinateTransformFactory()
                .createTransform(system, FACTORY.createFromParameters("WGS 84", "+proj=longlat +datum=WGS84"));
        return ring -> {
            double[] degrees = new double[ring.length];
            for (int k = 0; k < ring.length; k += 2) {
                ProjCoordinate point =
                        transform.transform(new ProjCoordinate(ring[k], ring[k + 1]), new ProjCoordinate());
                // To about a centimetre.
                degrees[k] = Math.rint(point.x * 1e7) / 1e7;
                degrees[k + 1] = Math.rint(point.y * 1e7) / 1e7;
            }
            return degrees;
        };
    }

    private static Crs of(Wkt root) {
        Optional<String> code = Stream.concat(root.all("AUTHORITY"), root.all("ID"))
                .filter(authority -> authority.name().equals("epsg"))
                .map(authority -> authority.value(1))
                .findFirst();
        try {
            if (code.isPresent()) {
                return withCode(code.get());
            }
        } catch (Proj4jException newerThanTheTable) {
            // The text itself may still say enough.
        }
        return withParameters(ProjParameters.of(root, Crs::parametersOf));
    }

    private static Crs withCode(String code) {
        return withParameters(parametersOf(code));
    }

    private static List<String> parametersOf(String code) {
        return List.of(FACTORY.createFromName("EPSG:" + code).getParameters());
    }

    private static Crs withParameters(List<String> parameters) {
        ProjParameters.requireTrusted(parameters);
        CoordinateReferenceSystem system = FACTORY.createFromParameters("the map's", parameters.toArray(String[]::new));
        return new Crs(
                system,
                parameters.stream().anyMatch(ProjParameters::isDatum)
                        || system.getDatum().getEllipsoid().getA() == MODERN_RADIUS);
    }
}
