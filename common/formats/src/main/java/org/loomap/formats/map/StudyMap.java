package org.loomap.formats.map;

import java.util.List;
import org.loomap.engine.graph.Graph;
import org.loomap.formats.boundary.Shape;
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

    public StudyMap with(Graph otherGraph, Sites otherSites) {
        return new StudyMap(ids, names, otherGraph, shapes, otherSites);
    }
}
