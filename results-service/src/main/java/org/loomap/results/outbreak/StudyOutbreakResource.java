package org.loomap.results.outbreak;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.loomap.results.http.Api;
import org.loomap.results.http.Page;
import org.loomap.results.http.Paging;
import org.loomap.results.http.Query;
import org.loomap.results.study.lifecycle.Studies;

/** The outbreaks of one study. */
@Path(Api.ROOT + "/studies/{id}/outbreaks")
@Tag(name = "Signals")
public class StudyOutbreakResource {
    private final Studies studies;
    private final Outbreaks outbreaks;

    StudyOutbreakResource(Studies studies, Outbreaks outbreaks) {
        this.studies = studies;
        this.outbreaks = outbreaks;
    }

    @GET
    @Operation(summary = "List a study's outbreaks with their threads, newest first")
    public Page<OutbreakView> list(
            @RestPath String id,
            @RestQuery @Nullable String series,
            @RestQuery @Nullable String active,
            @RestQuery @Nullable String cursor,
            @RestQuery @Nullable String limit) {
        Boolean going = active == null ? null : Query.truth("active", active);
        return outbreaks.list(studies.get(id).id, series, going, Paging.of(cursor, limit));
    }
}
