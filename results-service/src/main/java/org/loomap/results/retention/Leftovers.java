package org.loomap.results.retention;

import java.util.List;
import java.util.UUID;
import org.loomap.results.store.Database;

/** Deletes analyses together with the input that only they had. */
public final class Leftovers {
    private Leftovers() {}

    /** Needs the study's lock, so that no new analysis counts on the same input. The condition is SQL with one value. */
    public static void deleteWithInput(Database database, UUID study, String condition, Object value) {
        String[] hashes = database
                .list(
                        "delete from analysis where study_id = ? and " + condition + " returning data_hash, areas_hash",
                        row -> List.of(row.getString(1), row.getString(2)),
                        study,
                        value)
                .stream()
                .flatMap(List::stream)
                .toArray(String[]::new);
        database.update("""
                delete from content where study_id = ? and kind in ('DATASET', 'AREAS') and hash = any(?)
                  and hash not in (select unnest(array[data_hash, areas_hash]) from analysis where study_id = ?)""", study, hashes, study);
    }
}
