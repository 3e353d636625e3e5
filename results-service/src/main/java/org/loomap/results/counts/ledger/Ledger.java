package org.loomap.results.counts.ledger;

import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.Findings;
import org.loomap.formats.InputException;
import org.loomap.formats.Json;
import org.loomap.formats.Text;
import org.loomap.results.counts.event.CountsEvent;
import org.loomap.results.counts.event.EventMetrics;
import org.loomap.results.counts.event.Source;
import org.loomap.results.counts.reanalysis.Reanalyses;
import org.loomap.results.http.Refusal;
import org.loomap.results.store.Database;
import org.loomap.results.study.Change;
import org.loomap.results.study.CountChanges;
import org.loomap.results.study.DataVersion;
import org.loomap.results.study.Inputs;
import org.loomap.results.study.Period;
import org.loomap.results.study.Studies;
import org.loomap.results.study.Study;

/** Turns an event into versions, whole or not at all, and once however often it comes. */
@Singleton
public final class Ledger {
    private final Database database;
    private final Studies studies;
    private final Inputs inputs;
    private final Calendar calendar;
    private final CountChanges changes;
    private final Reanalyses reanalyses;
    private final EventMetrics metrics;

    Ledger(
            Database database,
            Studies studies,
            Inputs inputs,
            Calendar calendar,
            CountChanges changes,
            Reanalyses reanalyses,
            EventMetrics metrics) {
        this.database = database;
        this.studies = studies;
        this.inputs = inputs;
        this.calendar = calendar;
        this.changes = changes;
        this.reanalyses = reanalyses;
        this.metrics = metrics;
    }

    /** Throws an {@link InputException} with every problem, or a {@link Refusal}. */
    public Receipt enter(UUID studyId, CountsEvent event, Source source, @Nullable String sender) {
        String hash = event.hash();
        return database.call(() -> {
            Study study = studies.lock(studyId);
            List<DataVersion> earlier =
                    event.problems().isEmpty() ? DataVersion.ofEvent(studyId, event.id()) : List.of();
            if (!earlier.isEmpty()) {
                if (!hash.equals(earlier.get(0).eventHash)) {
                    throw Refusal.conflict("The event " + Text.quoted(event.id())
                            + " came before with other content. Send a correction under a new event_id.");
                }
                metrics.event(source, EventMetrics.Outcome.DUPLICATE);
                return Receipt.of(event.id(), earlier, true, List.of());
            }
            Findings findings = new Findings();
            event.warnings().forEach(findings::warn);
            if (!event.problems().isEmpty()) {
                findings.attempt(() -> {
                    throw new InputException(event.problems());
                });
            }
            List<DataVersion> versions = new ArrayList<>();
            for (CountsEvent.Part part : event.parts()) {
                Period period = calendar.periodOf(studyId, part.period(), findings);
                Amendment amendment =
                        new Amendment(event, part.counts(), inputs.start(period, study.options()), findings);
                List<Change> changed = amendment.after(changes.latest(period.id, amendment.areas()));
                DataVersion version = DataVersion.next(period, Text.label(source), changed.size());
                version.eventId = event.id();
                version.eventHash = hash;
                version.mode = Text.label(event.mode());
                version.sender = sender;
                version.persist();
                changes.store(version, changed);
                version.analysisId = reanalyses.request(study, period.subject(version));
                versions.add(version);
            }
            // The transaction then takes back all of the above.
            findings.refuseIfProblems();
            versions.get(versions.size() - 1).warnings = Json.compact(findings.warnings());
            metrics.event(source, EventMetrics.Outcome.ACCEPTED);
            return Receipt.of(event.id(), versions, false, findings.warnings());
        });
    }
}
