package org.loomap.results.counts.ledger;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.graph.Point;
import org.loomap.formats.InputException;
import org.loomap.formats.Json;
import org.loomap.formats.Text;
import org.loomap.formats.column.Ids;
import org.loomap.formats.map.StudyMap;
import org.loomap.formats.place.Circle;

/** Says what has become of each area of one map on another. */
final class Successors {
    private Successors() {}

    /**
     * Those that are given; else the area with its id, or the only one with its name. Places that were made from cases'
     * points have ids that mean nothing, and go by distance. An area may have none.
     */
    static Map<String, List<String>> of(StudyMap old, StudyMap now, Map<String, @Nullable Object> given) {
        Ids oldIds = new Ids(old.ids());
        Ids newIds = new Ids(now.ids());
        boolean numbered = old.sites().personal() || now.sites().personal();
        List<Point> centres = now.sites().circles().stream().map(Circle::centre).toList();
        Map<String, List<String>> named = new HashMap<>();
        for (int area = 0; area < now.ids().size(); area++) {
            named.merge(now.names().get(area), List.of(now.ids().get(area)), (one, other) -> List.of());
        }
        named.remove("");
        Map<String, List<String>> all = new HashMap<>();
        for (int area = 0; area < old.ids().size(); area++) {
            int found = numbered ? -1 : newIds.find(old.ids().get(area));
            if (numbered && !old.sites().isEmpty() && !centres.isEmpty()) {
                Point point = old.sites().circles().get(area).centre();
                found = IntStream.range(0, centres.size())
                        .boxed()
                        .min(Comparator.comparingDouble(
                                place -> centres.get(place).squaredChord(point)))
                        .orElseThrow();
            }
            all.put(
                    old.ids().get(area),
                    found >= 0
                            ? List.of(now.ids().get(found))
                            : named.getOrDefault(old.names().get(area), List.of()));
        }
        given.forEach((from, to) -> all.put(
                spelt(from, oldIds, old, "the study"),
                (to instanceof List<?> ? Json.array(to) : List.of(String.valueOf(to)))
                        .stream()
                                .map(id -> spelt(String.valueOf(id), newIds, now, "the new map"))
                                .toList()));
        return all;
    }

    private static String spelt(String id, Ids index, StudyMap map, String which) {
        if (index.find(id) < 0) {
            throw InputException.usage(
                    "'successors' names the area " + Text.quoted(id) + ", which " + which + " lacks",
                    "Give {\"OLD\": [\"NEW\", …]} with ids of both maps");
        }
        return map.ids().get(index.find(id));
    }
}
