package org.loomap.results.watch;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.InputException;
import org.loomap.formats.Option;
import org.loomap.formats.column.Ids;
import org.loomap.formats.period.Timeline;
import org.loomap.formats.reshape.PeriodColumn;
import org.loomap.formats.series.PeriodValues;
import org.loomap.formats.series.SeriesTable;
import org.loomap.formats.study.Revision;
import org.loomap.results.outbreak.Outbreaks;
import org.loomap.results.store.Database;
import org.loomap.results.study.Study;
import org.loomap.results.study.StudyPeriod;
import org.loomap.results.study.input.Inputs;
import org.loomap.results.study.input.SeriesTables;
import org.loomap.results.study.version.Basis;
import org.loomap.results.study.version.Change;
import org.loomap.results.study.version.CountChanges;

/** A study's series as they are now: its table, the events since, and the outbreaks that people have confirmed. */
@Singleton
final class Histories {
    private static final long KEPT_CELLS = 16_000_000;

    private final Database database;
    private final SeriesTables tables;
    private final Inputs inputs;
    private final CountChanges changes;
    private final Outbreaks outbreaks;

    /** What events made of a version, by series. A version never changes, so an event costs only its own period. */
    private final Cache<UUID, Map<String, PeriodValues>> revised = Caffeine.newBuilder()
            .maximumWeight(KEPT_CELLS)
            .<UUID, Map<String, PeriodValues>>weigher((version, series) ->
                    100 + series.values().stream().mapToInt(PeriodValues::areas).sum())
            .expireAfterAccess(Duration.ofDays(8))
            .softValues()
            .build();

    /** A period's newest version. Only the first version of a period of the table is as it was uploaded. */
    private record Newest(UUID period, String label, String tableLabel, UUID version, int number, boolean asUploaded) {}

    Histories(Database database, SeriesTables tables, Inputs inputs, CountChanges changes, Outbreaks outbreaks) {
        this.database = database;
        this.tables = tables;
        this.inputs = inputs;
        this.changes = changes;
        this.outbreaks = outbreaks;
    }

    /** Up to and with this period. Needs the study's lock. Refuses periods that cannot be placed in time. */
    SeriesTable upTo(Study study, StudyPeriod last) {
        SeriesTable table = tables.of(study.id, study.options());
        // A table without periods has no place in time beside those that events have named.
        List<Newest> periods = newest(study, -1, last.ordinal).stream()
                .filter(period -> last.label == null || !period.label.isEmpty())
                .toList();
        Timeline timeline = timeline(study.options(), table, periods);
        Map<String, Map<String, PeriodValues>> uploaded = byLabel(table);
        Map<String, List<PeriodValues>> series = new LinkedHashMap<>();
        table.series().keySet().forEach(name -> series.put(name, new ArrayList<>()));
        Map<List<Object>, BitSet> confirmed = confirmed(study, table);
        for (Newest period : periods) {
            bySeries(study, period, uploaded)
                    .forEach((name, values) -> series.computeIfAbsent(name, unused -> new ArrayList<>())
                            .add(values.labelled(period.label)
                                    .withKnown(confirmed.getOrDefault(List.of(name, period.period), new BitSet()))));
        }
        series.values().removeIf(List::isEmpty);
        if (last.label != null) {
            series.values().forEach(all -> all.sort(Comparator.comparingLong(values -> timeline.step(values.label()))));
        }
        return table.with(timeline, series);
    }

    /** For each series, how many areas have a count in each of its periods after this one. */
    Map<String, List<Integer>> reportsAfter(Study study, StudyPeriod period) {
        Map<String, Map<String, PeriodValues>> uploaded = byLabel(tables.of(study.id, study.options()));
        Map<String, List<Integer>> reports = new HashMap<>();
        for (Newest later : newest(study, period.ordinal, Integer.MAX_VALUE)) {
            bySeries(study, later, uploaded)
                    .forEach((name, values) -> reports.computeIfAbsent(name, unused -> new ArrayList<>())
                            .add((int) IntStream.range(0, values.areas())
                                    .filter(values::hasCount)
                                    .count()));
        }
        return reports;
    }

