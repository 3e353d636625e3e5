package org.loomap.results.counts.rejection;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.loomap.results.http.Api;
import org.loomap.results.http.Page;
import org.loomap.results.http.Paging;

/** The rejected events, among them those that name no study there is. */
@Path(Api.ROOT + "/rejected-events")
@Tag(name = "Counts")
public class RejectionResource {
    private final Rejections rejections;

    RejectionResource(Rejections rejections) {
        this.rejections = rejections;
    }

    @GET
    @Operation(summary = "List the rejected events of all studies and of none, newest first")
    public Page<RejectedEvent.View> list(@RestQuery @Nullable String cursor, @RestQuery @Nullable String limit) {
        return rejections.list(Map.of(), Paging.of(cursor, limit));
    }
}
