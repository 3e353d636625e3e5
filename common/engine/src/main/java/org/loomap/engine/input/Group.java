package org.loomap.engine.input;

import java.util.List;
import java.util.Set;

/**
 * Areas whose total is tested against the model fitted without any of them.
 *
 * @param areas positions in the data set, each once
 */
public record Group(String name, List<Integer> areas) {
    public Group {
        areas = List.copyOf(areas);
        if (areas.isEmpty() || Set.copyOf(areas).size() < areas.size()) {
            throw new IllegalArgumentException("group " + name + " must name at least one area, and each only once");
        }
    }
}
