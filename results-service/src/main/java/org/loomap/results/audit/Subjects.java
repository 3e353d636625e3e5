package org.loomap.results.audit;

import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.loomap.results.http.Api;
import org.loomap.results.store.Database;

/** Finds the study that a path is about. */
final class Subjects {
    private static final Pattern PATH = Pattern.compile(Api.ROOT + "/(studies|analyses|alerts|outbreaks)/([^/;?]+)");

    private Subjects() {}

    static @Nullable UUID study(String path, Database database) {
        Matcher found = PATH.matcher(path);
        if (!found.lookingAt()) {
            return null;
        }
        UUID id;
        try {
            id = UUID.fromString(found.group(2));
        } catch (IllegalArgumentException notAnId) {
            return null;
        }
        if (found.group(1).equals("studies")) {
            return id;
        }
        String table =
                found.group(1).equals("analyses") ? "analysis" : found.group(1).replaceAll("s$", "");
        return database
                .list("select study_id from " + table + " where id = ?", row -> row.getObject(1, UUID.class), id)
                .stream()
                .findAny()
                .orElse(null);
    }
}
