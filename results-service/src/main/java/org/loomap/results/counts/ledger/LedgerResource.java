package org.loomap.results.counts.ledger;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.UriInfo;
import java.util.Map;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.loomap.results.counts.rejection.RejectedEvent;
import org.loomap.results.counts.rejection.Rejections;
import org.loomap.results.http.Api;
import org.loomap.results.http.Page;
import org.loomap.results.http.Paging;
import org.loomap.results.http.Query;
import org.loomap.results.store.Database;
import org.loomap.results.study.DataVersion;
import org.loomap.results.study.StudyPeriod;
import org.loomap.results.study.lifecycle.Studies;
import org.loomap.results.study.version.VersionView;

/** What became of the events. */
@Path(Api.ROOT + "/studies/{id}")
@Tag(name = "Counts")
public class LedgerResource {
    private final Database database;
    private final Studies studies;
    private final Rejections rejections;

    LedgerResource(Database database, Studies studies, Rejections rejections) {
        this.rejections = rejections;
        this.database = database;
        this.studies = studies;
    }

    @GET
    @Path("versions")
    @Operation(summary = "List a study's versions with the events that made them, newest first")
    public Page<VersionView> versions(
            @RestPath String id,
            @RestQuery @Nullable String period,
            @RestQuery @Nullable String cursor,
            @RestQuery @Nullable String limit,
            UriInfo request) {
        UUID study = studies.get(id).id;
        Paging paging = Paging.of(cursor, limit);
        return database.call(() -> paging.page(
                paging.rows(DataVersion.class, StudyPeriod.filter(study, Query.period(period, request))),
                version -> version.position,
                VersionView::of));
    }

    @GET
    @Path("rejected-events")
    @Operation(summary = "List a study's last 1000 rejected events, newest first")
    public Page<RejectedEvent.View> rejected(
            @RestPath String id, @RestQuery @Nullable String cursor, @RestQuery @Nullable String limit) {
        return rejections.list(Map.of("studyId", studies.get(id).id), Paging.of(cursor, limit));
    }
}
