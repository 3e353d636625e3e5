package org.loomap.results.series;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.loomap.results.http.Api;
import org.loomap.results.http.Query;
import org.loomap.results.store.Database;
import org.loomap.results.study.Study;
import org.loomap.results.study.input.Inputs;
import org.loomap.results.study.lifecycle.Studies;

/** A study across its periods. */
@Path(Api.ROOT + "/studies/{id}")
@Tag(name = "Studies")
public class SeriesResource {
    private final Studies studies;
    private final Inputs inputs;
    private final Database database;

    SeriesResource(Studies studies, Inputs inputs, Database database) {
        this.studies = studies;
        this.inputs = inputs;
        this.database = database;
    }

    @GET
    @Path("areas/{area}")
    @Operation(summary = "Get an area's result in every period, oldest first")
    public AreaHistory history(@RestPath String id, @RestPath String area) {
        Study study = studies.get(id);
        // The area may be only on a map that the study had before.
        int number = study.mapNumber;
        while (number > 0 && inputs.map(study, number).indexOf(area) < 0) {
            number--;
        }
        return AreaHistory.of(study.id, area, inputs.map(study, number), database);
    }

    @GET
    @Path("overview")
    @Operation(summary = "Get z and flag of the most extreme 'areas' (200) in the last 'periods' (52)")
    public Overview overview(
            @RestPath String id, @RestQuery @Nullable String periods, @RestQuery @Nullable String areas) {
        Study study = studies.get(id);
        return Overview.of(
                study.id,
                inputs.map(study),
                Query.number("periods", periods, 52, 520),
                Query.number("areas", areas, 200, 2000),
                database);
    }
}
