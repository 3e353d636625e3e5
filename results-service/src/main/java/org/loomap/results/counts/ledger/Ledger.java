package org.loomap.results.counts.ledger;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.result.Warning;
import org.loomap.formats.Findings;
import org.loomap.formats.InputException;
import org.loomap.formats.Json;
import org.loomap.formats.Text;
import org.loomap.results.analysis.Subject;
import org.loomap.results.counts.event.CountsEvent;
import org.loomap.results.counts.event.EventMetrics;
import org.loomap.results.counts.event.Source;
import org.loomap.results.counts.reanalysis.Reanalyses;
import org.loomap.results.http.Members;
import org.loomap.results.http.Refusal;
import org.loomap.results.store.Database;
import org.loomap.results.study.DataVersion;
import org.loomap.results.study.Study;
import org.loomap.results.study.StudyPeriod;
import org.loomap.results.study.input.Inputs;
import org.loomap.results.study.lifecycle.Studies;
import org.loomap.results.study.version.CountChanges;

/** Turns an event into versions, whole or not at all, and once however often it comes. */
@Singleton
public final class Ledger {
    /** Of an event's periods, so many of the last count as live. The others are history. */
    static final int LIVE_PERIODS = 2;

    private final Database database;
    private final Studies studies;
    private final Inputs inputs;
    private final StudyCalendar calendar;
    private final CountChanges changes;
    private final Reanalyses reanalyses;
    private final EventMetrics metrics;

