package org.loomap.formats.map;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.graph.Graph;
import org.loomap.formats.Csv;
import org.loomap.formats.InputFile;
import org.loomap.formats.boundary.Shape;
import org.loomap.formats.place.Circle;
import org.loomap.formats.place.Sites;

/**
 * What the periods of a study share, with the areas in canonical order.
 *
 * @param shapes empty without boundaries
 * @param sites empty unless the areas are points
 */
public record StudyMap(List<String> ids, List<String> names, Graph graph, List<Shape> shapes, Sites sites) {
    public StudyMap(List<String> ids, List<String> names, Graph graph, List<Shape> shapes) {
        this(ids, names, graph, shapes, Sites.NONE);
    }

    /** Its points as a file of locations; null if it has none. A line list is then read onto them. */
    public @Nullable InputFile locations() {
        Csv csv = new Csv().row(List.of("id", "latitude", "longitude"));
        for (int area = 0; area < sites.circles().size(); area++) {
            Circle site = sites.circles().get(area);
            csv.row(List.of(ids.get(area), site.latitude(), site.longitude()));
        }
        return sites.isEmpty()
                ? null
                : new InputFile("locations.csv", csv.toString().getBytes(StandardCharsets.UTF_8));
    }

    public StudyMap with(Graph otherGraph, Sites otherSites) {
        return new StudyMap(ids, names, otherGraph, shapes, otherSites);
    }
}
