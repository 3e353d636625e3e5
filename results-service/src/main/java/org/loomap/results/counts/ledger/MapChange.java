package org.loomap.results.counts.ledger;

import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.Findings;
import org.loomap.formats.InputException;
import org.loomap.formats.Text;
import org.loomap.formats.study.Revision;
import org.loomap.formats.study.StudyInput;
import org.loomap.results.counts.event.CountsEvent;
import org.loomap.results.counts.event.Source;
import org.loomap.results.counts.reanalysis.Reanalyses;
import org.loomap.results.store.Database;
import org.loomap.results.study.DataVersion;
import org.loomap.results.study.PeriodLabels;
import org.loomap.results.study.Study;
import org.loomap.results.study.StudyPeriod;
import org.loomap.results.study.input.Inputs;
import org.loomap.results.study.input.StudyMaps;
import org.loomap.results.study.version.Basis;
import org.loomap.results.study.version.Change;
import org.loomap.results.study.version.CountChanges;

/** Moves a study onto a new map from a period on. Each period from there gets a new version, which can be undone. */
@Singleton
final class MapChange {
    private final Database database;
    private final StudyMaps maps;
    private final Inputs inputs;
    private final StudyCalendar calendar;
    private final CountChanges changes;
    private final Reanalyses reanalyses;

    MapChange(
            Database database,
            StudyMaps maps,
            Inputs inputs,
            StudyCalendar calendar,
            CountChanges changes,
            Reanalyses reanalyses) {
        this.database = database;
        this.maps = maps;
        this.inputs = inputs;
        this.calendar = calendar;
        this.changes = changes;
        this.reanalyses = reanalyses;
    }

    /** Needs a transaction that holds the study's lock. */
    Receipt apply(
            Study study,
            StudyMaps.Candidate candidate,
            @Nullable String from,
            boolean confirmed,
            @Nullable String sender) {
        Findings findings = new Findings();
        Map<String, StudyInput> byLabel = periodsFrom(candidate.periods(), from);
        Map<UUID, StudyInput> ofTable = new HashMap<>();
        calendar.place(study.id, List.copyOf(byLabel.keySet()), findings).forEach((label, place) -> {
            StudyInput input = Objects.requireNonNull(byLabel.get(label));
            if (ofTable.put(place.period().id, input) != null) {
                findings.problem(
                        null,
                        0,
                        null,
                        "the table spells the period " + Text.quoted(label) + " in two ways",
                        "Spell it in one");
            }
            if (!confirmed) {
                place.question(null, findings);
            }
            input.codedWarnings().forEach(findings::warn);
        });
        findings.refuseIfProblems();
        maps.adopt(study, candidate);

        String eventId = UUID.randomUUID().toString();
        List<StudyPeriod> moved = StudyPeriod.ofStudy(study.id).stream()
                .dropWhile(period -> !ofTable.containsKey(period.id))
                .toList();
        List<DataVersion> versions = new ArrayList<>();
        StudyInput base = candidate.periods().get(0);
        for (StudyPeriod period : moved) {
            base = ofTable.getOrDefault(period.id, base);
            boolean inTable = ofTable.containsKey(period.id);
            List<CountChanges.Entry> carried = inTable ? List.of() : carried(study, period, base, findings);
            DataVersion version = DataVersion.next(
                    period, inTable ? "upload" : Text.label(Source.HTTP), inTable ? study.areas : carried.size());
            version.eventId = eventId;
            version.mode = Text.label(CountsEvent.Mode.SET);
            version.sender = sender;
            version.persist();
            new Basis(study.mapNumber, base.period(), inTable).applyFrom(period, version.number, database);
            changes.store(version, carried);
            version.analysisId = versions.size() + Ledger.LIVE_PERIODS < moved.size()
                    ? reanalyses.requestInTurn(study, period.subject(version))
                    : reanalyses.request(study, period.subject(version));
            versions.add(version);
        }
        findings.refuseIfProblems();
        return Receipt.of(eventId, versions, false, findings.codedWarnings());
    }

    /** A later period that the new table lacks keeps the counts of the areas that remain. */
    private List<CountChanges.Entry> carried(Study study, StudyPeriod period, StudyInput base, Findings findings) {
        Revision old = inputs.revision(study, period, Basis.NEWEST);
        Revision moved = Revision.following(base, period.label);
        List<CountChanges.Entry> carried = new ArrayList<>();
        List<String> dropped = new ArrayList<>();
        List<String> ids = old.base().dataset().ids();
        for (int area = 0; area < ids.size(); area++) {
            int index = base.indexOf(ids.get(area));
            if (Double.isNaN(old.observed(area))) {
                continue;
            }
            if (index < 0) {
                dropped.add(ids.get(area));
                continue;
            }
            Change change = new Change(
                    base.dataset().ids().get(index),
                    old.observed(area),
                    old.hiddenWidth(area),
                    old.exposure(area),
                    Map.of());
            change.applyTo(moved);
            moved.check(index, null, 0, findings);
            carried.add(CountChanges.Entry.copy(change));
        }
        findings.warn(
                "counts_carried_over",
                "Period " + period.label
                        + " is not in the new table. It keeps the counts and expected counts of the areas that remain"
                        + (dropped.isEmpty() ? "." : ", and loses those of " + Text.some(dropped) + "."));
        return carried;
    }

    /** By the label that each is to have in the study. */
    private static Map<String, StudyInput> periodsFrom(List<StudyInput> table, @Nullable String from) {
        if (table.get(0).period() == null) {
            if (from == null) {
                throw InputException.usage(
                        "the table has no column of periods, and no period is named", "Name the period of its rows");
            }
            return Map.of(from, table.get(0));
        }
        List<String> labels = table.stream()
                .map(input -> Objects.requireNonNull(input.period()))
                .toList();
        List<String> first = from == null ? labels : new PeriodLabels(labels, List.of(from)).spellingsOf(from, labels);
        if (first.isEmpty()) {
            throw InputException.usage(
                    "the table has no period " + Text.quoted(String.valueOf(from)) + " that can be analysed",
                    "Name one of " + Text.some(labels) + ", or none for them all");
        }
        Map<String, StudyInput> byLabel = new LinkedHashMap<>();
        for (int k = labels.indexOf(first.get(0)); k < labels.size(); k++) {
            byLabel.put(labels.get(k), table.get(k));
        }
        return byLabel;
    }
}
