package org.loomap.results.web;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.result.AnalysisResult;
import org.loomap.formats.Json;
import org.loomap.formats.Task;
import org.loomap.formats.output.ResultDocument;
import org.loomap.formats.report.Figures;
import org.loomap.formats.report.Report;
import org.loomap.results.analysis.Analyses;
import org.loomap.results.analysis.Analysis;
import org.loomap.results.analysis.finding.Results;
import org.loomap.results.http.Api;
import org.loomap.results.study.lifecycle.Studies;
import org.loomap.results.watch.Drawings;

/** An analysis's report, and the packed data from which it and the pages are drawn. The packing is not public. */
@Path(Api.ROOT + "/analyses/{id}")
@Tag(name = "Analyses")
public class DrawingResource {
    private final Analyses analyses;
    private final Results results;
    private final Studies studies;
    private final Drawings drawings;
    private final StudyRecord record;

    DrawingResource(Analyses analyses, Results results, Studies studies, StudyRecord record, Drawings drawings) {
        this.drawings = drawings;
        this.record = record;
        this.analyses = analyses;
        this.results = results;
        this.studies = studies;
    }

    @GET
    @Path("report")
    @Operation(summary = "Download the result as one HTML file that needs no server; 409 until the analysis is done")
    public Response report(@RestPath String id) {
        Analysis analysis = analyses.get(id);
        return Response.ok(
                        analysis.task == Task.DETECT ? drawings.report(analysis) : report(analysis),
                        "text/html;charset=UTF-8")
                .header("Content-Disposition", "attachment")
                .build();
    }

    private String report(Analysis analysis) {
        AnalysisResult result = results.result(analysis);
        String areas =
                ResultDocument.ofAreas(results.table(analysis), result.areas()).areasJson();
        ResultDocument document = ResultDocument.fromJson(Objects.requireNonNull(analysis.summary()), areas)
                .withFigures(() -> Figures.of(results.dataset(analysis), result));
        return Report.html(
                studies.get(analysis.studyId.toString()).name,
                mapOf(analysis),
                List.of(document),
                record.of(analysis, document.converged(), document.rows()));
    }

    @GET
    @Path("map")
    @Operation(hidden = true)
    public Response map(@RestPath String id) {
        return json(mapOf(analyses.get(id)));
    }

    @GET
    @Path("figures")
    @Operation(hidden = true)
    public Response figures(@RestPath String id) {
        Analysis analysis = analyses.get(id);
        AnalysisResult result = results.result(analysis);
        return json(Figures.of(results.dataset(analysis), result));
    }

    private Map<String, @Nullable Object> mapOf(Analysis analysis) {
        return Figures.map(results.dataset(analysis), studies.shapes(analysis));
    }

    private static Response json(Object value) {
        return Response.ok(Json.compact(value), MediaType.APPLICATION_JSON).build();
    }
}
