package org.loomap.formats.map;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.loomap.engine.graph.Graph;
import org.loomap.formats.Findings;
import org.loomap.formats.InputException;
import org.loomap.formats.Spelling;
import org.loomap.formats.Text;
import org.loomap.formats.column.Ids;
import org.loomap.formats.table.Table;

/** Row numbers match any other row numbers, so a join by them is checked against whatever else the files hold. */
final class JoinChecks {
    private static final int MOST_FEATURES_COMPARED = 20_000;

    private JoinChecks() {}

    /** Names or codes that both the table and the boundaries have must go with the same numbers in both. */
    static void requireSameAreas(
            Table table, TableAreas areas, Table properties, Outlines outlines, Findings findings) {
        int size = Math.max(areas.ids.size(), properties.size());
        if (!Ids.areRowNumbers(areas.ids, size)) {
            return;
        }
        Ids ids = new Ids(areas.ids);
        int features = Math.min(properties.size(), MOST_FEATURES_COMPARED);
        for (int column = 0; column < table.header().size(); column++) {
            List<String> values = areas.column(column);
            if (Ids.areRowNumbers(values, 2 * size) || values.stream().anyMatch(Ids::isMeasure)) {
                continue;
            }
            Map<String, Integer> areaOfValue = new HashMap<>();
            for (int area = 0; area < values.size(); area++) {
                areaOfValue.merge(Spelling.loose(values.get(area)), area, (first, second) -> -1);
            }
            for (int property = 0; property < properties.header().size(); property++) {
                int compared = 0;
                List<String> conflicts = new ArrayList<>();
                for (int feature = 0; feature < features; feature++) {
                    int area = areaOfValue.getOrDefault(Spelling.loose(properties.cell(feature, property)), -1);
                    String id = outlines.numbered()
                            ? Integer.toString(feature + 1)
                            : properties.cell(feature, outlines.property());
                    compared += area < 0 ? 0 : 1;
                    if (area >= 0 && area != ids.find(id)) {
                        conflicts.add(
                                values.get(area) + " is " + areas.ids.get(area) + " in the table but " + id + " there");
                    }
                }
                if (3 * compared > 2 * Math.min(features, values.size())
                        && !Ids.areRowNumbers(properties.column(property), 2 * size)
                        && !conflicts.isEmpty()) {
                    report(outlines.file(), table.header().get(column), conflicts, compared, findings);
                }
            }
        }
    }

    /** The neighbours must mostly be areas whose polygons touch. */
    static void requireTouching(String file, Graph listed, Graph drawn) {
        long shared = IntStream.range(0, listed.size())
                        .mapToLong(area -> Arrays.stream(drawn.neighbours(area))
                                .filter(other -> Arrays.binarySearch(listed.neighbours(area), other) >= 0)
                                .count())
                        .sum()
                / 2;
        if (2 * shared < Math.min(listed.edges(), drawn.edges())) {
            throw InputException.of(
                    file,
                    0,
                    "joined by position or number, only " + shared + " of its " + listed.edges()
                            + " pairs touch in the boundaries",
                    "Put the areas in the same order in all files, or give only one of neighbours and boundaries");
        }
    }

    private static void report(String file, String column, List<String> conflicts, int compared, Findings findings) {
        if (2 * conflicts.size() > compared) {
            throw InputException.of(
                    file,
                    0,
                    "its areas are not numbered as the table's are: " + Text.first(2, conflicts),
                    "Join by column " + Text.quoted(column) + " instead, with --id");
        }
        findings.warn(
                "numbers_conflict",
                "Some areas seem to have other numbers in " + file + ": " + Text.first(3, conflicts) + ".");
    }
}
