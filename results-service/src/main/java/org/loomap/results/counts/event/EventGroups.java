package org.loomap.results.counts.event;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.Findings;
import org.loomap.formats.Json;
import org.loomap.formats.Option;
import org.loomap.formats.column.GroupValues;
import org.loomap.formats.study.StudyInput;
import org.loomap.formats.table.Table;
import org.loomap.results.http.Members;
import org.loomap.results.study.version.Parts;

/** Reads who the cases of an event's count are, as the study's columns of {@code within} would say it. */
final class EventGroups {
    private final List<String> asked;

    /** By the option's spelling, the header that the study's table has. */
    private final Map<String, String> titles = new LinkedHashMap<>();

    EventGroups(StudyInput map) {
        asked = map.areas().options().list(Option.WITHIN);
        asked.forEach(name -> titles.put(
                name,
                Json.array(map.understood().get("columns")).stream()
                        .map(String::valueOf)
                        .filter(title -> Table.plain(title).equals(Table.plain(name)))
                        .findFirst()
                        .orElse(name)));
    }

    List<String> members() {
        return asked.isEmpty() ? List.of() : List.of("within");
    }

    /** Null if it does not say. A column that it leaves out is unknown. */
    @Nullable
    Parts of(int place, Members count, @Nullable Double cases, Findings findings) {
        Map<String, @Nullable Object> given = count.object("within");
        if (given.isEmpty() || asked.isEmpty()) {
            return null;
        }
        Members values = new Members("count " + place + "'s 'within'", given, asked, findings);
        if (cases == null || cases.isNaN()) {
            count.problem("has 'within' and no cases", "Give 'observed'");
            return null;
        }
        Map<String, String> groups = new LinkedHashMap<>();
        titles.forEach((name, title) ->
                groups.put(title, GroupValues.under(title).apply(Objects.toString(values.name(name), ""))));
        return Parts.of(Stream.of(new Parts.Part(null, groups, cases)));
    }
}
