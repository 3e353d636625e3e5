package org.loomap.results.cases.listing;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonRawValue;
import jakarta.inject.Singleton;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.Json;
import org.loomap.formats.Option;
import org.loomap.formats.Text;
import org.loomap.formats.cases.Case;
import org.loomap.formats.cases.CaseList;
import org.loomap.formats.period.Timeline;
import org.loomap.formats.series.SeriesMerges;
import org.loomap.formats.series.SeriesTable;
import org.loomap.formats.signal.SignalRow;
import org.loomap.results.analysis.Analyses;
import org.loomap.results.analysis.Analysis;
import org.loomap.results.analysis.finding.Detections;
import org.loomap.results.audit.Audit;
import org.loomap.results.cases.CaseIds;
import org.loomap.results.http.DeclaredSchemas;
import org.loomap.results.http.Page;
import org.loomap.results.http.Refusal;
import org.loomap.results.outbreak.Chronicle;
import org.loomap.results.outbreak.OutbreakView;
import org.loomap.results.outbreak.Outbreaks;
import org.loomap.results.outbreak.Spell;
import org.loomap.results.store.Database;
import org.loomap.results.study.Study;
import org.loomap.results.study.input.Inputs;
import org.loomap.results.study.input.SeriesTables;
import org.loomap.results.study.lifecycle.Studies;
import org.loomap.results.study.upload.Uploads;

/** The cases of signals and outbreaks. The audit trail has each request before it is answered. */
@Singleton
public final class CaseListing {
    private final Database database;
    private final Studies studies;
    private final Analyses analyses;
    private final Detections detections;
    private final Outbreaks outbreaks;
    private final Inputs inputs;
    private final SeriesTables tables;
    private final Uploads uploads;
    private final CaseIds ids;
    private final Audit audit;

    /** A signal's cases, as the study's files list them now. */
    public record SignalCases(
            @Schema(ref = DeclaredSchemas.SIGNAL) @JsonRawValue
            String signal,

            @Schema(description = "Fewer than the signal has, where ids have expired or counts came without them.")
            List<String> cases,

            @Schema(description = "Those of them that became known in the signal's period.")
            List<String> newCases) {}

    public record OutbreakCase(
            String id,
            @Nullable String period,
            String area,

            @Schema(description = "Its value in each column of `within`.")
            Map<String, String> groups,

            @Schema(description = "Whether it became known in the study's last period.") @JsonProperty("new")
            boolean isNew) {}

    CaseListing(
            Database database,
            Studies studies,
            Analyses analyses,
            Detections detections,
            Outbreaks outbreaks,
            Inputs inputs,
            SeriesTables tables,
            Uploads uploads,
            CaseIds ids,
            Audit audit) {
        this.database = database;
        this.studies = studies;
        this.analyses = analyses;
        this.detections = detections;
        this.outbreaks = outbreaks;
        this.inputs = inputs;
        this.tables = tables;
        this.uploads = uploads;
        this.ids = ids;
        this.audit = audit;
    }

    /** Those in its areas and group, from its first period to its last, or to now while it goes on. The newest first. */
    Page<OutbreakCase> ofOutbreak(String id) {
        OutbreakView outbreak = outbreaks.get(Refusal.id("outbreak", id));
        Study study = studies.get(outbreak.study().toString());
        return database.call(() -> {
            CaseList all = casesOf(study);
            Chronicle chronicle = new Chronicle(database, study.id, Objects.toString(outbreak.series(), ""));
            Spell spell = chronicle.outbreaks().get(outbreak.id());
            List<OutbreakCase> listed = List.of();
            if (spell != null) {
                String now = uploads.present(study).label;
                Map<String, @Nullable Object> asked = Json.members(
                        "series",
                        outbreak.series(),
                        "areas",
                        List.copyOf(spell.areas()),
                        "within",
                        spell.within(),
                        "since",
                        now == null ? null : chronicle.label(spell.cells().firstKey()),
                        "until",
                        now == null || outbreak.active()
                                ? now
                                : chronicle.label(spell.cells().lastKey()),
                        "period",
                        now);
                listed = all.of(asked).stream()
                        .sorted(Comparator.comparingLong(Case::step).reversed())
                        .map(one -> new OutbreakCase(
                                one.id(),
                                now == null
                                        ? null
                                        : all.timeline().labelAt(one.step()).orElse(null),
                                one.area(),
                                new TreeMap<>(one.groups()),
                                all.isNew(one, asked)))
                        .toList();
            }
            audit.describe(study.id, "saw " + Text.count(listed.size(), "case id"));
            return new Page<>(listed, null);
        });
    }

    Page<SignalCases> ofTest(String id) {
        Analysis analysis = analyses.get(id);
        List<SignalRow> signals = detections.document(analysis).signals();
        Study study = studies.get(analysis.studyId.toString());
        if (inputs.mapNumber(analysis) != study.mapNumber) {
            throw Refusal.conflict("The study has had other files since this test. Test its period again.");
        }
        return database.call(() -> {
            CaseList all = casesOf(study);
            SeriesMerges merges = new SeriesMerges(study.options());
            List<SignalCases> listed = signals.stream()
                    .map(SignalRow::members)
                    .map(signal -> {
                        Map<String, @Nullable Object> asked = new HashMap<>(signal);
                        asked.put("series", merges.into(Objects.toString(signal.get("series"), "")));
                        List<Case> cases = all.of(asked);
                        return new SignalCases(
                                Json.compact(signal),
                                cases.stream().map(Case::id).toList(),
                                cases.stream()
                                        .filter(one -> all.isNew(one, signal))
                                        .map(Case::id)
                                        .toList());
                    })
                    .toList();
            long seen = listed.stream().mapToLong(one -> one.cases.size()).sum();
            audit.describe(study.id, "saw " + Text.count(seen, "case id"));
            return new Page<>(listed, null);
        });
    }

    private CaseList casesOf(Study study) {
        if (!study.options().has(Option.CASE_ID)) {
            throw Refusal.conflict("The study keeps no case ids. It would with a line list and the option case_id.");
        }
        SeriesTable table = tables.of(study);
        Timeline timeline = uploads.ticks(study).map(ticks -> ticks.timeline).orElse(table.timeline());
        SeriesMerges merges = new SeriesMerges(study.options());
        return new CaseList(null, ids.of(study.id, timeline, merges::into), timeline, table.reporting());
    }
}
