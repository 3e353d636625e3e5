package org.loomap.results.http;

import jakarta.ws.rs.core.Response;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.Text;

/** The values of the query parameter {@code format}. */
public enum Format {
    JSON("application/json"),
    CSV("text/csv"),
    GEOJSON("application/geo+json"),
    TABLE("text/plain");

    private final String mediaType;

    Format(String mediaType) {
        this.mediaType = mediaType;
    }

    public static Format of(@Nullable String name, Format... offered) {
        return name == null
                ? JSON
                : Arrays.stream(offered)
                        .filter(format -> Text.label(format).equalsIgnoreCase(name))
                        .findAny()
                        .orElseThrow(() -> Refusal.badRequest("format must be one of "
                                + Arrays.stream(offered).map(Text::label).collect(Collectors.joining(", ")) + "."));
    }

    public Response.ResponseBuilder answer(String body) {
        return Response.ok(body, mediaType + ";charset=UTF-8");
    }
}
