package org.loomap.results.cases.listing;

import com.fasterxml.jackson.annotation.JsonRawValue;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
import org.loomap.results.outbreak.OutbreakView;
import org.loomap.results.outbreak.Outbreaks;
import org.loomap.results.store.Database;
import org.loomap.results.study.Study;
import org.loomap.results.study.input.Inputs;
import org.loomap.results.study.input.SeriesTables;
import org.loomap.results.study.lifecycle.Studies;
import org.loomap.results.study.upload.Uploads;

/** Signals with their cases. The audit trail has each request before it is answered. */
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

    Page<SignalCases> ofOutbreak(String id) {
        OutbreakView outbreak = outbreaks.get(Refusal.id("outbreak", id));
        return list(studies.get(outbreak.study().toString()), Outbreaks.members(outbreak.signals()));
    }

    Page<SignalCases> ofTest(String id) {
        Analysis analysis = analyses.get(id);
        List<SignalRow> signals = detections.document(analysis).signals();
        Study study = studies.get(analysis.studyId.toString());
        if (inputs.mapNumber(analysis) != study.mapNumber) {
            throw Refusal.conflict("The study has had other files since this test. Test its period again.");
        }
        return list(study, signals.stream().map(SignalRow::members).toList());
    }

    private Page<SignalCases> list(Study study, List<Map<String, @Nullable Object>> signals) {
        if (!study.options().has(Option.CASE_ID)) {
            throw Refusal.conflict("The study keeps no case ids. It would with a line list and the option case_id.");
        }
        return database.call(() -> {
            SeriesTable table = tables.of(study);
            Timeline timeline =
                    uploads.ticks(study).map(ticks -> ticks.timeline).orElse(table.timeline());
            SeriesMerges merges = new SeriesMerges(study.options());
            CaseList all = new CaseList(null, ids.of(study.id, timeline, merges::into), timeline, table.reporting());
            List<SignalCases> listed = signals.stream()
                    .map(signal -> {
                        Map<String, @Nullable Object> asked = new HashMap<>(signal);
                        asked.put("series", merges.into(Objects.toString(signal.get("series"), "")));
                        // A signal that release 0.2.0 stored ends in its own period.
                        asked.putIfAbsent("until", signal.get("period"));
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
            audit.describe(
                    study.id,
                    "saw "
                            + Text.count(
                                    listed.stream()
                                            .mapToLong(one -> one.cases.size())
                                            .sum(),
                                    "case id"));
            return new Page<>(listed, null);
        });
    }
}
