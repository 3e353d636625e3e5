package org.loomap.results.outbreak.page;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.input.Interval;
import org.loomap.formats.Json;
import org.loomap.formats.Option;
import org.loomap.formats.Text;
import org.loomap.formats.report.Figures;
import org.loomap.formats.series.SeriesOutline;
import org.loomap.formats.signal.SignalRow;
import org.loomap.results.analysis.Analysis;
import org.loomap.results.analysis.finding.Detections;
import org.loomap.results.cases.CaseIds;
import org.loomap.results.http.Api;
import org.loomap.results.http.Format;
import org.loomap.results.http.Refusal;
import org.loomap.results.outbreak.Chronicle;
import org.loomap.results.outbreak.Entry;
import org.loomap.results.outbreak.OutbreakView;
import org.loomap.results.outbreak.Outbreaks;
import org.loomap.results.outbreak.Spell;
import org.loomap.results.store.Database;
import org.loomap.results.study.lifecycle.Studies;
import org.loomap.results.watch.Drawings;
import org.loomap.results.watch.KeptNowcasts;

/** The page asks for its light part every few seconds, and for its drawing when the counts have changed. */
@Path(Api.ROOT + "/outbreaks/{id}")
public class OutbreakPageResource {
    private static final int ASSIGNEES_OFFERED = 50;

    private final Database database;
    private final Studies studies;
    private final Outbreaks outbreaks;
    private final Detections detections;
    private final Drawings drawings;
    private final CaseIds caseIds;
    private final KeptNowcasts nowcasts;

    /**
     * What changes while the page is open.
     *
     * @param test the analysis whose counts are drawn
     * @param nowcasting whether their nowcast is still to come
     * @param namingCases the entries that have a case's id, and so are not printed
     * @param assignees those of the study's outbreaks
     */
    public record State(
            OutbreakView outbreak,
            @Nullable UUID test,
            boolean nowcasting,
            boolean keepsCaseIds,
            List<UUID> namingCases,
            List<String> assignees) {}

    OutbreakPageResource(
            Database database,
            Studies studies,
            Outbreaks outbreaks,
            Detections detections,
            Drawings drawings,
            CaseIds caseIds,
            KeptNowcasts nowcasts) {
        this.database = database;
        this.studies = studies;
        this.outbreaks = outbreaks;
        this.detections = detections;
        this.drawings = drawings;
        this.caseIds = caseIds;
        this.nowcasts = nowcasts;
    }

    @GET
    @Path("page")
    @Operation(hidden = true)
    public State page(@RestPath String id) {
        OutbreakView outbreak = outbreaks.get(Refusal.id("outbreak", id));
        return database.call(() -> {
            Analysis test = testOf(outbreak);
            return new State(
                    outbreak,
                    test == null ? null : test.id,
                    outbreak.active() && !nowcasts.want(outbreak.study()).isEmpty(),
                    studies.get(outbreak.study().toString()).options().has(Option.CASE_ID),
                    namingCases(outbreak),
                    database.list(
                            "select assignee from outbreak where study_id = ? and assignee is not null"
                                    + " group by assignee order by max(position) desc limit ?",
                            row -> row.getString(1),
                            outbreak.study(),
                            ASSIGNEES_OFFERED));
        });
    }

    @GET
    @Path("drawing")
    @Operation(hidden = true)
    public Response drawing(@RestPath String id) {
        OutbreakView outbreak = outbreaks.get(Refusal.id("outbreak", id));
        String series = Objects.toString(outbreak.series(), "");
        Chronicle chronicle = database.call(() -> new Chronicle(database, outbreak.study(), series));
        Analysis test = testOf(outbreak);
        Spell spell = chronicle.outbreaks().get(outbreak.id());
        Map<String, @Nullable Object> drawing = Json.members("figure", null);
        if (test != null && spell != null) {
            SeriesOutline outline = detections.outline(test);
            int number = outline.series().indexOf(series);
            drawing = Json.members(
                    "figure",
                            OutbreakFigure.of(
                                    spell,
                                    outbreak.active(),
                                    chronicle,
                                    outline,
                                    number,
                                    detections.bundle(test).series(number),
                                    database.call(() -> nowcasts.unfinished(outbreak.study(), series))),
                    "map", Figures.map(drawings.map(test)),
                    "names", outline.names(),
                    "others", others(outbreak.id(), spell, chronicle, outline.interval()),
                    "tested_before",
                            testedBefore(
                                    outbreak.study(),
                                    series,
                                    chronicle.label(spell.cells().firstKey())));
        }
        return Format.JSON.answer(Json.compact(drawing)).build();
    }

    private @Nullable Analysis testOf(OutbreakView outbreak) {
        return database.call(() -> outbreaks.latestTest(outbreak.study(), Objects.toString(outbreak.series(), "")))
                .orElse(null);
    }

    /** Each question goes through all of the study's ids, and one mostly settles it. */
    private List<UUID> namingCases(OutbreakView outbreak) {
        List<Entry> written =
                outbreak.entries().stream().filter(entry -> entry.by() != null).toList();
        String all = written.stream().map(Entry::message).collect(Collectors.joining("\n"));
        return written.isEmpty() || !caseIds.areNamedIn(outbreak.study(), all)
                ? List.of()
                : written.stream()
                        .filter(entry -> caseIds.areNamedIn(outbreak.study(), entry.message()))
                        .map(Entry::id)
                        .toList();
    }

    /** The outbreaks in any of its areas, and the signals there that are in none. The latest first. */
    private List<?> others(UUID own, Spell spell, Chronicle chronicle, Interval interval) {
        record Other(Spell spell, @Nullable UUID outbreak) {}
        List<Other> others = new ArrayList<>();
        chronicle.outbreaks().forEach((id, other) -> others.add(new Other(other, id)));
        chronicle.unfollowed(interval).forEach(other -> others.add(new Other(other, null)));
        return others.stream()
                .filter(other -> !own.equals(other.outbreak) && other.spell.isWhere(spell))
                .sorted(Comparator.comparingInt(other -> -other.spell.cells().lastKey()))
                .map(other -> Json.members(
                        "first", chronicle.label(other.spell.cells().firstKey()),
                        "last", chronicle.label(other.spell.cells().lastKey()),
                        "later", other.spell.cells().firstKey() > spell.cells().firstKey(),
                        "signals",
                                other.spell.signals().stream()
                                        .map(SignalRow::members)
                                        .toList(),
                        "outbreak", other.outbreak == null ? null : summary(outbreaks.get(other.outbreak))))
                .toList();
    }

    private static Map<String, @Nullable Object> summary(OutbreakView outbreak) {
        return Json.members(
                "id", outbreak.id(),
                "active", outbreak.active(),
                "ending", outbreak.ending() == null ? null : Text.label(outbreak.ending()),
                "verdict", outbreak.verdict());
    }

    private long testedBefore(UUID study, String series, String label) {
        return database.call(() -> database.number("""
                select count(*) from tested_period t join period p on p.id = t.period_id where p.study_id = ? and t.series = ?
                  and p.ordinal < (select ordinal from period where study_id = ? and label = ?)""", study, series, study, label));
    }
}
