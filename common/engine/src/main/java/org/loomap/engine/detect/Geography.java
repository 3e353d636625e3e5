package org.loomap.engine.detect;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.loomap.engine.detect.field.Leroux;
import org.loomap.engine.detect.scan.Windows;
import org.loomap.engine.graph.Graph;
import org.loomap.engine.input.Atlas;
import org.loomap.engine.input.Period;

/** What is worked out once for a map, whatever its counts. Immutable. */
final class Geography {
    /** The areas' places in the series' own atlas. */
    final int[] areas;

    final Atlas atlas;
    final List<Leroux> fields;
    final Windows windows;

    Geography(Atlas whole, BitSet kept) {
        areas = kept.stream().toArray();
        atlas = areas.length == whole.size() ? whole : whole.only(areas);
        fields = Leroux.onMap(atlas.graph());
        windows = Windows.of(atlas);
    }

    /**
     * All areas but islands and points without a count in these periods. In a table without a map every area is an
     * island, and one that first appears later must not change an earlier answer.
     */
    static BitSet areasThatMatter(Atlas atlas, List<Period> periods) {
        Graph graph = atlas.graph();
        BitSet kept = new BitSet();
        for (int area = 0; area < graph.size(); area++) {
            kept.set(area, graph.degree(area) > 0 && !atlas.isOfPoints());
            for (int period = periods.size() - 1; period >= 0 && !kept.get(area); period--) {
                kept.set(area, periods.get(period).hasCount(area));
            }
        }
        return kept;
    }

    /** The places here of all but these areas of the series' own atlas. */
    BitSet besides(BitSet chosen) {
        BitSet others = new BitSet();
        for (int area = 0; area < areas.length; area++) {
            others.set(area, !chosen.get(areas[area]));
        }
        return others;
    }

    BitSet places(List<String> ids) {
        Set<String> wanted = new HashSet<>(ids);
        BitSet places = new BitSet();
        for (int area = 0; area < areas.length; area++) {
            places.set(area, wanted.contains(atlas.ids().get(area)));
        }
        return places;
    }

    List<String> ids(BitSet chosen) {
        List<String> ids = new ArrayList<>();
        for (int area = chosen.nextSetBit(0); area >= 0; area = chosen.nextSetBit(area + 1)) {
            ids.add(atlas.ids().get(area));
        }
        return ids;
    }
}