    Ledger(
            Database database,
            Studies studies,
            Inputs inputs,
            StudyCalendar calendar,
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
            Findings findings = findingsOf(event);
            List<Stored> stored = store(study, event, source, findings);
            if (!event.timing().confirmsPeriod()) {
                stored.forEach(one -> one.place.question(event.file(), findings));
            }
            // The transaction then takes back all of the above.
            findings.refuseIfProblems();
            List<DataVersion> versions = new ArrayList<>();
            for (Stored one : stored) {
                DataVersion version = one.version;
                version.eventId = event.id();
                version.eventHash = hash;
                version.sender = sender;
                Subject subject = one.place.period().subject(version);
                boolean isHistory = versions.size() + LIVE_PERIODS < stored.size();
                version.analysisId =
                        isHistory ? reanalyses.requestInTurn(study, subject) : reanalyses.request(study, subject);
                versions.add(version);
            }
            Receipt receipt = Receipt.of(event.id(), versions, false, findings.codedWarnings());
            versions.get(versions.size() - 1).warnings = Json.compact(receipt.warnings());
            metrics.event(source, EventMetrics.Outcome.ACCEPTED);
            return receipt;
        });
    }

    /** What {@link #enter} would change. It takes the same steps, and then takes them back. Must not be in a transaction. */
    public Preview preview(UUID studyId, CountsEvent event) {
        try {
            return database.call(() -> {
                Study study = studies.lock(studyId);
                Findings findings = findingsOf(event);
                List<Stored> stored = store(study, event, Source.HTTP, findings);
                findings.refuseIfProblems();
                throw new TakeBack(Preview.of(
                        stored.stream().map(one -> effect(study, one)).toList(), findings.codedWarnings()));
            });
        } catch (TakeBack undone) {
            return undone.preview;
        }
    }

    private Preview.Effect effect(Study study, Stored stored) {
        StudyPeriod period = stored.place.period();
        int number = stored.version.number;
        return stored.series.stream()
                .map(series -> Preview.Effect.of(
                        stored.place,
                        inputs.revision(study, period, number - 1, series),
                        inputs.revision(study, period, number, series)))
                .reduce(Preview.Effect::and)
                .orElseThrow();
    }

    private static Findings findingsOf(CountsEvent event) {
        Findings findings = new Findings();
        event.warnings().forEach(findings::warn);
        if (!event.problems().isEmpty()) {
            findings.attempt(() -> {
                throw new InputException(event.problems());
            });
        }
        Instant asOf = event.timing().asOf();
        if (asOf != null && asOf.isAfter(Instant.now().plus(Duration.ofDays(1)))) {
            findings.warn(Warning.of("as_of_ahead", "The event's ")
                    .option("as_of")
                    .then(" lies in the future. Events as of an earlier time will be ignored for its areas."));
        }
        return findings;
    }

    /** A version for each period, in order of time. */
    private List<Stored> store(Study study, CountsEvent event, Source source, Findings findings) {
        List<String> labels = event.parts().stream()
                .map(CountsEvent.Part::period)
                .filter(Objects::nonNull)
                .toList();
        Map<String, StudyCalendar.Place> places =
                labels.isEmpty() ? Map.of() : calendar.place(study.id, labels, findings);
        Map<StudyCalendar.Place, List<CountsEvent.Count>> counts =
                new TreeMap<>(Comparator.comparingInt(place -> place.period().ordinal));
        for (CountsEvent.Part part : event.parts()) {
            StudyCalendar.Place place =
                    part.period() == null ? calendar.usual(study.id, findings) : places.get(part.period());
            counts.computeIfAbsent(place, unused -> new ArrayList<>()).addAll(part.counts());
        }
        List<Stored> stored = new ArrayList<>();
        Instant asOf = event.timing().asOf();
        List<StudyCalendar.Place> inOrder = List.copyOf(counts.keySet());
        List<StudyCalendar.Place> live = inOrder.subList(Math.max(0, inOrder.size() - LIVE_PERIODS), inOrder.size());
        counts.forEach((place, ofPeriod) -> {
            StudyPeriod period = place.period();
            if (place.follows() != null) {
                calendar.inherit(period, place.follows(), findings);
            }
            List<CountChanges.Entry> changed = new ArrayList<>();
            boolean changesSomething = false;
            Map<String, List<CountsEvent.Count>> bySeries = bySeries(study, event, ofPeriod, findings);
            for (Map.Entry<String, List<CountsEvent.Count>> one : bySeries.entrySet()) {
                String series = one.getKey();
                Amendment amendment =
                        new Amendment(event, one.getValue(), inputs.start(study, period, series), findings);
                changed.addAll(amendment.after(
                        changes.latest(period.id, series, amendment.areas()),
                        asOf == null ? Map.of() : changes.laterThan(asOf, period.id, series, amendment.areas())));
                changesSomething |= amendment.changesSomething();
            }
            // A weekly download brings all its history again.
            if (place.follows() == null && !live.contains(place) && !changesSomething) {
                changes.restate(
                        DataVersion.latest(period.id), changed, Objects.requireNonNullElseGet(asOf, Instant::now));
                return;
            }
            DataVersion version = DataVersion.next(period, Text.label(source), changed.size());
            version.mode = Text.label(event.mode());
            version.asOf = asOf;
            version.persist();
            changes.store(version, changed);
            stored.add(new Stored(place, version, bySeries.keySet()));
        });
        return stored;
    }

    /** Without the counts whose series does not fit the study. */
    private Map<String, List<CountsEvent.Count>> bySeries(
            Study study, CountsEvent event, List<CountsEvent.Count> counts, Findings findings) {
        Map<String, List<CountsEvent.Count>> bySeries = new LinkedHashMap<>();
        counts.forEach(count -> bySeries.computeIfAbsent(count.series(), unused -> new ArrayList<>())
                .add(count));
        Set<String> known = inputs.series(study);
        for (String series : List.copyOf(bySeries.keySet())) {
            if (series.isEmpty() != known.contains("") || !Members.isName(series)) {
                bySeries.remove(series);
                findings.problem(
                        event.file(),
                        0,
                        null,
                        series.isEmpty()
                                ? "a count names no series"
                                : "the study can have no series " + Text.quoted(series),
                        known.contains("") ? "Leave 'series' out" : "Give 'series', such as " + Text.first(3, known));
            } else if (!known.contains(series)) {
                findings.warn(
                        "new_series",
                        "The study's table has no series " + Text.quoted(series)
                                + ", so it is watched as one of its own.");
            }
        }
        return bySeries;
    }

    private record Stored(StudyCalendar.Place place, DataVersion version, Set<String> series) {}

    /** Rolls back the transaction of a preview. */
    private static final class TakeBack extends RuntimeException {
        private static final long serialVersionUID = 1;

        private final transient Preview preview;

        TakeBack(Preview preview) {
            super(null, null, false, false);
            this.preview = preview;
        }
    }
}
