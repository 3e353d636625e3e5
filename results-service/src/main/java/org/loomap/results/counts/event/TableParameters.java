package org.loomap.results.counts.event;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.Option;
import org.loomap.results.http.Members;

/**
 * What is said beside a table of counts.
 *
 * @param findsPeriod the table's own column of periods is to be used if it has one, and {@code period} only if not
 * @param reading the columns and the way to read them, where the study's or the usual ones do not fit
 */
public record TableParameters(
        @Nullable String eventId,
        @Nullable String period,
        boolean findsPeriod,
        Layout layout,
        @Nullable String mode,
        CountsEvent.Timing timing,
        AnalysisOptions reading) {
    private static final List<String> READING =
            List.of("id", "observed", "expected", "trials", "sheet", "encoding", "decimal");
    private static final List<String> KNOWN = Stream.of(
                    List.of("event_id", "period", "find_period", "layout", "mode", "period_column", "skip_unmatched"),
                    CountsEvent.Timing.MEMBERS,
                    READING)
            .flatMap(List::stream)
            .toList();

    /** Whether the table is read as the study's was, or has a plain row for each area and period. */
    public enum Layout {
        AUTO,
        STUDY,
        PLAIN
    }

    public static TableParameters of(Map<String, List<String>> given) {
        Findings findings = new Findings();
        Map<String, @Nullable Object> single = new LinkedHashMap<>();
        given.forEach(
                (key, values) -> single.put(key, values.size() == 1 ? Objects.toString(values.get(0), "") : values));
        Members members = new Members("the request", single, KNOWN, findings);
        Map<String, @Nullable Object> reading = new HashMap<>();
        READING.forEach(key -> reading.put(key, unlessEmpty(members.name(key))));
        reading.put(Option.PERIOD.key(), unlessEmpty(members.name("period_column")));
        reading.put(Option.SKIP_UNMATCHED.key(), members.isOn("skip_unmatched") ? Boolean.TRUE : null);
        String eventId = unlessEmpty(members.name("event_id"));
        String period = members.name("period");
        String mode = unlessEmpty(members.name("mode"));
        Layout layout = members.choice("layout", Layout.AUTO);
        boolean findsPeriod = members.isOn("find_period");
        CountsEvent.Timing timing = CountsEvent.Timing.in(members);
        findings.refuseIfProblems();
        return new TableParameters(eventId, period, findsPeriod, layout, mode, timing, AnalysisOptions.of(reading));
    }

    private static @Nullable String unlessEmpty(@Nullable String text) {
        return text == null || text.isEmpty() ? null : text;
    }
}