    private static Map<String, Map<String, PeriodValues>> byLabel(SeriesTable table) {
        Map<String, Map<String, PeriodValues>> byLabel = new HashMap<>();
        table.series()
                .forEach((name, all) ->
                        all.forEach(values -> byLabel.computeIfAbsent(values.label(), unused -> new LinkedHashMap<>())
                                .put(name, values)));
        return byLabel;
    }

    private Map<String, PeriodValues> bySeries(
            Study study, Newest period, Map<String, Map<String, PeriodValues>> uploaded) {
        return period.asUploaded
                ? uploaded.getOrDefault(period.tableLabel, Map.of())
                : revised(study, period, uploaded);
    }

    private List<Newest> newest(Study study, int afterOrdinal, int lastOrdinal) {
        return database.list(
                """
                select p.id, coalesce(p.label, ''), coalesce(p.table_label, ''), v.id, v.number, p.in_table and v.number = 1
                from period p
                cross join lateral (select * from data_version where period_id = p.id order by number desc limit 1) v
                where p.study_id = ? and p.ordinal > ? and p.ordinal <= ? order by p.ordinal""",
                row -> new Newest(
                        row.getObject(1, UUID.class),
                        row.getString(2),
                        row.getString(3),
                        row.getObject(4, UUID.class),
                        row.getInt(5),
                        row.getBoolean(6)),
                study.id,
                afterOrdinal,
                lastOrdinal);
    }

    private static Timeline timeline(AnalysisOptions options, SeriesTable table, List<Newest> periods) {
        List<String> labels = periods.stream()
                .map(Newest::label)
                .filter(label -> !label.isEmpty())
                .toList();
        List<String> uploaded = table.timeline().inOrder();
        if (labels.isEmpty()
                || (Set.copyOf(uploaded).containsAll(labels)
                        && uploaded.indexOf(labels.get(labels.size() - 1)) == uploaded.size() - 1)) {
            return table.timeline();
        }
        Timeline timeline = PeriodColumn.timeline(
                labels, options.has(Option.INTERVAL) ? "" : Objects.toString(options.text(Option.PERIOD), ""), options);
        timeline.spacingDoubt().ifPresent(doubt -> {
            throw InputException.usage(doubt.cause(), "Rename or delete that period");
        });
        return timeline;
    }

    /** With series, one is in a period only if the table has it there, or an event gave it a count. */
    private Map<String, PeriodValues> revised(
            Study study, Newest newest, Map<String, Map<String, PeriodValues>> uploaded) {
        Map<String, PeriodValues> bySeries = revised.getIfPresent(newest.version);
        if (bySeries != null) {
            return bySeries;
        }
        StudyPeriod period = StudyPeriod.withId(newest.period);
        Basis basis = Basis.of(period, newest.number, database);
        Map<String, PeriodValues> inTable =
                basis.inTable() ? uploaded.getOrDefault(Objects.toString(basis.tableLabel(), ""), Map.of()) : Map.of();
        Map<String, List<Change>> changed = changes.at(period.id, newest.number).stream()
                .collect(Collectors.groupingBy(Change::series, LinkedHashMap::new, Collectors.toList()));
        if (!study.options().has(Option.BY)) {
            changed.putIfAbsent("", List.of());
        }
        Map<String, PeriodValues> all = new LinkedHashMap<>(inTable);
        changed.forEach((series, ofSeries) -> {
            PeriodValues before = inTable.get(series);
            if (series.isEmpty()
                    || before != null
                    || ofSeries.stream().anyMatch(change -> !Double.isNaN(change.observed()))) {
                Revision revision = inputs.start(study, period, basis, series);
                ofSeries.forEach(change -> change.applyTo(revision));
                all.put(
                        series,
                        before == null ? revision.values() : revision.values().correcting(before));
            }
        });
        revised.put(newest.version, all);
        return all;
    }

    /** By series and period. */
    private Map<List<Object>, BitSet> confirmed(Study study, SeriesTable table) {
        Map<List<Object>, BitSet> cells = new HashMap<>();
        Ids ids = new Ids(table.map().ids());
        for (Outbreaks.Confirmed one : outbreaks.confirmed(study.id)) {
            BitSet areas = cells.computeIfAbsent(List.of(one.series(), one.period()), unused -> new BitSet());
            one.areas().forEach(id -> areas.set(ids.find(id)));
            if (one.areas().isEmpty()) {
                areas.set(0, table.atlas().size());
            }
        }
        return cells;
    }
}
