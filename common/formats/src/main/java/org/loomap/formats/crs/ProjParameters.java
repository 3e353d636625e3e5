package org.loomap.formats.crs;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** Translates version 1 of well-known text, in ESRI's or OGC's dialect, for Proj4J, which reads neither. */
final class ProjParameters {
    private static final Map<String, String> PROJECTIONS = Map.ofEntries(
            Map.entry("transversemercator", "tmerc"),
            Map.entry("gausskruger", "tmerc"),
            Map.entry("lambertconformalconic", "lcc"),
            Map.entry("lambertconformalconic1sp", "lcc"),
            Map.entry("lambertconformalconic2sp", "lcc"),
            Map.entry("albers", "aea"),
            Map.entry("albersconicequalarea", "aea"),
            Map.entry("lambertazimuthalequalarea", "laea"),
            Map.entry("mercator", "merc"),
            Map.entry("mercator1sp", "merc"),
            Map.entry("mercator2sp", "merc"),
            Map.entry("mercatorauxiliarysphere", "merc"),
            Map.entry("doublestereographic", "sterea"),
            Map.entry("obliquestereographic", "sterea"),
            Map.entry("hotineobliquemercatorazimuthcenter", "somerc"),
            Map.entry("krovak", "krovak"),
            Map.entry("cassini", "cass"),
            Map.entry("cassinisoldner", "cass"));

    private static final Map<String, String> PARAMETERS = Map.ofEntries(
            Map.entry("falseeasting", "x_0"),
            Map.entry("falsenorthing", "y_0"),
            Map.entry("centralmeridian", "lon_0"),
            Map.entry("longitudeofcenter", "lon_0"),
            Map.entry("latitudeoforigin", "lat_0"),
            Map.entry("latitudeofcenter", "lat_0"),
            Map.entry("standardparallel1", "lat_1"),
            Map.entry("standardparallel2", "lat_2"),
            Map.entry("scalefactor", "k_0"));

    /** A .prj file only names its datum. These are the EPSG codes of older ones that national maps still use. */
    private static final Map<String, String> DATUMS = Map.ofEntries(
            Map.entry("osgb1936", "4277"),
            Map.entry("deutscheshauptdreiecksnetz", "4314"),
            Map.entry("european1950", "4230"),
            Map.entry("tokyo", "4301"),
            Map.entry("amersfoort", "4289"),
            Map.entry("ch1903", "4149"),
            Map.entry("ch1903+", "4150"),
            Map.entry("belge1972", "4313"),
            Map.entry("montemario", "4265"),
            Map.entry("mgi", "4312"),
            Map.entry("tm65", "4299"),
            Map.entry("tm75", "4300"),
            Map.entry("hungarian1972", "4237"),
            Map.entry("sjtsk", "4156"),
            Map.entry("southamerican1969", "4618"),
            Map.entry("pulkovo1942", "4284"),
            Map.entry("newzealand1949", "4272"),
            Map.entry("ggrs1987", "4121"),
            Map.entry("israel", "4141"),
            Map.entry("vietnam2000", "4756"));

    private ProjParameters() {}

    /**
     * Throws an {@link IllegalArgumentException} for anything that it cannot translate exactly.
     *
     * @param ofCode the parameters of an EPSG code
     */
    static List<String> of(Wkt root, Function<String, List<String>> ofCode) {
        boolean projected = !root.keyword().equals("GEOGCS");
        Wkt geographic = projected ? root.child("GEOGCS") : root;
        require(geographic.child("PRIMEM").number(1) == 0
                && Math.abs(geographic.child("UNIT").number(1) - Math.toRadians(1)) < 1e-9);
        List<String> parameters = new ArrayList<>(projected ? projection(root) : List.of("+proj=longlat"));
        Wkt datum = geographic.child("DATUM");
        Wkt ellipsoid = datum.child("SPHEROID");
        parameters.add("+a=" + ellipsoid.number(1));
        // The web's Mercator takes WGS 84 for a sphere.
        boolean sphere = ellipsoid.number(2) == 0
                || (projected && root.child("PROJECTION").name().endsWith("auxiliarysphere"))
                || root.name().contains("pseudomercator");
        parameters.add("+b=" + ellipsoid.number(1) * (sphere ? 1 : 1 - 1 / ellipsoid.number(2)));
        Optional<Wkt> shift = datum.all("TOWGS84").findFirst();
        if (shift.isPresent() && !sphere) {
            parameters.add("+towgs84=" + String.join(",", shift.get().values()));
        } else if (DATUMS.containsKey(datum.name())) {
            ofCode.apply(DATUMS.get(datum.name())).stream()
                    .filter(ProjParameters::isDatum)
                    .forEach(parameters::add);
        }
        return parameters;
    }

    static boolean isDatum(String parameter) {
        // NAD27 needs a grid of shifts, which is not here.
        return parameter.matches("\\+towgs84=.*|\\+datum=(?!NAD27).*");
    }

    /** These agree with PROJ. Proj4J gets some others wrong without a word, such as the polyconic by 7 km. */
    static void requireTrusted(List<String> parameters) {
        require(Stream.concat(PROJECTIONS.values().stream(), Stream.of("utm", "longlat"))
                .anyMatch(name -> parameters.contains("+proj=" + name)));
        require(parameters.stream().noneMatch(parameter -> parameter.matches("\\+axis=.*|\\+lat_ts=.*[1-9].*")));
    }

    private static List<String> projection(Wkt root) {
        String projection = PROJECTIONS.getOrDefault(root.child("PROJECTION").name(), "");
        double metres = root.child("UNIT").number(1);
        Map<String, Double> given = new HashMap<>();
        root.all("PARAMETER").forEach(parameter -> given.put(parameter.name(), parameter.number(1)));
        // The Swiss projection is the oblique Mercator at a right angle. Krovak's has two forms, of which maps use
        // this.
        require(!projection.equals("somerc") || given.getOrDefault("azimuth", 0.0) == 90);
        require(!projection.equals("krovak") || given.getOrDefault("xyplanerotation", 0.0) == 90);
        Map<String, Double> values = new TreeMap<>(Map.of("to_meter", metres));
        given.forEach((name, value) -> {
            String key = PARAMETERS.get(name);
            if (key != null) {
                values.put(key, name.startsWith("false") ? value * metres : value);
            }
        });
        if (projection.equals("lcc")) {
            values.putIfAbsent("lat_1", values.getOrDefault("lat_0", 0.0));
            values.putIfAbsent("lat_2", values.getOrDefault("lat_1", 0.0));
        }
        if (projection.equals("merc") && values.getOrDefault("lat_1", 0.0) != 0) {
            // The scale at the equator that makes it true at the standard parallel.
            double flattening =
                    1 / root.child("GEOGCS").child("DATUM").child("SPHEROID").number(2);
            double sine = Math.sin(Math.toRadians(values.getOrDefault("lat_1", 0.0)));
            values.put("k_0", Math.sqrt((1 - sine * sine) / (1 - flattening * (2 - flattening) * sine * sine)));
        }
        List<String> parameters = new ArrayList<>(List.of("+proj=" + projection));
        values.forEach((key, value) ->
                parameters.add("+" + key + "=" + BigDecimal.valueOf(value).toPlainString()));
        return parameters;
    }

    private static void require(boolean supported) {
        if (!supported) {
            throw new IllegalArgumentException("the coordinate system is not supported");
        }
    }
}
