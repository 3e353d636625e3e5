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
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.counts.Counts;
import org.loomap.engine.counts.Measure;
import org.loomap.formats.InputException;
import org.loomap.formats.Option;
import org.loomap.formats.column.Ids;
import org.loomap.formats.map.Unplaced;
import org.loomap.formats.period.Timeline;
import org.loomap.formats.series.PeriodValues;
import org.loomap.formats.series.SeriesMerges;
import org.loomap.formats.series.SeriesTable;
import org.loomap.formats.study.Revision;
import org.loomap.results.outbreak.Outbreaks;
import org.loomap.results.store.Database;
import org.loomap.results.study.Study;
import org.loomap.results.study.StudyPeriod;
import org.loomap.results.study.input.Inputs;
import org.loomap.results.study.input.SeriesTables;
import org.loomap.results.study.upload.Ticks;
import org.loomap.results.study.upload.Uploads;
import org.loomap.results.study.version.Basis;
import org.loomap.results.study.version.Change;
import org.loomap.results.study.version.CountChanges;
import org.loomap.results.study.version.Parts;

/** A study's series as they are now: its table, the events since, and the outbreaks that people have confirmed. */
@Singleton
final class Histories {
    private static final long KEPT_CELLS = 16_000_000;

    private final Database database;
    private final SeriesTables tables;
    private final Inputs inputs;
    private final CountChanges changes;
    private final Outbreaks outbreaks;
    private final Uploads uploads;

    /** What events made of a version, by series. A version never changes, so an event costs only its own period. */
    private final Cache<UUID, Map<String, Revised>> revised = Caffeine.newBuilder()
            .maximumWeight(KEPT_CELLS)
            .<UUID, Map<String, Revised>>weigher((version, series) ->
                    100 + series.values().stream().mapToInt(Revised::weight).sum())
            .expireAfterAccess(Duration.ofDays(8))
            .softValues()
            .build();

    /** One series in one period, and by area when the server learnt of its changes. */
    private record Revised(PeriodValues values, Map<Integer, Parts> learnt) {
        int weight() {
            return values.areas() + values.counts().breakdown().size() + 10 * learnt.size();
        }
    }

    /** A period's newest version. Only the first version of a period of the table is as it was uploaded. */
    private record Newest(UUID period, String label, String tableLabel, UUID version, int number, boolean asUploaded) {}

    Histories(
            Database database,
            SeriesTables tables,
            Inputs inputs,
            CountChanges changes,
            Outbreaks outbreaks,
            Uploads uploads) {
        this.uploads = uploads;
        this.database = database;
        this.tables = tables;
        this.inputs = inputs;
        this.changes = changes;
        this.outbreaks = outbreaks;
    }

    /** Up to and with this period. Needs the study's lock. Refuses periods that cannot be placed in time. */
    History upTo(Study study, StudyPeriod last) {
        SeriesTable table = tables.of(study);
        // A table without periods has no place in time beside those that events have named.
        List<Newest> periods = newest(study, last.ordinal).stream()
                .filter(period -> last.label == null || !period.label.isEmpty())
                .toList();
        Timeline timeline = Ticks.timeline(
                study.options(),
                table,
                periods.stream()
                        .map(Newest::label)
                        .filter(label -> !label.isEmpty())
                        .toList());
        timeline.spacingDoubt().ifPresent(doubt -> {
            throw InputException.usage(doubt.cause(), "Rename or delete that period");
        });
        Ticks ticks = last.label == null
                ? null
                : Ticks.of(table.reporting(), timeline).orElse(null);
        Map<List<String>, Map<Integer, Parts>> learnt = new HashMap<>();
        Map<String, Map<String, PeriodValues>> uploaded = table.byLabel();
        Map<String, List<PeriodValues>> series = new LinkedHashMap<>();
        table.series().keySet().forEach(name -> series.put(name, new ArrayList<>()));
        Map<List<Object>, BitSet> confirmed = confirmed(study, table);
        for (Newest period : periods) {
            bySeries(study, period, uploaded, ticks).forEach((name, one) -> {
                series.computeIfAbsent(name, unused -> new ArrayList<>())
                        .add(one.values
                                .labelled(period.label)
                                .withKnown(confirmed.getOrDefault(List.of(name, period.period), new BitSet())));
                if (!one.learnt.isEmpty()) {
                    learnt.put(List.of(name, period.label), one.learnt);
                }
            });
        }
        series.values().removeIf(List::isEmpty);
        if (last.label != null) {
            series.values().forEach(all -> all.sort(Comparator.comparingLong(values -> timeline.step(values.label()))));
        }
        boolean isPast = ticks != null && last.ordinal < uploads.present(study).ordinal;
        long end = ticks != null && isPast ? ticks.last(Objects.requireNonNull(last.label)) : Long.MAX_VALUE;
        return new History(
                table.with(timeline, series),
                new SeriesMerges(study.options()),
                ticks,
                uploads.feeds(study.id),
                learnt,
                end);
    }

