package org.loomap.results.outbreak;

import jakarta.inject.Singleton;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.Json;
import org.loomap.formats.series.SeriesMerges;
import org.loomap.formats.series.SeriesTable;
import org.loomap.results.store.Database;

/** Carries a study's outbreaks across a change of its settings, series or map. Needs the alert rule's lock. */
@Singleton
public final class Continuity {
    /** An area with more than this share of a rise's cases is one of its centres. */
    private static final double FOCUS = 0.2;

    private final Database database;

    Continuity(Database database) {
        this.database = database;
    }

    /** A signal may now be missing because of the settings, so that alone no longer ends those that go on. */
    public void settingsChanged(UUID study) {
        database.update("update outbreak set outlived_settings = true where study_id = ? and not ended", study);
    }

    /**
     * A stray spelling has no past, so its first cases are a rise everywhere even if they are in one place. Merged, they will
     * be a signal of that place, which is then no new outbreak.
     *
     * @param counts before the series is merged
     */
    public void localise(UUID study, String series, SeriesTable counts) {
        for (UUID outbreak : database.list(
                "select id from outbreak where study_id = ? and series = ? and areas = '{}'",
                row -> row.getObject(1, UUID.class),
                study,
                series)) {
            List<String> labels = database.list(
                    "select coalesce(label, '') from outbreak_cell join period p on p.id = period_id where outbreak_id = ?",
                    row -> row.getString(1),
                    outbreak);
            double[] cases = new double[counts.atlas().size()];
            counts.series().getOrDefault(series, List.of()).stream()
                    .filter(values -> labels.contains(values.label()))
                    .forEach(values -> Arrays.setAll(
                            cases,
                            area -> cases[area]
                                    + (values.hasCount(area) ? values.counts().cases(area) : 0)));
            double all = Arrays.stream(cases).sum();
            int[] foci = IntStream.range(0, cases.length)
                    .filter(area -> cases[area] > FOCUS * all)
                    .toArray();
            if (2 * Arrays.stream(foci).mapToDouble(area -> cases[area]).sum() > all) {
                String[] areas =
                        Arrays.stream(foci).mapToObj(counts.map().ids()::get).toArray(String[]::new);
                database.update("update outbreak set areas = ? where id = ?", areas, outbreak);
                database.update("update outbreak_cell set areas = ? where outbreak_id = ?", areas, outbreak);
            }
        }
    }

    /** Each goes to the series that now has its cases, and back when a merge is undone. */
    public void follow(UUID study, SeriesMerges merges) {
        for (String own : database.list(
                "select distinct coalesce(own_series, series) from outbreak where study_id = ?",
                row -> row.getString(1),
                study)) {
            database.update(
                    "update outbreak set series = ?, own_series = nullif(?, ?) where study_id = ? and coalesce(own_series, series) = ?",
                    merges.into(own),
                    own,
                    merges.into(own),
                    study,
                    own);
        }
        database.update(
                "delete from tested_period t using period p where p.id = t.period_id and p.study_id = ? and t.series = any(?)",
                study,
                merges.sources().toArray(String[]::new));
    }

    /** The areas of those that go on, or that a signal in the periods from this ordinal on could belong to. */
    public List<String> areasInUse(UUID study, int firstOrdinal) {
        return database.list("""
                select distinct unnest(c.areas) from outbreak o join outbreak_cell c on c.outbreak_id = o.id
                join period p on p.id = c.period_id where o.study_id = ? and (not o.ended or p.ordinal >= ?) order by 1""", row -> row.getString(1), study, firstOrdinal);
    }

    /** Onto a new map, on which each area has these successors. */
    public void move(UUID study, Map<String, List<String>> successors, UnaryOperator<String> names) {
        UnaryOperator<List<String>> moved = areas -> areas.stream()
                .flatMap(area -> successors.getOrDefault(area, List.of()).stream())
                .distinct()
                .toList();
        record Cell(UUID outbreak, UUID period, List<String> areas) {}
        for (Cell cell : database.list(
                "select outbreak_id, c.period_id, c.areas from outbreak_cell c join outbreak o on o.id = outbreak_id where study_id = ?",
                row -> new Cell(row.getObject(1, UUID.class), row.getObject(2, UUID.class), Outbreaks.texts(row, 3)),
                study)) {
            List<String> areas = moved.apply(cell.areas);
            if (!areas.equals(cell.areas)) {
                // Without areas it would stand for the whole map.
                database.update(
                        "delete from outbreak_cell where outbreak_id = ? and period_id = ?",
                        cell.outbreak,
                        cell.period);
                if (!areas.isEmpty()) {
                    database.update(
                            "insert into outbreak_cell values (?, ?, ?)",
                            cell.outbreak,
                            cell.period,
                            areas.toArray(String[]::new));
                }
            }
        }
        record Last(UUID outbreak, List<String> areas, String signals) {}
        for (Last last : database.list(
                "select id, areas, signals from outbreak where study_id = ?",
                row -> new Last(row.getObject(1, UUID.class), Outbreaks.texts(row, 2), row.getString(3)),
                study)) {
            List<String> areas = moved.apply(last.areas);
            if (!areas.isEmpty() && !areas.equals(last.areas)) {
                List<Map<String, @Nullable Object>> signals = Outbreaks.members(last.signals);
                for (Map<String, @Nullable Object> signal : signals) {
                    List<String> own = moved.apply(Json.array(signal.get("areas")).stream()
                            .map(String::valueOf)
                            .toList());
                    if (!own.isEmpty()) {
                        signal.put("areas", own);
                        signal.put("names", own.stream().map(names).toList());
                    }
                }
                // Other borders hold other cases, which is no correction of the old ones.
                database.update(
                        "update outbreak set areas = ?, signals = ?, cases = 0 where id = ?",
                        areas.toArray(String[]::new),
                        Json.compact(signals),
                        last.outbreak);
            }
        }
    }
}
