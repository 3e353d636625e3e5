package org.loomap.results.http;

import java.io.InputStream;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.Json;

/** A request body of options. */
public final class OptionsBody {
    private OptionsBody() {}

    /** The body's members, which may also come wrapped in {@code options}, as in an upload. No body is no options. */
    public static Map<String, @Nullable Object> parse(InputStream body) {
        Map<String, @Nullable Object> members = Bodies.object("options", body);
        if (members.get("options") instanceof Map<?, ?>) {
            Json.object(members.remove("options")).forEach(members::putIfAbsent);
        }
        return members;
    }
}
