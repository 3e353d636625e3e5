package org.loomap.results.counts.ledger;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.result.Warning;
import org.loomap.formats.Findings;
import org.loomap.formats.InputException;
import org.loomap.formats.Json;
import org.loomap.formats.Task;
import org.loomap.formats.Text;
import org.loomap.formats.cases.CaseList;
import org.loomap.formats.series.SeriesMerges;
import org.loomap.formats.study.Revision;
import org.loomap.formats.study.StudyInput;
import org.loomap.formats.watch.Removal;
import org.loomap.results.analysis.Subject;
import org.loomap.results.cases.CaseIds;
import org.loomap.results.cases.Discreet;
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
import org.loomap.results.study.upload.Uploads;
import org.loomap.results.study.version.Basis;
import org.loomap.results.study.version.CountChanges;
import org.loomap.results.study.version.Parts;
import org.loomap.service.Handler;

/** Turns an event into versions, whole or not at all, and once however often it comes. */
@Singleton
public final class Ledger {
    /** Of an event's periods, so many of the last count as live. The others are history. */
    static final int LIVE_PERIODS = 2;

    private final CaseIds caseIds;
    private final Database database;
    private final Studies studies;
    private final Inputs inputs;
    private final StudyCalendar calendar;
    private final CountChanges changes;
    private final Reanalyses reanalyses;
    private final Uploads uploads;
    private final Arrivals arrivals;
    private final EventMetrics metrics;

