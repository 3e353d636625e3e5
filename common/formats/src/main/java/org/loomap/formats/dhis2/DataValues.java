package org.loomap.formats.dhis2;

import static org.loomap.formats.dhis2.Replies.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.Json;

/** Reads {@code /api/dataValueSets}: the values as facilities entered them, without who did or their comments. */
final class DataValues {
    private static final List<String> HEADER =
            List.of("id", "period", "series", "category", "attribute", "count", "created", "last_updated");

    /** So many of the first columns tell the values apart. */
    private static final int KEY = 5;

    private DataValues() {}

    static Rows of(Replies replies) {
        List<List<String>> rows = new ArrayList<>();
        List<String> periods = new ArrayList<>();
        Map<List<String>, List<String>> seen = new HashMap<>();
        for (Map<String, @Nullable Object> reply : replies.all) {
            for (Object item : replies.list(reply, "dataValues")) {
                Map<String, @Nullable Object> value = Json.object(item);
                // What all values share may stand once, beside the list.
                UnaryOperator<String> member = key -> text(value.getOrDefault(key, reply.get(key)));
                if (Boolean.parseBoolean(member.apply("deleted"))) {
                    continue;
                }
                periods.add(member.apply("period"));
                List<String> row = List.of(
                        member.apply("orgUnit"),
                        PeriodCodes.label(member.apply("period")),
                        member.apply("dataElement"),
                        member.apply("categoryOptionCombo"),
                        member.apply("attributeOptionCombo"),
                        member.apply("value"),
                        day(member.apply("created")),
                        day(member.apply("lastUpdated")));
                List<String> twin = seen.putIfAbsent(row.subList(0, KEY), row);
                if (twin == null) {
                    rows.add(row);
                } else if (!twin.equals(row)) {
                    throw replies.twice(row.subList(0, KEY));
                }
            }
        }
        PeriodCodes.requireOneType(periods, replies);
        return replies.unlessEmpty(new Rows(HEADER, rows));
    }

    private static String day(String time) {
        return time.replaceFirst("T.*", "");
    }
}
