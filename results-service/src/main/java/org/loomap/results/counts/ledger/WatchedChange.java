package org.loomap.results.counts.ledger;

import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.InputException;
import org.loomap.formats.Option;
import org.loomap.formats.Text;
import org.loomap.formats.cases.CaseList;
import org.loomap.formats.map.StudyMap;
import org.loomap.formats.series.PeriodValues;
import org.loomap.formats.series.SeriesInput;
import org.loomap.formats.series.SeriesMerges;
import org.loomap.formats.series.SeriesTable;
import org.loomap.formats.watch.Removal;
import org.loomap.formats.watch.Spans;
import org.loomap.results.analysis.Analyses;
import org.loomap.results.audit.Audit;
import org.loomap.results.cases.CaseIds;
import org.loomap.results.counts.reanalysis.Reanalyses;
import org.loomap.results.outbreak.Continuity;
import org.loomap.results.store.Database;
import org.loomap.results.study.AlertRules;
import org.loomap.results.study.DataVersion;
import org.loomap.results.study.Retests;
import org.loomap.results.study.Study;
import org.loomap.results.study.StudyPeriod;
import org.loomap.results.study.WatchOptionsChange;
import org.loomap.results.study.Watching;
import org.loomap.results.study.input.SeriesTables;
import org.loomap.results.study.input.StudyMaps;
import org.loomap.results.study.upload.Ticks;
import org.loomap.results.study.upload.Uploads;
import org.loomap.results.study.version.Basis;
import org.loomap.results.study.version.Change;
import org.loomap.results.study.version.CountChanges;

/**
 * Gives a watched study other options or files. A series has one map, so with other files every period gets a new
 * version on them. Needs a transaction that holds the study's lock.
 */
@Singleton
final class WatchedChange {
    private final Database database;
    private final SeriesTables tables;
    private final StudyMaps maps;
    private final StudyCalendar calendar;
    private final CountChanges changes;
    private final Corrections corrections;
    private final Uploads uploads;
    private final Watching watching;
    private final Analyses analyses;
    private final Retests retests;
    private final Reanalyses reanalyses;
    private final AlertRules rules;
    private final Continuity continuity;
    private final CaseIds caseIds;
    private final Audit audit;

    /** What the sender says beside the files. */
    record Terms(boolean confirmsPeriod, boolean confirmsRemoval) {
        static final Terms NONE = new Terms(false, false);
    }

    WatchedChange(
            Database database,
            StudyMaps maps,
            StudyCalendar calendar,
            CountChanges changes,
            Corrections corrections,
            Uploads uploads,
            Watching watching,
            Analyses analyses,
            Retests retests,
            Reanalyses reanalyses,
            AlertRules rules,
            Continuity continuity,
            CaseIds caseIds,
            Audit audit,
            SeriesTables tables) {
        this.tables = tables;
        this.database = database;
        this.maps = maps;
        this.calendar = calendar;
        this.changes = changes;
        this.corrections = corrections;
        this.uploads = uploads;
        this.watching = watching;
        this.analyses = analyses;
        this.retests = retests;
        this.reanalyses = reanalyses;
        this.rules = rules;
        this.continuity = continuity;
        this.caseIds = caseIds;
        this.audit = audit;
    }

    void optionsChanged(@Observes WatchOptionsChange change) {
        Study study = change.study();
        AnalysisOptions before = study.options();
        if (!change.options().forReading().equals(before.forReading())) {
            apply(study, maps.readSeries(study, Map.of(), change.options()), Terms.NONE);
        } else if (!change.options().equals(before)) {
            boolean merges = !change.options().list(Option.MERGE).equals(before.list(Option.MERGE));
            study.options = change.options().toJson();
            if (merges) {
                analyses.cancelAllOf(study.id);
            }
            carryOutbreaksOn(study, before);
            if (merges || !change.options().list(Option.PER_SERIES).equals(before.list(Option.PER_SERIES))) {
                testAgain(study, Map.of());
            }
        }
    }

