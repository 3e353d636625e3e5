package org.loomap.results.watch;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.result.Total;
import org.loomap.formats.Json;
import org.loomap.formats.Surface;
import org.loomap.formats.series.SeriesOutline;
import org.loomap.formats.signal.SignalDocument;
import org.loomap.formats.signal.SignalFigures;
import org.loomap.results.analysis.Analyses;
import org.loomap.results.analysis.Analysis;
import org.loomap.results.analysis.finding.Detections;
import org.loomap.results.http.Api;
import org.loomap.results.http.Format;
import org.loomap.results.http.Query;
import org.loomap.results.http.Refusal;
import org.loomap.results.store.Database;

/** The answer of one analysis whose task is {@code detect}. */
@Path(Api.ROOT + "/analyses/{id}")
@Tag(name = "Signals")
public class DetectionResource {
    private final Analyses analyses;
    private final Detections detections;
    private final Drawings drawings;
    private final Database database;
    private final KeptNowcasts nowcasts;

    DetectionResource(
            Analyses analyses, Detections detections, Drawings drawings, Database database, KeptNowcasts nowcasts) {
        this.analyses = analyses;
        this.detections = detections;
        this.drawings = drawings;
        this.database = database;
        this.nowcasts = nowcasts;
    }

    @GET
    @Path("signals")
    @Operation(
            summary = "Get what `loomap detect` prints as json, csv or table; 409 until the analysis is done",
            description = "With flags=true, warnings name options as the command line does.")
    public Response signals(
            @RestPath String id, @RestQuery @Nullable String format, @RestQuery @Nullable String flags) {
        Format chosen = Format.of(format, Format.JSON, Format.CSV, Format.TABLE);
        SignalDocument document = detections.document(analyses.get(id));
        Surface surface = flags != null && Query.truth("flags", flags) ? Surface.COMMAND_LINE : Surface.API;
        return chosen.answer(
                        chosen == Format.JSON
                                ? document.json(surface)
                                : chosen == Format.CSV ? document.csv() : document.text())
                .build();
    }

    /** With {@code latest}, the page shows the series' latest test, which the study's nowcast is drawn over. */
    @GET
    @Path("drawing")
    @Operation(hidden = true)
    public Response drawing(@RestPath String id, @RestQuery @Nullable String series, @RestQuery boolean latest) {
        Analysis analysis = analyses.get(id);
        SignalDocument document = detections.document(analysis);
        SeriesOutline outline = document.outline();
        int number = number(outline, series);
        SeriesKey key = new SeriesKey(analysis.studyId, outline.series().get(number));
        Finals finals = latest ? database.call(() -> nowcasts.of(key)) : Finals.NONE;
        Map<String, @Nullable Object> figure = SignalFigures.of(document, number, finals.unfinished);
        figure.put("totals", finals.curve(SignalFigures.totals(document.detection(number)), outline::step));
        return json(Json.members("map", drawings.packedMap(analysis), "names", outline.names(), "figure", figure));
    }

    @GET
    @Path("curve")
    @Operation(hidden = true)
    public Response curve(@RestPath String id, @RestQuery @Nullable String series, @RestQuery @Nullable String area) {
        Analysis analysis = analyses.get(id);
        SignalDocument document = detections.document(analysis);
        SeriesOutline outline = document.outline();
        int number = number(outline, series);
        int index = outline.ids().indexOf(Objects.toString(area, ""));
        if (index < 0) {
            throw Refusal.notFound("area", Objects.toString(area, ""));
        }
        List<Total> curve = AreaCurve.of(detections.bundle(analysis).series(number), document.detection(number), index);
        return json(Json.members("curve", SignalFigures.curve(curve.stream(), outline::step)));
    }

    private static int number(SeriesOutline outline, @Nullable String series) {
        int number = series == null ? 0 : outline.series().indexOf(series);
        if (number < 0) {
            throw Refusal.notFound("series", Objects.toString(series));
        }
        return number;
    }

    private static Response json(Map<String, @Nullable Object> members) {
        return Format.JSON.answer(Json.compact(members)).build();
    }
}
