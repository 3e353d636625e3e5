package org.loomap.results.study.lifecycle;

import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.RestResponse;
import org.jboss.resteasy.reactive.server.multipart.MultipartFormDataInput;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.Text;
import org.loomap.results.analysis.Analyses;
import org.loomap.results.analysis.AnalysisView;
import org.loomap.results.audit.Audit;
import org.loomap.results.http.Api;
import org.loomap.results.http.Bodies;
import org.loomap.results.http.DeclaredSchemas;
import org.loomap.results.http.Members;
import org.loomap.results.http.OptionsBody;
import org.loomap.results.http.Page;
import org.loomap.results.http.Paging;
import org.loomap.results.http.ProblemDocument;
import org.loomap.results.http.Query;
import org.loomap.results.http.Readers;
import org.loomap.results.http.Refusal;
import org.loomap.results.store.Database;
import org.loomap.results.study.PeriodView;
import org.loomap.results.study.Study;
import org.loomap.results.study.StudyPeriod;
import org.loomap.results.study.input.Upload;

/** The routes of studies. */
@Path(Api.ROOT + "/studies")
@Tag(name = "Studies")
public class StudyResource {
    private final Studies studies;
    private final Analyses analyses;
    private final Database database;
    private final Readers readers;
    private final Audit audit;

    /** An analysis that has been queued. */
    public record Started(UUID analysisId) {}

    /** The body of a change, for the OpenAPI document. */
    @Schema(name = "StudyChange")
    record Changed(
            String name,

            @Schema(ref = DeclaredSchemas.OPTIONS) Map<String, Object> options) {}

    StudyResource(Analyses analyses, Studies studies, Database database, Readers readers, Audit audit) {
        this.audit = audit;
        this.studies = studies;
        this.analyses = analyses;
        this.database = database;
        this.readers = readers;
    }

    @POST
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    @Operation(summary = "Create a study and start the analysis of each of its periods")
    @RequestBody(
            content =
                    @Content(
                            mediaType = MediaType.MULTIPART_FORM_DATA,
                            schema = @Schema(implementation = Upload.Form.class)))
    @APIResponse(
            responseCode = "201",
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON,
                            schema = @Schema(implementation = Studies.Created.class)))
    @APIResponse(
            responseCode = "422",
            description = "The input cannot be analysed",
            content =
                    @Content(
                            mediaType = "application/problem+json",
                            schema = @Schema(implementation = ProblemDocument.class)))
    public RestResponse<Studies.Created> create(MultipartFormDataInput form) {
        Studies.Created created = readers.inTurn(() -> studies.create(Upload.of(form)));
        return RestResponse.ResponseBuilder.create(RestResponse.Status.CREATED, created)
                .header("Location", Api.ROOT + "/studies/" + created.id())
                .build();
    }

    @GET
    @Operation(summary = "List the studies with their latest state, newest first")
    public Page<StudyView> list(@RestQuery @Nullable String cursor, @RestQuery @Nullable String limit) {
        Paging paging = Paging.of(cursor, limit);
        Page<Optional<StudyView>> page = database.call(() -> paging.page(
                paging.rows(Study.class, Map.of()),
                study -> study.position,
                study -> StudyView.of(study, false, database)));
        return new Page<>(page.items().stream().flatMap(Optional::stream).toList(), page.next());
    }

    @GET
    @Path("{id}")
    @Operation(summary = "Get a study with its periods")
    public StudyView get(@RestPath String id) {
        return StudyView.of(studies.get(id), true, database).orElseThrow(() -> Refusal.notFound("study", id));
    }

    @PATCH
    @Path("{id}")
    @Operation(summary = "Rename a study, or change the model and settings of its later analyses")
    @RequestBody(
            content =
                    @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(implementation = Changed.class)))
    public StudyView change(@RestPath String id, InputStream body) {
        Findings findings = new Findings();
        Members members =
                new Members("the change", Bodies.object("change", body), List.of("name", "options"), findings);
        String name = members.name("name");
        Map<String, @Nullable Object> options = members.object("options");
        findings.refuseIfProblems();
        UUID study = Refusal.id("study", id);
        database.run(() -> {
            String before = describe(studies.lock(study));
            studies.change(study, name, options);
            audit.describe(study, "from " + before + " to " + describe(studies.get(id)));
        });
        return get(id);
    }

    @DELETE
    @Path("{id}")
    @Operation(summary = "Delete a study with its files, counts, results and alerts")
    public void delete(@RestPath String id) {
        studies.delete(Refusal.id("study", id));
    }

    @GET
    @Path("{id}/periods")
    @Operation(summary = "List all of a study's periods, oldest first")
    public Page<PeriodView> periods(@RestPath String id) {
        return new Page<>(PeriodView.last(StudyPeriod.MOST, studies.get(id).id, database), null);
    }

    @GET
    @Path("{id}/analyses")
    @Operation(summary = "List a study's analyses, newest first")
    public Page<AnalysisView> analyses(
            @RestPath String id,
            @RestQuery @Nullable String period,
            @RestQuery @Nullable String cursor,
            @RestQuery @Nullable String limit,
            UriInfo request) {
        UUID study = studies.get(id).id;
        return analyses.list(() -> StudyPeriod.filter(study, Query.period(period, request)), Paging.of(cursor, limit));
    }

    @POST
    @Path("{id}/analyses")
    @Operation(
            summary = "Analyse a period again (the last, unless one is named), with options that override the study's")
    @RequestBody(
            required = false,
            content = @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(ref = DeclaredSchemas.OPTIONS)))
    @APIResponse(
            responseCode = "202",
            content =
                    @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(implementation = Started.class)))
    @Consumes(MediaType.APPLICATION_JSON)
    public RestResponse<Started> analyse(
            @RestPath String id, @RestQuery @Nullable String period, UriInfo request, InputStream body) {
        Study study = studies.get(id);
        AnalysisOptions changes = AnalysisOptions.of(OptionsBody.parse(body));
        UUID started = readers.inTurn(() -> studies.analyse(study, Query.period(period, request), List.of(changes)))
                .get(0);
        return RestResponse.ResponseBuilder.create(RestResponse.Status.ACCEPTED, new Started(started))
                .header("Location", Api.ROOT + "/analyses/" + started)
                .build();
    }

    private static String describe(Study study) {
        return Text.quoted(study.name) + " " + study.options;
    }
}
