package org.loomap.formats.map;

import java.util.List;
import org.loomap.engine.graph.Graph;
import org.loomap.formats.boundary.Shape;

/**
 * What the periods of a study share, with the areas in canonical order.
 *
 * @param shapes empty without boundaries
 */
public record StudyMap(List<String> ids, List<String> names, Graph graph, List<Shape> shapes) {}
