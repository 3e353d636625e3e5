package org.loomap.results.silence;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.loomap.results.http.Api;
import org.loomap.results.http.Page;
import org.loomap.results.http.Paging;
import org.loomap.results.http.Query;
import org.loomap.results.store.Database;
import org.loomap.results.study.lifecycle.Studies;

/** The silences of all studies. */
@Path(Api.ROOT + "/silences")
@Tag(name = "Alerts")
public class SilenceResource {
    private final Database database;
    private final Studies studies;
    private final Silences silences;

    SilenceResource(Database database, Studies studies, Silences silences) {
        this.database = database;
        this.studies = studies;
        this.silences = silences;
    }

    @GET
    @Operation(summary = "List the feeds that were overdue and the series with too few reports, newest first")
    public Page<Silence> list(
            @RestQuery @Nullable String study,
            @RestQuery @Nullable String active,
            @RestQuery @Nullable String cursor,
            @RestQuery @Nullable String limit) {
        UUID id = study == null ? null : studies.get(study).id;
        Boolean wanted = active == null ? null : Query.truth("active", active);
        return database.call(() -> silences.list(id, wanted, Paging.of(cursor, limit)));
    }
}
