package org.loomap.formats.dhis2;

import static org.loomap.formats.dhis2.Replies.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.Json;
import org.loomap.formats.Text;

/** Reads {@code /api/organisationUnits} and {@code /api/geoFeatures}. */
public final class Units {
    /** @param level empty if it was not asked for */
    private record Unit(String id, String name, String level, Map<String, @Nullable Object> geometry) {
        boolean isArea() {
            return text(geometry.get("type")).endsWith("Polygon");
        }

        boolean isPoint() {
            return text(geometry.get("type")).equals("Point")
                    && Json.array(geometry.get("coordinates")).size() >= 2;
        }
    }

    private final Replies replies;
    private final Map<String, Unit> units = new TreeMap<>();

    public Units(Replies replies) {
        this.replies = replies;
        int total = 0;
        for (Map<String, @Nullable Object> reply : replies.all) {
            if (reply.containsKey("na")) {
                add(reply.get("id"), reply.get("na"), reply.get("le"), geometry(text(reply.get("co"))));
                continue;
            }
            for (Object item : replies.list(reply, "organisationUnits")) {
                Map<String, @Nullable Object> unit = Json.object(item);
                add(
                        unit.get("id"),
                        unit.getOrDefault("name", unit.get("displayName")),
                        unit.getOrDefault("level", depth(text(unit.get("path")))),
                        Json.object(unit.get("geometry")));
            }
            total = Replies.pager(reply).get("total") instanceof Number said ? Math.max(total, said.intValue()) : total;
        }
        if (units.size() < total) {
            throw replies.refusal(
                    "it has " + Text.count(units.size(), "organisation unit") + " of DHIS2's " + total,
                    "Get all pages again: the list may have changed between them");
        }
    }

    /** Those that have polygons, from the top. */
    public List<String> levels() {
        return units.values().stream()
                .filter(Unit::isArea)
                .map(Unit::level)
                .distinct()
                .sorted()
                .toList();
    }

    /** All units of a level, so that one without a polygon is still an area. */
    public String geoJson(String level) {
        List<?> features = units.values().stream()
                .filter(unit -> unit.level.equals(level))
                .map(unit -> Json.members(
                        "type",
                        "Feature",
                        "properties",
                        Json.members("id", unit.id, "name", unit.name),
                        "geometry",
                        unit.isArea() ? unit.geometry : null))
                .toList();
        return Json.compact(Json.members("type", "FeatureCollection", "features", features)) + "\n";
    }

    /** The names of a level's units that have no polygon. */
    public List<String> withoutPolygons(String level) {
        return names(unit -> unit.level.equals(level) && !unit.isArea());
    }

    /** The same for a point. */
    public List<String> withoutPoints(String level) {
        return names(unit -> unit.level.equals(level) && !unit.isPoint());
    }

    /** As a file of locations. */
    public Rows points() {
        List<List<String>> rows = new ArrayList<>();
        for (Unit unit : units.values()) {
            if (unit.isPoint()) {
                List<?> point = Json.array(unit.geometry.get("coordinates"));
                rows.add(List.of(unit.id, unit.name, text(point.get(1)), text(point.get(0))));
            }
        }
        if (rows.isEmpty()) {
            throw replies.refusal(
                    "none of its organisation units has a point",
                    "Ask for the field geometry, of a level that has points or polygons");
        }
        return new Rows(List.of("id", "name", "latitude", "longitude"), rows);
    }

    private List<String> names(Predicate<Unit> chosen) {
        return units.values().stream().filter(chosen).map(Unit::name).toList();
    }

    private void add(
            @Nullable Object id,
            @Nullable Object name,
            @Nullable Object level,
            Map<String, @Nullable Object> geometry) {
        if (text(id).isEmpty()) {
            throw replies.refusal("an organisation unit has no id", "Ask for the fields id,name,level,geometry");
        }
        units.put(text(id), new Unit(text(id), text(name), text(level), geometry));
    }

    private static String depth(String path) {
        return path.isEmpty()
                ? ""
                : Long.toString(path.chars().filter(c -> c == '/').count());
    }

    /** A geoFeature has its coordinates as text, and only their nesting tells a polygon from several. */
    private Map<String, @Nullable Object> geometry(String coordinates) {
        if (coordinates.isEmpty()) {
            return Map.of();
        }
        Object nested =
                Json.parseObject(replies.name, "{\"co\":" + coordinates + "}").get("co");
        int depth = 0;
        for (Object part = nested;
                !Json.array(part).isEmpty();
                part = Json.array(part).get(0)) {
            depth++;
        }
        return Json.members(
                "type", depth == 1 ? "Point" : depth == 3 ? "Polygon" : "MultiPolygon", "coordinates", nested);
    }
}
