package org.loomap.results.morning;

import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.loomap.access.Caller;
import org.loomap.formats.Json;
import org.loomap.results.http.Api;
import org.loomap.results.http.Bodies;
import org.loomap.results.http.Format;
import org.loomap.results.http.Refusal;
import org.loomap.results.store.Database;
import org.loomap.results.watch.KeptNowcasts;

/** The watched studies for the front page. See morning.d.ts; the shapes are not public. */
@Path(Api.ROOT + "/morning")
public class MorningResource {
    private final Database database;
    private final Readings readings;
    private final Glances glances;
    private final KeptNowcasts nowcasts;

    private record Watched(UUID id, String name, Instant receivedAt, String state) {}

    MorningResource(Database database, Readings readings, Glances glances, KeptNowcasts nowcasts) {
        this.database = database;
        this.readings = readings;
        this.glances = glances;
        this.nowcasts = nowcasts;
    }

    /** Of all, unless one study is named. */
    @GET
    @Operation(hidden = true)
    public Response get(
            @RestQuery @Nullable String study, @RestQuery @Nullable String browser, RoutingContext request) {
        String reader = reader(request, browser);
        UUID only = study == null ? null : Refusal.id("study", study);
        return Format.JSON
                .answer(Json.compact(database.call(() -> morning(reader, watched(only)))))
                .build();
    }

    /** The body's {@code entries} are the last of each thread that the reader was shown. */
    @POST
    @Path("seen")
    @Operation(hidden = true)
    public void see(@RestQuery @Nullable String browser, RoutingContext request, InputStream body) {
        String reader = reader(request, browser);
        UUID[] entries = Json.array(Bodies.object("seen", body).get("entries")).stream()
                .map(entry -> Refusal.id("entry", String.valueOf(entry)))
                .toArray(UUID[]::new);
        database.run(() -> readings.see(reader, entries));
    }

    /** Where nobody signs in, each browser is a reader, by an id that it has made up. */
    private static String reader(RoutingContext request, @Nullable String browser) {
        Caller caller = Caller.of(request).orElseThrow();
        if (caller.via() != Caller.Via.LOCAL) {
            return "name:" + caller.name();
        }
        if (browser != null && !browser.matches("\\w{1,64}")) {
            throw Refusal.badRequest("A browser's id has up to 64 letters and digits.");
        }
        return "browser:" + browser;
    }

    private Map<String, @Nullable Object> morning(String reader, List<Watched> studies) {
        UUID[] ids = studies.stream().map(Watched::id).toArray(UUID[]::new);
        Set<UUID> nowcasting = nowcasts.want(ids);
        Map<UUID, List<Object>> series = glances.of(LocalDate.now(ZoneOffset.UTC), ids);
        return Json.members(
                "outbreaks",
                readings.outbreaks(reader, ids),
                "studies",
                studies.stream()
                        .map(study -> Json.members(
                                "id", study.id,
                                "name", study.name,
                                "received_at", study.receivedAt,
                                "state", study.state,
                                "nowcasting", nowcasting.contains(study.id),
                                "series", series.getOrDefault(study.id, List.of())))
                        .toList());
    }

    private List<Watched> watched(@Nullable UUID only) {
        return database.list(
                """
                select id, name,
                  coalesce((select created_at from upload where study_id = s.id and undone_at is null order by position desc limit 1), created_at),
                  case when exists (select from analysis_outline where study_id = s.id and official and finished_at is null) then 'testing'
                    when exists (select from retest where study_id = s.id) then 'untested' else 'tested' end
                from study s where options::json ->> 'task' = 'detect' and (? or id = ?) order by name, created_at""",
                row -> new Watched(
                        row.getObject(1, UUID.class),
                        row.getString(2),
                        row.getTimestamp(3).toInstant(),
                        row.getString(4)),
                only == null,
                only == null ? new UUID(0, 0) : only);
    }
}