    Receipt apply(Study study, StudyMaps.SeriesCandidate candidate, Terms terms) {
        uploads.begin(study);
        AnalysisOptions before = study.options();
        SeriesTable old = watching.counts(study);
        SeriesTable table = candidate.table();
        Optional<Ticks> oldTicks = uploads.ticks(study);
        Map<String, List<String>> successors = Successors.of(old.map(), table.map(), candidate.successors());
        requireOutbreaksPlaced(study, old, successors);
        Findings findings = new Findings();
        table.warnings().forEach(findings::warn);
        Map<UUID, String> inTable = new HashMap<>();
        if (candidate.bringsTable()) {
            calendar.place(study.id, table.labels(), findings).forEach((label, place) -> {
                inTable.put(place.period().id, label);
                if (!terms.confirmsPeriod) {
                    place.question(null, findings);
                }
            });
        }
        findings.refuseIfProblems();

        analyses.cancelAllOf(study.id);
        maps.adopt(study, candidate);
        Optional<Ticks> ticks = uploads.ticks(study);
        String last = table.labels().get(table.labels().size() - 1);
        boolean sameTicks = ticks.map(each -> unit(each, last)).equals(oldTicks.map(each -> unit(each, last)));
        List<DataVersion> versions =
                moveCounts(study, old, candidate, inTable, new Carriage(old, table, successors, sameTicks));
        if (candidate.bringsTable()) {
            uploads.replaceTable(study, Objects.requireNonNull(versions.get(0).eventId), audit.caller(), sameTicks);
        }
        Map<String, Set<UUID>> changed = compare(study, old, terms.confirmsRemoval);

        rules.lock(study.id);
        continuity.move(study.id, successors, id -> nameOf(id, table.map()));
        carryOutbreaksOn(study, before);
        moveCases(study, table, successors, inTable.keySet());
        UUID test = testAgain(study, changed);
        versions.forEach(version -> version.analysisId = test);
        return Receipt.of(Objects.requireNonNull(versions.get(0).eventId), versions, false, findings.codedWarnings());
    }

    /** Otherwise a signal on the new map would be told as another outbreak, and the old one could never end. */
    private void requireOutbreaksPlaced(Study study, SeriesTable old, Map<String, List<String>> successors) {
        int first =
                uploads.present(study).ordinal - Spans.horizon(old.timeline().interval());
        List<String> lost = continuity.areasInUse(study.id, first).stream()
                .filter(area -> successors.getOrDefault(area, List.of()).isEmpty())
                .toList();
        if (!lost.isEmpty()) {
            throw InputException.usage(
                    "recent outbreaks lie in areas that the new map lacks: " + Text.first(50, lost),
                    "Say what has become of each in the part 'successors', as {\"OLD\": [\"NEW\", …]}");
        }
    }

    private List<DataVersion> moveCounts(
            Study study,
            SeriesTable old,
            StudyMaps.SeriesCandidate candidate,
            Map<UUID, String> inTable,
            Carriage carriage) {
        SeriesTable table = candidate.table();
        SeriesMerges merges = new SeriesMerges(study.options());
        Map<String, Map<String, PeriodValues>> oldCounts = old.byLabel();
        Map<String, Map<String, PeriodValues>> newCounts = table.byLabel();
        String eventId = UUID.randomUUID().toString();
        String nearest = table.labels().get(0);
        List<DataVersion> versions = new ArrayList<>();
        for (StudyPeriod period : StudyPeriod.ofStudy(study.id)) {
            List<Change> earlier = changes.at(period.id, Basis.NEWEST);
            Basis basis = Basis.of(period, Basis.NEWEST, database);
            List<Change> state = new ArrayList<>();
            if (candidate.bringsTable()) {
                nearest = inTable.getOrDefault(period.id, nearest);
                basis = new Basis(study.mapNumber, nearest, inTable.containsKey(period.id));
                Map<String, PeriodValues> brought =
                        basis.inTable() ? newCounts.getOrDefault(nearest, Map.of()) : Map.of();
                oldCounts
                        .getOrDefault(Objects.toString(period.label, ""), Map.of())
                        .forEach((series, values) -> {
                            Map<String, Change> own = earlier.stream()
                                    .filter(change -> change.series().equals(series))
                                    .collect(Collectors.toMap(Change::area, change -> change));
                            if (brought.containsKey(series)) {
                                state.addAll(carriage.learnt(brought.get(series), own.values()));
                            } else if (!brought.containsKey(merges.into(series))) {
                                state.addAll(carriage.whole(series, values, own));
                            }
                        });
            } else {
                basis = new Basis(study.mapNumber, basis.tableLabel(), basis.inTable());
                state.addAll(carriage.remaining(earlier));
            }
            DataVersion version = corrections.replace(period, basis, state, audit.caller());
            version.eventId = eventId;
            version.source = inTable.containsKey(period.id) ? "upload" : version.source;
            versions.add(version);
        }
        return versions;
    }

