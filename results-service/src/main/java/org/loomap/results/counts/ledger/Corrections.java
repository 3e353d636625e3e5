package org.loomap.results.counts.ledger;

import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.Task;
import org.loomap.formats.Text;
import org.loomap.results.analysis.Analyses;
import org.loomap.results.counts.event.CountsEvent;
import org.loomap.results.counts.event.Source;
import org.loomap.results.counts.reanalysis.Reanalyses;
import org.loomap.results.http.Refusal;
import org.loomap.results.retention.Leftovers;
import org.loomap.results.store.Database;
import org.loomap.results.study.AlertRules;
import org.loomap.results.study.DataVersion;
import org.loomap.results.study.PeriodLabels;
import org.loomap.results.study.ResultWithdrawn;
import org.loomap.results.study.Retests;
import org.loomap.results.study.Study;
import org.loomap.results.study.StudyPeriod;
import org.loomap.results.study.upload.Uploads;
import org.loomap.results.study.version.Basis;
import org.loomap.results.study.version.Change;
import org.loomap.results.study.version.CountChanges;

/** Undoes mistakes in a study's periods. Every method needs a transaction that holds the study's lock. */
@Singleton
final class Corrections {
    private final Database database;
    private final CountChanges changes;
    private final Analyses analyses;
    private final Reanalyses reanalyses;
    private final AlertRules rules;
    private final Uploads uploads;
    private final Retests retests;
    private final Event<ResultWithdrawn> withdrawn;

    Corrections(
            Database database,
            CountChanges changes,
            Analyses analyses,
            Reanalyses reanalyses,
            AlertRules rules,
            Uploads uploads,
            Retests retests,
            Event<ResultWithdrawn> withdrawn) {
        this.uploads = uploads;
        this.retests = retests;
        this.database = database;
        this.changes = changes;
        this.analyses = analyses;
        this.reanalyses = reanalyses;
        this.rules = rules;
        this.withdrawn = withdrawn;
    }

    /** Makes a new version that is the same as an earlier one, map and all. */
    Receipt restore(Study study, StudyPeriod period, int number, @Nullable String sender) {
        if (Task.of(study.options()) == Task.DETECT
                && Basis.of(period, number, database).mapNumber() != study.mapNumber) {
            throw Refusal.conflict("That version is of other files than the study has now. Send its counts again.");
        }
        List<DataVersion> all = DataVersion.upTo(period.id, number + 1);
        DataVersion version =
                replace(period, Basis.of(period, number, database), changes.at(period.id, number), sender);
        String eventId = UUID.randomUUID().toString();
        version.eventId = eventId;
        version.restoredFrom = number;
        retest(study, List.of(period.id), all.get(all.size() - 1).createdAt);
        version.analysisId = reanalyses.request(study, period.subject(version));
        return Receipt.of(eventId, List.of(version), false, List.of());
    }

    /** A new version that has just these changes on this basis. The caller has it analysed. */
    DataVersion replace(StudyPeriod period, Basis basis, List<Change> state, @Nullable String sender) {
        DataVersion version = DataVersion.next(period, Text.label(Source.HTTP), state.size());
        version.mode = Text.label(CountsEvent.Mode.SET);
        version.sender = sender;
        version.persist();
        basis.applyFrom(period, version.number, database);
        changes.store(version, state.stream().map(CountChanges.Entry::copy).toList());
        return version;
    }

    /** Moves it to its new place in time. It is analysed again, since a result holds its period's label. */
    void rename(Study study, StudyPeriod period, String label) {
        List<StudyPeriod> periods = new ArrayList<>(StudyPeriod.ofStudy(study.id));
        List<String> others = StudyPeriod.labels(
                periods.stream().filter(other -> !other.id.equals(period.id)).toList());
        List<String> taken = new PeriodLabels(others, List.of(label)).spellingsOf(label, others);
        if (!taken.isEmpty()) {
            throw Refusal.conflict("The study has the period " + Text.quoted(taken.get(0))
                    + " already. Send the counts there, and delete this one.");
        }
        period.label = label;
        StudyCalendar.sort(periods, new PeriodLabels(StudyPeriod.labels(periods), List.of()).inOrder());
        analyses.relabel(period.id, label);
        uploads.shorten(study);
        retest(study, List.of(period.id), null);
        reanalyses.request(study, period.subject(DataVersion.latest(period.id)));
        rules.lock(study.id);
        database.update("update alert set period = ? where period_id = ?", label, period.id);
    }

    /** With its counts and results. Its alerts are cleared, and kept. */
    void delete(Study study, StudyPeriod period) {
        Instant opened = DataVersion.upTo(period.id, 1).get(0).createdAt;
        boolean wasLast = StudyPeriod.named(study.id, null).id.equals(period.id);
        remove(study, period);
        if (wasLast) {
            uploads.shorten(study);
        }
        if (Task.of(study.options()) == Task.DETECT) {
            retest(study, List.of(), opened);
            reanalyses.testThePresent(study);
        }
    }

    /** The same without what follows for a watched study. */
    void remove(Study study, StudyPeriod period) {
        if (StudyPeriod.count("studyId", study.id) == 1) {
            throw Refusal.conflict("It is the study's only period. Rename it, or delete the study.");
        }
        analyses.cancelAllIn(period.id);
        DataVersion newest = DataVersion.latest(period.id);
        withdrawn.fire(new ResultWithdrawn(
                study.id,
                period.id,
                newest.number,
                Objects.requireNonNull(newest.analysisId),
                Map.of(),
                "the period was deleted"));
        Leftovers.deleteWithInput(database, study.id, "period_id = ?", period.id);
        database.update("delete from period where id = ?", period.id);
    }

    /** These periods and the present, if the study is watched. */
    private void retest(Study study, List<UUID> periods, @Nullable Instant undoneSince) {
        if (Task.of(study.options()) == Task.DETECT) {
            retests.mark(
                    study.id,
                    null,
                    Stream.concat(periods.stream(), Stream.of(uploads.present(study).id))
                            .toList(),
                    undoneSince);
        }
    }
}
