package org.loomap.results.watch;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.Json;
import org.loomap.formats.signal.SignalRow;
import org.loomap.results.http.Api;
import org.loomap.results.http.DeclaredSchemas;
import org.loomap.results.http.Format;
import org.loomap.results.http.Paging;
import org.loomap.results.http.Query;
import org.loomap.results.store.Database;
import org.loomap.results.study.StudyPeriod;
import org.loomap.results.study.lifecycle.Studies;

/** The signals that stand for a study's periods. */
@Path(Api.ROOT + "/studies/{id}/signals")
@Tag(name = "Signals")
public class SignalResource {
    private final Studies studies;
    private final Database database;

    SignalResource(Studies studies, Database database) {
        this.studies = studies;
        this.database = database;
    }

    @GET
    @Operation(
            summary = "List a study's signals as json, or all of them as csv",
            description = "The newest period first; within one by series, and then the strongest first. Each is as"
                    + " `loomap detect` writes it.")
    @APIResponse(
            responseCode = "200",
            description = "The signals",
            content = {
                @Content(mediaType = "application/json", schema = @Schema(ref = DeclaredSchemas.SIGNAL_PAGE)),
                @Content(mediaType = "text/csv")
            })
    public Response list(
            @RestPath String id,
            @RestQuery @Nullable String period,
            @RestQuery @Nullable String series,
            @RestQuery @Nullable String format,
            @RestQuery @Nullable String cursor,
            @RestQuery @Nullable String limit,
            UriInfo request) {
        Format chosen = Format.of(format, Format.JSON, Format.CSV);
        UUID study = studies.get(id).id;
        String label = Query.period(period, request);
        Paging paging = Paging.of(cursor, limit);
        // A test replaces its period's signals, so they have no lasting position, and the cursor counts those skipped.
        long skipped = cursor == null || chosen == Format.CSV ? 0 : paging.before();
        List<Map<String, @Nullable Object>> signals = database.call(() -> database.list(
                """
                select s.signal::text from tested_period t join period p on p.id = t.period_id
                cross join lateral json_array_elements(t.signals) with ordinality s (signal, rank)
                where p.study_id = ? and (? or p.id = ?) and (? or t.series = ?)
                order by p.ordinal desc, t.series_number, t.series, s.rank offset ? limit ?""",
                row -> Json.parseObject("signal", row.getString(1)),
                study,
                label == null,
                label == null ? study : StudyPeriod.named(study, label).id,
                series == null,
                Objects.toString(series, ""),
                skipped,
                chosen == Format.CSV ? Integer.MAX_VALUE : paging.limit() + 1));
        if (chosen == Format.CSV) {
            return chosen.answer(SignalRow.csv(signals)).build();
        }
        boolean more = signals.size() > paging.limit();
        return chosen.answer(Json.compact(Json.members(
                        "items", more ? signals.subList(0, paging.limit()) : signals,
                        "next", more ? Long.toString(skipped + paging.limit()) : null)))
                .build();
    }
}
