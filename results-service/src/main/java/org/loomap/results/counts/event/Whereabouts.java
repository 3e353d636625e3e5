package org.loomap.results.counts.event;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.graph.Point;
import org.loomap.formats.map.StudyMap;
import org.loomap.formats.place.Circle;
import org.loomap.results.http.Members;

/** Finds the area of an event's count: the one that it names, or the study's place that is nearest to its point. */
final class Whereabouts {
    /** Farther from every place, a point is more likely swapped or mistyped. */
    private static final double FARTHEST_KILOMETRES = 50;

    private final StudyMap map;
    private final List<Point> centres;

    Whereabouts(StudyMap map) {
        this.map = map;
        centres = map.sites().circles().stream().map(Circle::centre).toList();
    }

    /** That a count may have beside {@code area}. */
    List<String> members() {
        return centres.isEmpty() ? List.of() : List.of("latitude", "longitude");
    }

    /** Empty after a problem. */
    String of(Map<String, @Nullable Object> json, Members count) {
        if (centres.isEmpty() || members().stream().noneMatch(json::containsKey)) {
            count.require("area");
            return Objects.toString(count.name("area"), "");
        }
        // A refusal is kept and published, so it quotes neither.
        double latitude = json.get("latitude") instanceof Number north ? north.doubleValue() : Double.NaN;
        double longitude = json.get("longitude") instanceof Number east ? east.doubleValue() : Double.NaN;
        if (json.containsKey("area") || !(Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180)) {
            count.problem("has no usable point", "Give either 'area', or both 'latitude' and 'longitude' in degrees");
            return "";
        }
        Point point = Point.at(latitude, longitude);
        int nearest = 0;
        for (int place = 1; place < centres.size(); place++) {
            nearest = centres.get(place).squaredChord(point)
                            < centres.get(nearest).squaredChord(point)
                    ? place
                    : nearest;
        }
        double distance = centres.get(nearest).kilometresTo(point);
        if (distance > FARTHEST_KILOMETRES) {
            count.problem(
                    "lies " + Math.round(distance) + " km from the study's nearest place",
                    "Check whether latitude and longitude are swapped, or give the study a new map");
        }
        return map.ids().get(nearest);
    }
}
