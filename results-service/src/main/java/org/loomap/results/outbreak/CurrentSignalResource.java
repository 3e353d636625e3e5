package org.loomap.results.outbreak;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.Json;
import org.loomap.formats.signal.SignalRow;
import org.loomap.results.http.Api;
import org.loomap.results.http.DeclaredSchemas;
import org.loomap.results.http.Format;
import org.loomap.results.http.Query;

/** The morning's check. */
@Path(Api.ROOT + "/signals")
@Tag(name = "Signals")
public class CurrentSignalResource {
    private static final int MOST = 500;

    private final Outbreaks outbreaks;

    CurrentSignalResource(Outbreaks outbreaks) {
        this.outbreaks = outbreaks;
    }

    @GET
    @Operation(summary = "List the signals of all studies' active outbreaks, the rarest first, as json or csv")
    @APIResponse(
            responseCode = "200",
            description = "The signals",
            content = {
                @Content(mediaType = "application/json", schema = @Schema(ref = DeclaredSchemas.SIGNAL_PAGE)),
                @Content(mediaType = "text/csv")
            })
    public Response list(@RestQuery @Nullable String format, @RestQuery @Nullable String limit) {
        Format chosen = Format.of(format, Format.JSON, Format.CSV);
        List<Map<String, @Nullable Object>> signals = outbreaks.current(Query.number("limit", limit, MOST, MOST));
        return chosen.answer(
                        chosen == Format.CSV
                                ? SignalRow.csv(signals, "study_name", "study", "outbreak", "verdict")
                                : Json.compact(Json.members("items", signals, "next", null)))
                .build();
    }
}
