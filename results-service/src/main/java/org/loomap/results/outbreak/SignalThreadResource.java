package org.loomap.results.outbreak;

import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.Json;
import org.loomap.formats.Text;
import org.loomap.formats.series.SeriesOutline;
import org.loomap.formats.signal.Finding;
import org.loomap.formats.signal.SignalRow;
import org.loomap.formats.signal.SignalWords;
import org.loomap.results.analysis.finding.Detections;
import org.loomap.results.audit.Audit;
import org.loomap.results.http.Api;
import org.loomap.results.http.Refusal;
import org.loomap.results.store.Database;
import org.loomap.results.study.AlertRules;
import org.loomap.results.study.lifecycle.Studies;

/** Leads the pages from a signal to its outbreak, and opens one for a signal of the past. The shape is not public. */
@Path(Api.ROOT + "/studies/{id}/thread")
public class SignalThreadResource {
    private final Database database;
    private final Studies studies;
    private final Outbreaks outbreaks;
    private final Detections detections;
    private final AlertRules rules;
    private final Journal journal;
    private final Audit audit;

    /** A signal of a period is known by one of its areas, and a rise everywhere by its group in words. */
    public record Named(
            @RestQuery @Nullable String series,
            @RestQuery @Nullable String period,
            @RestQuery @Nullable String area,
            @RestQuery @Nullable String among) {
        Optional<Spell> in(Chronicle chronicle) {
            return chronicle.findings().stream()
                    .filter(finding -> finding.signals().stream().anyMatch(this::is))
                    .findFirst();
        }

        private boolean is(SignalRow signal) {
            return Objects.equals(period, signal.period())
                    && (area == null
                            ? signal.areas().isEmpty()
                                    && Objects.equals(among, signal.members().get("among"))
                            : signal.areas().contains(area));
        }
    }

    public record Found(@Nullable UUID outbreak) {}

    SignalThreadResource(
            Database database,
            Studies studies,
            Outbreaks outbreaks,
            Detections detections,
            AlertRules rules,
            Journal journal,
            Audit audit) {
        this.database = database;
        this.studies = studies;
        this.outbreaks = outbreaks;
        this.detections = detections;
        this.rules = rules;
        this.journal = journal;
        this.audit = audit;
    }

    @GET
    @Operation(hidden = true)
    public Found find(@RestPath String id, @BeanParam Named signal) {
        UUID study = studies.get(id).id;
        Chronicle chronicle = database.call(() -> new Chronicle(database, study, Objects.toString(signal.series, "")));
        return new Found(signal.in(chronicle).flatMap(chronicle::outbreakOf).orElse(null));
    }

    @POST
    @Operation(hidden = true)
    public Found open(@RestPath String id, @BeanParam Named signal) {
        UUID study = studies.get(id).id;
        String series = Objects.toString(signal.series, "");
        return database.call(() -> {
            rules.lock(study);
            Chronicle chronicle = new Chronicle(database, study, series);
            Spell finding = signal.in(chronicle)
                    .orElseThrow(() -> Refusal.conflict("The latest test of that period has no such signal."));
            return new Found(chronicle.outbreakOf(finding).orElseGet(() -> open(study, series, chronicle, finding)));
        });
    }

    /** One thread for the finding and those before and after it. It is over from the start, and nobody is told. */
    private UUID open(UUID study, String series, Chronicle chronicle, Spell finding) {
        SeriesOutline outline =
                detections.outline(outbreaks.latestTest(study, series).orElseThrow());
        Spell spell = chronicle.unfollowed(outline.interval()).stream()
                .filter(other -> other.meets(finding, 0))
                .findFirst()
                .orElseThrow();
        if (!Set.copyOf(outline.ids()).containsAll(spell.areas())) {
            throw Refusal.conflict("The study has had another map since this signal. Replay its periods first.");
        }
        UUID id = UUID.randomUUID();
        Finding last = new Finding(spell.signals());
        database.update(
                """
                insert into outbreak (id, study_id, series, areas, period_id, signals, p, interval, ended, ending)
                values (?, ?, ?, ?, ?, ?, ?, ?, true, 'PAST')""",
                id,
                study,
                series,
                last.areas().toArray(String[]::new),
                chronicle.id(spell.cells().lastKey()),
                Json.compact(spell.signals().stream().map(SignalRow::members).toList()),
                last.first().p(),
                Text.label(outline.interval()));
        database.updateAll(
                "insert into outbreak_cell values (?, ?, ?)",
                spell.cells().entrySet().stream()
                        .map(cell -> List.<Object>of(
                                id, chronicle.id(cell.getKey()), cell.getValue().toArray(String[]::new)))
                        .toList());
        journal.remark(
                id,
                Entry.Kind.OPENED,
                audit.caller(),
                SignalWords.paragraph(last, outline.ids().size(), outline.interval()));
        audit.describe(study, "opened outbreak " + id + " for a past signal");
        return id;
    }
}
