package org.loomap.formats.series;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.loomap.engine.result.Warning;
import org.loomap.formats.InputException;
import org.loomap.formats.Option;
import org.loomap.formats.Text;
import org.loomap.formats.column.Ids;
import org.loomap.formats.period.Timeline;

/** The outbreaks that {@code --known} names: {@code FROM[..TO][@ID,ID]}, on the whole map if no area is named. */
final class KnownOutbreaks {
    private record Outbreak(String text, long from, long to, BitSet areas) {}

    private final List<Outbreak> outbreaks = new ArrayList<>();

    KnownOutbreaks(List<String> given, Timeline timeline, List<String> ids) {
        for (String text : given) {
            String[] whenAndWhere = text.split("@", 2);
            String[] ends = whenAndWhere[0].split("\\.\\.", 2);
            long from = SeriesInput.step(Option.KNOWN, ends[0], timeline);
            long to = SeriesInput.step(Option.KNOWN, ends[ends.length - 1], timeline);
            if (to < from) {
                throw InputException.usage(
                        Option.KNOWN.flag() + " " + Text.quoted(text) + " ends before it begins",
                        "Give the earlier period first");
            }
            BitSet areas = new BitSet();
            if (whenAndWhere.length == 1) {
                areas.set(0, ids.size());
            } else {
                mark(whenAndWhere[1], new Ids(ids), areas);
            }
            outbreaks.add(new Outbreak(text, from, to, areas));
        }
    }

    /** Of those that lie wholly outside the table's periods, as a mistyped year would. */
    List<Warning> warnings(Timeline timeline) {
        List<String> labels = timeline.inOrder();
        return outbreaks.stream()
                .filter(outbreak -> outbreak.to < timeline.step(labels.get(0))
                        || outbreak.from > timeline.step(labels.get(labels.size() - 1)))
                .map(outbreak -> Warning.of(
                        "known_outside",
                        "The known outbreak " + Text.quoted(outbreak.text) + " marks nothing: the periods run from "
                                + labels.get(0) + " to " + labels.get(labels.size() - 1) + "."))
                .toList();
    }

    BitSet areasAt(long step) {
        BitSet areas = new BitSet();
        for (Outbreak outbreak : outbreaks) {
            if (outbreak.from <= step && step <= outbreak.to) {
                areas.or(outbreak.areas);
            }
        }
        return areas;
    }

    private static void mark(String list, Ids ids, BitSet areas) {
        // An id may itself hold a comma.
        for (String id : ids.find(list) >= 0 ? new String[] {list} : list.split(",", -1)) {
            int area = ids.find(Text.trimmed(id));
            if (area < 0) {
                throw InputException.usage(
                        Option.KNOWN.flag() + " names the unknown area " + Text.quoted(id), "Give ids from the table");
            }
            areas.set(area);
        }
    }
}
