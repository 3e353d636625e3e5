package org.loomap.formats.place;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.graph.Point;
import org.loomap.formats.Json;

/**
 * Where a place or a signal is, in degrees north and east.
 *
 * @param kilometres its radius; 0 for a mere point
 */
public record Circle(double latitude, double longitude, double kilometres) {
    /** About ten metres. */
    private static final int DECIMALS = 4;

    /** Of a radius in hundredths, so that an error in the last bit does not round it up. */
    private static final double SLACK = 1e-3;

    /** Round the mean of their centres, and wide enough for all of them. */
    public static Circle around(List<Circle> parts) {
        Point middle = Point.amid(parts.stream().map(Circle::centre).toList());
        return covering(middle, DECIMALS, parts);
    }

    /** Reads {@link #members} back, also from among others; null if they are not there. */
    public static @Nullable Circle of(Map<String, @Nullable Object> members) {
        return members.get("latitude") instanceof Number latitude
                        && members.get("longitude") instanceof Number longitude
                        && members.get("radius_km") instanceof Number radius
                ? new Circle(latitude.doubleValue(), longitude.doubleValue(), radius.doubleValue())
                : null;
    }

    /** All three are null for none. */
    public static Map<String, @Nullable Object> members(@Nullable Circle circle) {
        return Json.members(
                "latitude", circle == null ? null : decimal(circle.latitude),
                "longitude", circle == null ? null : decimal(circle.longitude),
                "radius_km", circle == null ? null : decimal(circle.kilometres));
    }

    /**
     * What may be passed on of a circle round the homes of so many cases: to about a kilometre, or to ten for less than a
     * crowd. The radius is as coarse as the centre, since it would else give the distance to a home.
     */
    public Circle passedOn(double cases) {
        boolean crowd = cases >= Sites.CROWD;
        Circle moved = covering(centre(), crowd ? 2 : 1, List.of(this));
        double unit = crowd ? 1 : 10;
        return new Circle(moved.latitude, moved.longitude, unit * Math.max(1, Math.ceil(moved.kilometres / unit)));
    }

    public Point centre() {
        return Point.at(latitude, longitude);
    }

    /** "within 2.1 km of 49.465 N, 11.070 E" */
    public String inWords() {
        return (kilometres < 0.05
                        ? "at "
                        : String.format(Locale.ROOT, "within %.1f km of ", Math.ceil(10 * kilometres - SLACK) / 10))
                + String.format(
                        Locale.ROOT,
                        "%.3f %s, %.3f %s",
                        Math.abs(latitude),
                        latitude < 0 ? "S" : "N",
                        Math.abs(longitude),
                        longitude < 0 ? "W" : "E");
    }

    public String asName() {
        return inWords().substring(0, 1).toUpperCase(Locale.ROOT) + inWords().substring(1);
    }

    static double rounded(double degrees, int decimals) {
        double scale = StrictMath.pow(10, decimals);
        return Math.rint(degrees * scale) / scale + 0.0;
    }

    private static BigDecimal decimal(double value) {
        return new BigDecimal(BigDecimal.valueOf(value).stripTrailingZeros().toPlainString());
    }

    private static Circle covering(Point middle, int decimals, List<Circle> parts) {
        double latitude = rounded(middle.latitude(), decimals);
        double longitude = rounded(middle.longitude(), decimals);
        Point centre = Point.at(latitude, longitude);
        double radius = parts.stream()
                .mapToDouble(part -> centre.kilometresTo(part.centre()) + part.kilometres)
                .max()
                .orElse(0);
        return new Circle(latitude, longitude, Math.ceil(100 * radius - SLACK) / 100 + 0.0);
    }
}