    private Map<String, Revised> bySeries(
            Study study, Newest period, Map<String, Map<String, PeriodValues>> uploaded, @Nullable Ticks ticks) {
        return period.asUploaded
                ? unrevised(uploaded.getOrDefault(period.tableLabel, Map.of()))
                : revised(study, period, uploaded, ticks == null ? 0 : ticks.last(period.label));
    }

    private static Map<String, Revised> unrevised(Map<String, PeriodValues> bySeries) {
        Map<String, Revised> all = new LinkedHashMap<>();
        bySeries.forEach((name, values) -> all.put(name, new Revised(values, Map.of())));
        return all;
    }

    private List<Newest> newest(Study study, int lastOrdinal) {
        return database.list(
                """
                select p.id, coalesce(p.label, ''), coalesce(p.table_label, ''), v.id, v.number, p.in_table and v.number = 1
                from period p
                cross join lateral (select * from data_version where period_id = p.id order by number desc limit 1) v
                where p.study_id = ?  and p.ordinal <= ? order by p.ordinal""",
                row -> new Newest(
                        row.getObject(1, UUID.class),
                        row.getString(2),
                        row.getString(3),
                        row.getObject(4, UUID.class),
                        row.getInt(5),
                        row.getBoolean(6)),
                study.id,
                lastOrdinal);
    }

    /** With series, one is in a period only if the table has it there, or an event gave it a count. */
    private Map<String, Revised> revised(
            Study study, Newest newest, Map<String, Map<String, PeriodValues>> uploaded, long lastTick) {
        Map<String, Revised> bySeries = revised.getIfPresent(newest.version);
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
        Map<String, Revised> all = unrevised(inTable);
        changed.forEach((series, ofSeries) -> {
            PeriodValues before = inTable.get(series);
            if (series.isEmpty()
                    || before != null
                    || ofSeries.stream().anyMatch(change -> !Double.isNaN(change.observed()))) {
                Revision revision = inputs.start(study, period, basis, series);
                List<Parts> parts = Parts.in(before == null ? Counts.of(study.areas) : before.counts());
                Map<Integer, Parts> learnt = new HashMap<>();
                Counts unplaced = before == null ? Unplaced.NONE : before.unplaced();
                for (Change change : ofSeries) {
                    if (change.isUnplaced()) {
                        unplaced = Parts.dividing(
                                Counts.of(1).with(Measure.CASES, new double[] {change.observed()}),
                                List.of(change.parts()),
                                lastTick);
                        learnt.put(study.areas, change.learnt());
                    }
                    change.applyTo(revision);
                    int area = revision.base().indexOf(change.area());
                    if (area < 0) {
                        continue;
                    }
                    parts.set(area, change.parts());
                    if (!change.learnt().all().isEmpty()) {
                        learnt.put(area, change.learnt());
                    }
                }
                PeriodValues values =
                        before == null ? revision.values() : revision.values().correcting(before);
                Counts divided = Parts.dividing(values.counts(), parts, lastTick);
                all.put(series, new Revised(values.with(divided, unplaced), learnt));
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