    /** Returns, for each series, the periods whose total has changed. Refuses a loss of many cases, unless it is meant. */
    private Map<String, Set<UUID>> compare(Study study, SeriesTable old, boolean confirmsRemoval) {
        SeriesMerges merges = new SeriesMerges(study.options());
        Map<String, Map<String, PeriodValues>> before = merges.applyTo(old).byLabel();
        Map<String, Map<String, PeriodValues>> after =
                merges.applyTo(watching.counts(study)).byLabel();
        Removal removal = new Removal();
        Map<String, Set<UUID>> changed = new HashMap<>();
        boolean begun = false;
        for (StudyPeriod period : StudyPeriod.ofStudy(study.id)) {
            String label = Objects.toString(period.label, "");
            Map<String, PeriodValues> was = before.getOrDefault(label, Map.of());
            Map<String, PeriodValues> is = after.getOrDefault(label, Map.of());
            begun |= !was.isEmpty();
            for (String series : Stream.concat(was.keySet().stream(), is.keySet().stream())
                    .distinct()
                    .toList()) {
                removal.add(series, label, cases(was.get(series)), cases(is.get(series)));
                if (begun && cases(was.get(series)) != cases(is.get(series))) {
                    changed.computeIfAbsent(series, unused -> new HashSet<>()).add(period.id);
                }
            }
        }
        String doubt = removal.doubt();
        if (doubt != null && !confirmsRemoval) {
            throw InputException.usage(
                    "the change " + doubt,
                    "Send the whole history on the new map to /maps, or say there that this is meant with confirm_removal");
        }
        return changed;
    }

    /** The study has its new options already. Refuses those that do not fit its counts. */
    private void carryOutbreaksOn(Study study, AnalysisOptions before) {
        SeriesMerges merges = new SeriesMerges(study.options());
        Set<String> fresh = new HashSet<>(merges.sources());
        fresh.removeAll(new SeriesMerges(before).sources());
        SeriesTable counts = fresh.isEmpty() ? tables.of(study) : watching.counts(study);
        SeriesInput.of(counts, study.options()).outline().warnings().stream()
                .filter(warning -> !fresh.isEmpty() && warning.code().equals(SeriesMerges.SAME_CASES))
                .findAny()
                .ifPresent(warning -> {
                    throw InputException.usage(
                            warning.text().replaceAll("\\.$", ""),
                            "If one is the other renamed, send the whole export to /maps, with merge among its options");
                });
        rules.lock(study.id);
        fresh.forEach(series -> continuity.localise(study.id, series, counts));
        continuity.follow(study.id, merges);
        continuity.settingsChanged(study.id);
    }

    private void moveCases(Study study, SeriesTable table, Map<String, List<String>> successors, Set<UUID> inTable) {
        if (!study.options().has(Option.CASE_ID)) {
            caseIds.forget(study.id);
            return;
        }
        caseIds.move(study.id, successors);
        CaseList cases = table.cases();
        if (cases != null) {
            SeriesMerges merges = new SeriesMerges(study.options());
            Set<String> series = table.series().keySet();
            caseIds.enter(
                    study.id,
                    null,
                    cases,
                    area -> area,
                    cell -> inTable.contains(cell.period())
                            && (series.contains(cell.series()) || series.contains(merges.into(cell.series()))),
                    true);
        }
    }

    private UUID testAgain(Study study, Map<String, Set<UUID>> changed) {
        changed.forEach((series, periods) -> retests.mark(study.id, series, periods, null));
        retests.mark(study.id, null, List.of(uploads.present(study).id), null);
        return reanalyses.testThePresent(study);
    }

    private static List<Object> unit(Ticks ticks, String label) {
        return List.of(ticks.hasDelays(), ticks.timeline.find(label).isPresent() ? ticks.first(label) : Long.MIN_VALUE);
    }

    private static double cases(@Nullable PeriodValues values) {
        return values == null
                ? 0
                : values.counts().knownCases() + values.unplaced().cases(0);
    }

    private static String nameOf(String id, StudyMap map) {
        String name = map.names().get(map.ids().indexOf(id));
        return name.isEmpty() ? id : name;
    }
}
