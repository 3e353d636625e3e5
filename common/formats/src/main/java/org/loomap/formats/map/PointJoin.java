package org.loomap.formats.map;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.loomap.engine.graph.Graph;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.Limit;
import org.loomap.formats.Option;
import org.loomap.formats.Problem;
import org.loomap.formats.Text;
import org.loomap.formats.column.Ids;
import org.loomap.formats.place.Circle;
import org.loomap.formats.place.Places;
import org.loomap.formats.place.Sites;

/** Finds each of the table's areas among the points. The map has no edges: those are the atlas's to draw. */
final class PointJoin {
    private PointJoin() {}

    static MapFiles.Placed of(
            String file, TableAreas areas, Places places, AnalysisOptions options, Findings findings) {
        List<String> known = List.copyOf(places.known().keySet());
        Ids index = new Ids(known);
        int[] found = index.findEach(areas.ids);
        List<String> ids = new ArrayList<>();
        BitSet used = new BitSet();
        int[] indexOfArea = new int[found.length];
        Arrays.fill(indexOfArea, -1);
        for (int area = 0; area < found.length; area++) {
            if (found[area] >= 0) {
                indexOfArea[area] = ids.size();
                ids.add(Ids.intact(areas.ids.get(area), known.get(found[area])));
                used.set(found[area]);
            } else if (!options.isOn(Option.SKIP_UNMATCHED) && !areas.mayBeUnplaced) {
                findings.problem(
                        new Problem(
                                file,
                                areas.line(area) == 0 ? null : areas.line(area),
                                null,
                                "the place " + Text.quoted(areas.ids.get(area)) + " has no latitude and longitude",
                                "Give it a point, or leave such rows out with --skip-unmatched"),
                        "the files name places in different ways");
            }
        }
        findings.refuseIfProblems();
        for (int k = used.nextClearBit(0); k < known.size() && places.areListed(); k = used.nextClearBit(k + 1)) {
            ids.add(known.get(k));
        }
        Limit.PLACES.require(
                file,
                ids.size(),
                "it has " + Text.count(ids.size(), "place") + ", which is",
                "If its rows are cases, give --line-list, and their points are pooled");
        MapFiles.Placed placed = MapFiles.ordered(ids, areas, indexOfArea, Graph.withoutEdges(ids.size()), List.of());
        StudyMap map = placed.map();
        List<Circle> circles = map.ids().stream()
                .map(id -> Objects.requireNonNull(places.known().get(known.get(index.find(id)))))
                .toList();
        List<String> names = places.arePersonal() ? Collections.nCopies(ids.size(), "") : map.names();
        return new MapFiles.Placed(
                new StudyMap(
                        map.ids(), names, map.graph(), List.of(), new Sites(circles, places.arePersonal(), List.of())),
                placed.position(),
                places.areListed());
    }
}
