package org.loomap.formats.cases;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.counts.Dimension;
import org.loomap.engine.input.Reporting;
import org.loomap.formats.Csv;
import org.loomap.formats.Json;
import org.loomap.formats.period.Timeline;
import org.loomap.formats.table.Table;

/**
 * The cases of a line list. Signals come to it as their JSON members, so that neither the engine, a server nor a report
 * need ever hold an id.
 *
 * @param given the list as it came; null on a server, which keeps no rows
 * @param cases in the order of its rows
 */
public record CaseList(@Nullable Table given, List<Case> cases, Timeline timeline, Reporting reporting) {
    /** Those that the signal counts: in its areas, periods and group, and known in the tested period. */
    public List<Case> of(Map<String, @Nullable Object> signal) {
        String series = Objects.toString(signal.get("series"), "");
        Set<Object> areas = new HashSet<>(Json.array(signal.get("areas")));
        Map<String, @Nullable Object> within = Json.object(signal.get("within"));
        long since = step(signal.get("since"));
        long until = step(signal.get("until"));
        long tested = step(signal.get("period"));
        return cases.stream()
                .filter(one -> one.step() >= since
                        && one.step() <= until
                        && one.series().equals(series))
                .filter(one -> (areas.isEmpty() || areas.contains(one.area())) && isIn(within, one))
                .filter(one -> wasKnown(one, tested))
                .toList();
    }

    /** Whether it became known in the signal's period, and so was on no list of the period before. */
    public boolean isNew(Case one, Map<String, @Nullable Object> signal) {
        long tested = step(signal.get("period"));
        Long known = one.known();
        return known == null ? one.step() == tested : known >= reporting.firstTick(timeline.interval(), tested);
    }

    /** A row for each case of each signal, which are numbered from 1 in this order. */
    public String csv(List<Map<String, @Nullable Object>> signals) {
        Table rows = Objects.requireNonNull(given);
        List<String> own = Stream.of("signal", "signal_series", "signal_period", "new")
                .map(title -> Stream.iterate(title, taken -> taken + "_")
                        .filter(free -> !rows.header().contains(free))
                        .findFirst()
                        .orElseThrow())
                .toList();
        Csv csv = new Csv()
                .row(Stream.concat(own.stream(), rows.header().stream()).toList());
        for (int k = 0; k < signals.size(); k++) {
            Map<String, @Nullable Object> signal = signals.get(k);
            for (Case one : of(signal)) {
                List<@Nullable Object> cells = new ArrayList<>(Arrays.<@Nullable Object>asList(
                        k + 1, signal.get("series"), signal.get("period"), isNew(one, signal)));
                IntStream.range(0, rows.header().size()).forEach(column -> cells.add(rows.cell(one.row(), column)));
                csv.row(cells);
            }
        }
        return csv.toString();
    }

    private boolean wasKnown(Case one, long tested) {
        Long known = one.known();
        return known == null
                || known
                        <= Math.min(
                                reporting.lastTick(timeline.interval(), tested),
                                reporting.finalTick(timeline.interval(), one.step()));
    }

    private static boolean isIn(Map<String, @Nullable Object> within, Case one) {
        return within.entrySet().stream()
                .allMatch(group -> Json.array(group.getValue()).stream()
                        .anyMatch(value -> Dimension.valueKey(String.valueOf(value))
                                .equals(Dimension.valueKey(one.groups().getOrDefault(group.getKey(), "")))));
    }

    private long step(@Nullable Object label) {
        return label == null ? 0 : timeline.step(label.toString());
    }
}