    Ledger(
            Database database,
            Studies studies,
            Inputs inputs,
            StudyCalendar calendar,
            CountChanges changes,
            Reanalyses reanalyses,
            Uploads uploads,
            Arrivals arrivals,
            EventMetrics metrics,
            CaseIds caseIds) {
        this.caseIds = caseIds;
        this.uploads = uploads;
        this.arrivals = arrivals;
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
            Posting posting = store(study, event, source, findings);
            List<Stored> stored = posting.stored;
            if (!event.timing().confirmsPeriod()) {
                stored.forEach(one -> one.place.question(event.file(), findings));
            }
            boolean doubted = question(posting.removal, event, findings);
            // The transaction then takes back all of the above.
            findings.refuseIfProblems();
            record(study, event, posting, source, sender, doubted);
            keepCaseIds(study, event, posting);
            UUID present = null;
            if (Task.of(study.options()) == Task.DETECT) {
                arrivals.retest(study, posting.arrival, posting.touched);
                present = reanalyses.testThePresent(study);
            }
            List<DataVersion> versions = new ArrayList<>();
            for (Stored one : stored) {
                DataVersion version = one.version;
                version.eventId = event.id();
                version.eventHash = hash;
                version.sender = sender;
                Subject subject = one.place.period().subject(version);
                boolean isHistory = versions.size() + LIVE_PERIODS < stored.size();
                version.analysisId = present != null
                        ? present
                        : isHistory ? reanalyses.requestInTurn(study, subject) : reanalyses.request(study, subject);
                versions.add(version);
            }
            Receipt receipt = Receipt.of(event.id(), versions, false, findings.codedWarnings());
            versions.get(versions.size() - 1).warnings = Json.compact(
                    event.extract().cases() == null
                            ? receipt.warnings()
                            : Receipt.of(event.id(), versions, false, discreet(findings.codedWarnings(), event))
                                    .warnings());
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
                Posting posting = store(study, event, Source.HTTP, findings);
                findings.refuseIfProblems();
                throw new TakeBack(Preview.of(
                        posting.stored.stream().map(one -> effect(study, one)).toList(),
                        Preview.bySeries(posting.touched, posting.newSeries),
                        posting.asOf(),
                        posting.removal.doubt(),
                        event.extract().unplaced(),
                        findings.codedWarnings()));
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
                                series,
                                inputs.revision(study, period, number - 1, series),
                                inputs.revision(study, period, number, series))
                        .plus(
                                inputs.unplaced(study, period, number - 1, series),
                                inputs.unplaced(study, period, number, series)))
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

    /** Returns whether the counts are taken although they are most likely a mistake. */
    private static boolean question(Removal removal, CountsEvent event, Findings findings) {
        String doubt = removal.doubt();
        Boolean confirmed = event.timing().confirmsRemoval();
        if (doubt == null || Boolean.TRUE.equals(confirmed)) {
            return false;
        }
        if (confirmed == null) {
            findings.warn(
                    "removes_much",
                    "The file " + doubt + ". If it is only part of an export, undo the upload."
                            + (removal.isSweeping() ? " No outbreak ends on these counts." : ""));
        } else {
            findings.problem(
                    event.file(),
                    0,
                    null,
                    "it " + doubt,
                    "Send the whole export, or say that this is meant with confirm_removal (--confirm-removal)");
        }
        return removal.isSweeping();
    }

    private void record(
            Study study, CountsEvent event, Posting posting, Source source, @Nullable String sender, boolean doubted) {
        Arrival arrival = posting.arrival;
        String file = event.file();
        uploads.add(
                study.id,
                new Uploads.Accepted(
                        posting.id,
                        event.id(),
                        Text.label(source),
                        sender,
                        file == null ? null : Handler.plain(file, Members.LONGEST_NAME),
                        posting.touched.stream()
                                .map(Arrivals.Touched::series)
                                .collect(Collectors.toCollection(TreeSet::new)),
                        arrival == null ? null : arrival.dates(),
                        posting.asOf(),
                        arrival != null && arrival.turnsBack(),
                        doubted,
                        (long) posting.touched.stream()
                                .mapToDouble(one -> one.outcome().added())
                                .sum(),
                        (long) posting.touched.stream()
                                .mapToDouble(one -> one.outcome().removed())
                                .sum(),
                        event.extract().unplaced(),
                        Instant.now()));
    }

    private void keepCaseIds(Study study, CountsEvent event, Posting posting) {
        CaseList cases = event.extract().cases();
        if (cases == null) {
            return;
        }
        StudyInput map = inputs.map(study);
        Set<List<Object>> touched = posting.touched.stream()
                .map(one -> List.<Object>of(one.period().id, one.series()))
                .collect(Collectors.toSet());
        caseIds.enter(
                study.id,
                posting.id,
                cases,
                area -> map.indexOf(area) < 0 ? "" : map.map().ids().get(map.indexOf(area)),
                cell -> touched.contains(List.of(cell.period(), cell.series())) && posting.areas.contains(cell.area()),
                event.mode() == CountsEvent.Mode.SET);
    }

    /** The ledger's own warnings quote no row. */
    private static List<Warning> discreet(List<Warning> all, CountsEvent event) {
        return Stream.concat(
                        Discreet.of(event.warnings()).stream(),
                        all.stream().filter(warning -> !event.warnings().contains(warning)))
                .toList();
    }

    /** A version for each period, in order of time. */
    private Posting store(Study study, CountsEvent event, Source source, Findings findings) {
        if (Task.of(study.options()) == Task.DETECT) {
            uploads.begin(study);
        }
        List<String> labels = event.parts().stream()
                .map(CountsEvent.Part::period)
                .filter(Objects::nonNull)
                .toList();
        Map<String, StudyCalendar.Place> places =
                labels.isEmpty() ? Map.of() : calendar.place(study.id, labels, findings);
        NavigableMap<StudyCalendar.Place, List<CountsEvent.Part>> parts =
                new TreeMap<>(Comparator.comparingInt(place -> place.period().ordinal));
        for (CountsEvent.Part part : event.parts()) {
            StudyCalendar.Place place =
                    part.period() == null ? calendar.usual(study.id, findings) : places.get(part.period());
            parts.computeIfAbsent(place, unused -> new ArrayList<>()).add(part);
        }
        Posting posting = new Posting(parts.isEmpty() ? null : arrivals.of(study, event, parts, findings));
        int left = parts.size();
        for (Map.Entry<StudyCalendar.Place, List<CountsEvent.Part>> one : parts.entrySet()) {
            StudyCalendar.Place place = one.getKey();
            StudyPeriod period = place.period();
            if (place.follows() != null) {
                calendar.inherit(study, period, place.follows(), findings);
                period.openedBy = posting.id;
            }
            // A weekly download brings all its history again.
            boolean live = left-- <= LIVE_PERIODS || place.follows() != null;
            List<CountChanges.Entry> changed = new ArrayList<>();
            List<CountChanges.Entry> repeated = new ArrayList<>();
            Set<String> series = new LinkedHashSet<>();
            boolean fills = one.getValue().stream()
                    .allMatch(part -> event.extract().fillers().contains(Objects.toString(part.period(), "")));
            withMergedReplaced(study, event, period, bySeries(study, event, one.getValue(), posting, findings))
                    .forEach((name, named) -> {
                        List<CountsEvent.Count> counts = fills ? unreported(study, period, name, named) : named;
                        Amendment.Outcome outcome = amend(study, event, period, name, counts, posting, findings);
                        if (live || outcome.changesCounts() || outcome.changesDates()) {
                            changed.addAll(outcome.entries());
                            series.add(name);
                        } else {
                            repeated.addAll(outcome.entries());
                        }
                    });
            Instant asOf = event.timing().asOf();
            if (!repeated.isEmpty()) {
                changes.restate(
                        DataVersion.latest(period.id),
                        repeated,
                        Objects.requireNonNullElseGet(asOf, Instant::now),
                        posting.id);
            }
            if (live || !series.isEmpty()) {
                DataVersion version = DataVersion.next(period, Text.label(source), changed.size());
                version.mode = Text.label(event.mode());
                version.asOf = asOf;
                version.uploadId = posting.id;
                version.persist();
                changes.store(version, changed);
                posting.stored.add(new Stored(place, version, series));
            }
        }
        return posting;
    }

    /** A correction of earlier periods that is sent as of today must not erase the cases since. */
    private List<CountsEvent.Count> unreported(
            Study study, StudyPeriod period, String series, List<CountsEvent.Count> counts) {
        Revision now = inputs.revision(study, period, Basis.NEWEST, series);
        return counts.stream()
                .filter(count -> {
                    int area = now.base().indexOf(count.area());
                    return !count.isUnplaced() && (area < 0 || Double.isNaN(now.observed(area)));
                })
                .toList();
    }

    private Amendment.Outcome amend(
            Study study,
            CountsEvent event,
            StudyPeriod period,
            String series,
            List<CountsEvent.Count> counts,
            Posting posting,
            Findings findings) {
        boolean watched = Task.of(study.options()) == Task.DETECT;
        String label = Objects.toString(period.label, "");
        Placement placement = watched
                ? new Placement(inputs.ofTable(study, period, series), label.isEmpty() ? null : posting.arrival, label)
                : Placement.NONE;
        Amendment amendment = new Amendment(event, counts, inputs.start(study, period, series), placement, findings);
        Instant asOf = event.timing().asOf();
        Amendment.Outcome outcome = amendment.after(
                changes.latest(period.id, series, amendment.areas()),
                asOf == null ? Map.of() : changes.laterThan(asOf, period.id, series, amendment.areas()));
        outcome.entries().stream()
                .filter(entry -> entry.setsCount() || entry.added() != 0)
                .forEach(entry -> posting.areas.add(entry.change().area()));
        posting.touched.add(new Arrivals.Touched(series, period, outcome.withoutEntries()));
        if (watched && event.file() != null) {
            posting.removal.add(
                    new SeriesMerges(study.options()).into(series), label, outcome.before(), outcome.after());
        }
        return outcome;
    }

    /** A count that is set for a series also replaces the cases merged into it, as when an export has mended their spelling. */
    private Map<String, List<CountsEvent.Count>> withMergedReplaced(
            Study study, CountsEvent event, StudyPeriod period, Map<String, List<CountsEvent.Count>> bySeries) {
        SeriesMerges merges = new SeriesMerges(study.options());
        for (String source : merges.sources()) {
            List<CountsEvent.Count> set = bySeries.get(merges.into(source));
            if (event.mode() == CountsEvent.Mode.SET && set != null && !bySeries.containsKey(source)) {
                Revision held = inputs.revision(study, period, Basis.NEWEST, source);
                List<CountsEvent.Count> zeros = set.stream()
                        .filter(count -> count.isUnplaced()
                                || (count.observed() != null
                                        && held.base().indexOf(count.area()) >= 0
                                        && held.observed(held.base().indexOf(count.area())) > 0))
                        .map(count -> new CountsEvent.Count(
                                count.row(), count.area(), 0.0, Double.NaN, Map.of(), source, 0, Parts.NONE, null))
                        .toList();
                if (!zeros.stream().allMatch(CountsEvent.Count::isUnplaced)) {
                    bySeries.put(source, zeros);
                }
            }
        }
        return bySeries;
    }

    /** Without the counts whose series does not fit the study. */
    private Map<String, List<CountsEvent.Count>> bySeries(
            Study study, CountsEvent event, List<CountsEvent.Part> parts, Posting posting, Findings findings) {
        Map<String, List<CountsEvent.Count>> bySeries = new LinkedHashMap<>();
        parts.stream()
                .flatMap(part -> part.counts().stream())
                .forEach(count -> bySeries.computeIfAbsent(count.series(), unused -> new ArrayList<>())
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
            } else if (!known.contains(series)
                    && !posting.newSeries.contains(series)
                    && !uploads.hasNamed(study.id, series)) {
                warnOfNewSeries(
                        series,
                        Stream.of(known, uploads.series(study.id), posting.newSeries)
                                .flatMap(Collection::stream)
                                .toList(),
                        findings);
                posting.newSeries.add(series);
            }
        }
        return bySeries;
    }

    private static void warnOfNewSeries(String series, List<String> known, Findings findings) {
        findings.warn(
                "new_series",
                "The study's table has no series " + Text.quoted(series) + ", so it is watched as one of its own.");
        SeriesNames.spelledLike(series, known)
                .ifPresent(
                        other -> findings.warn(
                                "series_spelt_alike",
                                "The new series " + Text.quoted(series) + " differs from " + Text.quoted(other)
                                        + " only in spelling. If they are one, their cases are tested apart until that is corrected."));
    }

    private record Stored(StudyCalendar.Place place, DataVersion version, Set<String> series) {}

    /** What an event has done so far. */
    private static final class Posting {
        final UUID id = UUID.randomUUID();
        final @Nullable Arrival arrival;
        final List<Stored> stored = new ArrayList<>();
        final List<Arrivals.Touched> touched = new ArrayList<>();
        final Set<String> newSeries = new LinkedHashSet<>();
        final Removal removal = new Removal();

        /** Whose count it has set or added to, in any period. */
        final Set<String> areas = new HashSet<>();

        Posting(@Nullable Arrival arrival) {
            this.arrival = arrival;
        }

        @Nullable
        String asOf() {
            return arrival == null ? null : arrival.ticks().text(arrival.dates().drawn());
        }
    }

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
