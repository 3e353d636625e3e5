package org.loomap.results.cases.listing;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.Cache;
import org.jboss.resteasy.reactive.RestPath;
import org.loomap.results.http.Api;
import org.loomap.results.http.Page;

/** The cases of an outbreak. */
@Path(Api.ROOT + "/outbreaks/{id}/cases")
@Tag(name = "Signals")
public class OutbreakCaseResource {
    private final CaseListing listing;

    OutbreakCaseResource(CaseListing listing) {
        this.listing = listing;
    }

    @GET
    @Cache(noStore = true)
    @Operation(summary = "List an outbreak's cases with their ids; for analysts, and audited")
    public Page<CaseListing.OutbreakCase> list(@RestPath String id) {
        return listing.ofOutbreak(id);
    }
}
