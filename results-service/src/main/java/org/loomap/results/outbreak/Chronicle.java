package org.loomap.results.outbreak;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.input.Interval;
import org.loomap.formats.signal.Finding;
import org.loomap.formats.signal.SignalRow;
import org.loomap.formats.watch.Spans;
import org.loomap.results.store.Database;

/** All outbreaks and standing signals of one series. */
public final class Chronicle {
    private final List<UUID> periods;
    private final List<String> labels;

    /** Those that were followed to their end come first, and the oldest of them. */
    private final Map<UUID, Spell> outbreaks = new LinkedHashMap<>();

    /** Oldest first. */
    private final List<Spell> findings;

    /** Must be called in a transaction. The series is empty in a study without any. */
    public Chronicle(Database database, UUID study, String series) {
        List<Map.Entry<UUID, String>> all = database.list(
                "select id, coalesce(label, '') from period where study_id = ? order by ordinal",
                row -> Map.entry(row.getObject(1, UUID.class), row.getString(2)),
                study);
        periods = all.stream().map(Map.Entry::getKey).toList();
        labels = all.stream().map(Map.Entry::getValue).toList();
        record Cell(UUID outbreak, String signals, int period, List<String> areas) {}
        for (Cell cell : database.list(
                """
                select o.id, o.signals, c.period_id, c.areas from outbreak o join outbreak_cell c on c.outbreak_id = o.id
                where o.study_id = ? and o.series = ? and c.period_id = any(?)
                order by coalesce(o.ending in ('MERGED', 'WITHDRAWN', 'PAST'), false), o.position""",
                row -> new Cell(
                        row.getObject(1, UUID.class),
                        row.getString(2),
                        periods.indexOf(row.getObject(3, UUID.class)),
                        Outbreaks.texts(row, 4)),
                study,
                series,
                periods.toArray(UUID[]::new))) {
            outbreaks
                    .computeIfAbsent(
                            cell.outbreak, unused -> new Spell(new TreeMap<>(), OutbreakRows.signals(cell.signals)))
                    .cells()
                    .put(cell.period, Set.copyOf(cell.areas));
        }
        findings = database
                .list(
                        """
                        select t.period_id, t.signals::text from tested_period t join period p on p.id = t.period_id
                        where p.id = any(?) and t.series = ? and json_array_length(t.signals) > 0 order by p.ordinal""",
                        row -> findings(
                                periods.indexOf(row.getObject(1, UUID.class)), OutbreakRows.signals(row.getString(2))),
                        periods.toArray(UUID[]::new),
                        series)
                .stream()
                .flatMap(List::stream)
                .toList();
    }

    /** Without those that have lost all their periods. */
    public Map<UUID, Spell> outbreaks() {
        return outbreaks;
    }

    public List<Spell> findings() {
        return findings;
    }

    /** The signals that are in no outbreak, such as a replay's. */
    public List<Spell> unfollowed(Interval interval) {
        return Spell.joined(
                findings.stream()
                        .filter(finding -> outbreakOf(finding).isEmpty())
                        .toList(),
                Spans.lull(interval));
    }

    /** Empty for the one period of a table without any. */
    public String label(int period) {
        return labels.get(period);
    }

    UUID id(int period) {
        return periods.get(period);
    }

    Optional<UUID> outbreakOf(Spell finding) {
        // A dismissed outbreak shares its periods with the one that has spread from it.
        return outbreaks.keySet().stream()
                .filter(id ->
                        Objects.requireNonNull(outbreaks.get(id)).signals().containsAll(finding.signals()))
                .findFirst()
                .or(() -> outbreaks.entrySet().stream()
                        .filter(outbreak -> outbreak.getValue().meets(finding, 0))
                        .map(Map.Entry::getKey)
                        .findFirst());
    }

    /** A period that has been renamed since counts as the tested one. */
    private List<Spell> findings(int tested, List<SignalRow> signals) {
        return Finding.among(signals.stream().map(SignalRow::passedOn).toList()).stream()
                .map(finding -> {
                    int until = atMost(tested, finding.first().until());
                    NavigableMap<Integer, Set<String>> cells = new TreeMap<>();
                    IntStream.rangeClosed(atMost(until, finding.first().since()), until)
                            .forEach(period -> cells.put(period, Set.copyOf(finding.areas())));
                    return new Spell(cells, finding.parts());
                })
                .toList();
    }

    private int atMost(int last, @Nullable String label) {
        int period = labels.indexOf(Objects.toString(label, ""));
        return period < 0 ? last : Math.min(last, period);
    }
}
