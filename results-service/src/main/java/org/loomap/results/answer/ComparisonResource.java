package org.loomap.results.answer;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.Arrays;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.Loo;
import org.loomap.engine.input.Model;
import org.loomap.engine.result.AnalysisResult;
import org.loomap.formats.InputException;
import org.loomap.formats.Json;
import org.loomap.formats.output.ComparisonDocument;
import org.loomap.results.analysis.Analyses;
import org.loomap.results.analysis.Analysis;
import org.loomap.results.analysis.finding.Results;
import org.loomap.results.http.Api;
import org.loomap.results.http.Format;
import org.loomap.results.http.Refusal;

/** Models side by side. A comparison is no more than its analyses, so any that are done can be compared. */
@Path(Api.ROOT + "/comparisons")
@Tag(name = "Comparisons")
public class ComparisonResource {
    private final Analyses analyses;
    private final Results results;

    ComparisonResource(Analyses analyses, Results results) {
        this.analyses = analyses;
        this.results = results;
    }

    @GET
    @Operation(
            summary =
                    "Compare analyses of the same data under different models, as json or csv; 409 until all are done")
    public Response compare(@RestQuery("analyses") @Nullable String ids, @RestQuery @Nullable String format) {
        Format chosen = Format.of(format, Format.JSON, Format.CSV);
        if (ids == null) {
            throw Refusal.badRequest("analyses must name two or more analyses, separated by commas.");
        }
        List<Analysis> compared = Arrays.stream(ids.split(",", Model.values().length + 1))
                .map(analyses::get)
                .toList();
        requireDifferent(
                compared.stream().map(analysis -> analysis.settings().model()).toList());
        List<AnalysisResult> found = compared.stream().map(results::result).toList();
        if (compared.stream().map(analysis -> analysis.dataHash).distinct().count() > 1) {
            throw InputException.usage(
                    "these analyses are of different data or covariates", "Compare analyses that differ in the model");
        }
        ComparisonDocument document = ComparisonDocument.of(results.table(compared.get(0)), Loo.compare(found));
        return chosen.answer(chosen == Format.JSON ? Json.pretty(document.members()) : document.csv())
                .build();
    }

    static void requireDifferent(List<Model> models) {
        if (models.size() < 2 || models.stream().distinct().count() < models.size()) {
            throw InputException.usage(
                    "a comparison needs two or more different models", "Choose from car, leroux, bym2 and iid");
        }
    }
}
