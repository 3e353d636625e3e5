package org.loomap.results.answer;

import io.smallrye.common.annotation.Blocking;
import io.smallrye.mutiny.Multi;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Set;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.RestStreamElementType;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.pipeline.Merger;
import org.loomap.engine.result.AreaResult;
import org.loomap.formats.Json;
import org.loomap.formats.Task;
import org.loomap.formats.Text;
import org.loomap.formats.output.AreaPrediction;
import org.loomap.formats.output.ResultDocument;
import org.loomap.formats.study.AreaTable;
import org.loomap.formats.study.StudyInput;
import org.loomap.results.analysis.Analyses;
import org.loomap.results.analysis.Analysis;
import org.loomap.results.analysis.AnalysisView;
import org.loomap.results.analysis.Status;
import org.loomap.results.analysis.finding.Results;
import org.loomap.results.http.Api;
import org.loomap.results.http.DeclaredSchemas;
import org.loomap.results.http.Format;
import org.loomap.results.http.Refusal;
import org.loomap.results.study.lifecycle.Studies;

/** The routes of one analysis. */
@Path(Api.ROOT + "/analyses/{id}")
@Tag(name = "Analyses")
public class AnalysisResource {
    private final Analyses analyses;
    private final Results results;
    private final Studies studies;
    private final Changes changes;

    AnalysisResource(Analyses analyses, Results results, Studies studies, Changes changes) {
        this.analyses = analyses;
        this.results = results;
        this.studies = studies;
        this.changes = changes;
    }

    @GET
    @Operation(summary = "Get an analysis's status, progress and summary")
    public AnalysisView get(@RestPath String id) {
        return AnalysisView.of(analyses.get(id));
    }

    @GET
    @Path("events")
    @Blocking
    @Produces(MediaType.SERVER_SENT_EVENTS)
    @RestStreamElementType(MediaType.APPLICATION_JSON)
    @Operation(summary = "Follow an analysis; the last event has its outcome")
    public Multi<AnalysisView> events(@RestPath String id) {
        return changes.follow(analyses.get(id));
    }

    @POST
    @Path("cancel")
    @Operation(summary = "Stop an analysis; 409 if it has ended otherwise")
    public AnalysisView cancel(@RestPath String id) {
        analyses.stop(Refusal.id("analysis", id), Status.CANCELLED);
        Analysis analysis = analyses.get(id);
        if (analysis.status() != Status.CANCELLED) {
            throw Refusal.conflict("It is too late to cancel: the status is " + Text.label(analysis.status()) + ".");
        }
        return AnalysisView.of(analysis);
    }

    @GET
    @Path("areas")
    @Operation(summary = "Get every area's result as json, csv or geojson; provisional until the analysis is done")
    @APIResponse(
            responseCode = "200",
            description = "The header Loomap-Provisional is true or false",
            content = @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(ref = DeclaredSchemas.AREAS)))
    public Response areas(@RestPath String id, @RestQuery @Nullable String format) {
        Format chosen = Format.of(format, Format.JSON, Format.CSV, Format.GEOJSON);
        Analysis analysis = analyses.get(id);
        analysis.requireTask(Task.ANALYZE);
        AreaTable table;
        List<AreaResult> found;
        if (analysis.hasInput() || !analysis.status().isActive()) {
            Results.Snapshot snapshot = results.snapshot(analysis.id);
            analysis = snapshot.analysis();
            table = results.table(analysis);
            found = snapshot.areas();
        } else {
            StudyInput input = studies.inputSoFar(analysis);
            table = input.areas();
            found = Merger.of(input.dataset(), analysis.settings()).provisional();
        }
        boolean provisional = analysis.status() != Status.DONE;
        ResultDocument document = ResultDocument.ofAreas(table, found);
        String body = switch (chosen) {
            case JSON ->
                Json.compact(Json.members(
                        "analysis_id",
                        analysis.id,
                        "status",
                        Text.label(analysis.status()),
                        "provisional",
                        provisional,
                        "areas",
                        document.areas()));
            case CSV, TABLE -> document.areasCsv();
            case GEOJSON -> document.geoJson(table, studies.shapes(analysis));
        };
        return chosen.answer(body).header("Loomap-Provisional", provisional).build();
    }

    @GET
    @Path("predictive")
    @Operation(
            summary =
                    "Get the predictive mass functions and intervals, left out and with the full data, of each 'area' or of all")
    public Response predictive(
            @RestPath String id, @RestQuery("area") Set<String> areas, @RestQuery @Nullable String format) {
        Format chosen = Format.of(format, Format.JSON, Format.CSV);
        Analysis analysis = analyses.get(id);
        List<AreaResult> found = results.result(analysis).areas();
        AreaTable table = results.table(analysis);
        Dataset data = results.dataset(analysis);
        for (String area : areas) {
            if (!data.ids().contains(area)) {
                throw Refusal.notFound("area", area);
            }
        }
        List<AreaPrediction> items =
                AreaPrediction.of(data, table, found, row -> areas.isEmpty() || areas.contains(row.id()));
        return chosen.answer(
                        chosen == Format.JSON
                                ? Json.compact(Json.members("predictive", AreaPrediction.json(items)))
                                : AreaPrediction.csv(items))
                .build();
    }
}
