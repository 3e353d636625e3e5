package org.loomap.results.watch;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.loomap.results.store.Database;

/** When the signals that stand had their excess, whichever tests found them. */
@Singleton
public final class Excesses {
    private final Database database;

    Excesses(Database database) {
        this.database = database;
    }

    /** Each as the labels of its first and last period. Must be called in a transaction. */
    public Map<SeriesKey, List<List<String>>> of(UUID... studies) {
        return database
                .list("""
                        select distinct p.study_id, t.series, s ->> 'since', coalesce(s ->> 'until', s ->> 'period')
                        from tested_period t join period p on p.id = t.period_id, json_array_elements(t.signals) s
                        where p.study_id = any(?) and s ->> 'since' is not null order by 3, 4""", row -> Map.entry(SeriesKey.of(row), List.of(row.getString(3), row.getString(4))), (Object)
                        studies)
                .stream()
                .collect(Collectors.groupingBy(
                        Map.Entry::getKey, Collectors.mapping(Map.Entry::getValue, Collectors.toList())));
    }
}
