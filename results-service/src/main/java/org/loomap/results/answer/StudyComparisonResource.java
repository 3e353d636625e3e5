package org.loomap.results.answer;

import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Json;
import org.loomap.formats.Option;
import org.loomap.results.http.Api;
import org.loomap.results.http.DeclaredSchemas;
import org.loomap.results.http.OptionsBody;
import org.loomap.results.http.Query;
import org.loomap.results.http.Readers;
import org.loomap.results.study.Study;
import org.loomap.results.study.lifecycle.Studies;

/** Starts the analyses of a comparison. */
@Path(Api.ROOT + "/studies/{id}/comparisons")
@Tag(name = "Comparisons")
public class StudyComparisonResource {
    private final Studies studies;
    private final Readers readers;

    /**
     * An analysis for each model.
     *
     * @param comparison the path that has the comparison once they are done
     */
    public record ComparisonStarted(List<UUID> analysisIds, String comparison) {}

    StudyComparisonResource(Studies studies, Readers readers) {
        this.readers = readers;
        this.studies = studies;
    }

    @POST
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Analyse a period under each of 'models'; the body's other members are options")
    @RequestBody(
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON,
                            schema = @Schema(ref = DeclaredSchemas.COMPARISON_OPTIONS)))
    @APIResponse(
            responseCode = "202",
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON,
                            schema = @Schema(implementation = ComparisonStarted.class)))
    public RestResponse<ComparisonStarted> start(
            @RestPath String id, @RestQuery @Nullable String period, UriInfo request, InputStream body) {
        Study study = studies.get(id);
        Map<String, @Nullable Object> members = OptionsBody.parse(body);
        Object models = members.remove("models");
        AnalysisOptions common = AnalysisOptions.of(members);
        List<?> names = models instanceof String text ? List.of(text.split(",", -1)) : Json.array(models);
        List<AnalysisOptions> each = names.stream()
                .map(name -> common.with(Option.MODEL, String.valueOf(name)))
                .toList();
        ComparisonResource.requireDifferent(
                each.stream().map(AnalysisOptions::model).toList());
        List<UUID> started = readers.inTurn(() -> studies.analyse(study, Query.period(period, request), each));
        String path = Api.ROOT + "/comparisons?analyses="
                + started.stream().map(UUID::toString).collect(Collectors.joining(","));
        return RestResponse.ResponseBuilder.create(RestResponse.Status.ACCEPTED, new ComparisonStarted(started, path))
                .header("Location", path)
                .build();
    }
}
