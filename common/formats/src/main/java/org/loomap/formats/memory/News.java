package org.loomap.formats.memory;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.Json;
import org.loomap.formats.Surface;
import org.loomap.formats.output.TerminalPage;
import org.loomap.formats.series.SeriesOutline;
import org.loomap.formats.signal.Finding;
import org.loomap.formats.signal.SignalDocument;
import org.loomap.formats.signal.SignalRow;
import org.loomap.formats.signal.SignalWords;
import org.loomap.formats.watch.Course;

/** The part of an answer that nobody has been told, the rarest first. */
public final class News {
    /** What each of its signals has besides the usual, in CSV and JSON. */
    public static final String MEMBER = "news";

    /** @param word in CSV and JSON */
    private record Kind(String word, String heading) {}

    private record Item(Kind kind, List<SignalRow> signals) {}

    private static final Map<Course.Kind, Kind> KINDS = Map.of(
            Course.Kind.BEGINS, new Kind("new", "New"),
            Course.Kind.GROWS, new Kind("grown", "It has grown"),
            Course.Kind.RETURNS, new Kind("back", "It is back"));

    private final SignalDocument whole;
    private final List<Item> items;

    News(SignalDocument whole, List<Course.Change> changes) {
        this.whole = whole;
        items = changes.stream()
                .map(change -> new Item(
                        Objects.requireNonNull(KINDS.get(change.kind())),
                        Objects.requireNonNull(change.sighting()).signals()))
                .sorted(Comparator.comparingDouble(item -> item.signals.get(0).p()))
                .toList();
    }

    static boolean isOne(Course.Change change) {
        return KINDS.containsKey(change.kind());
    }

    /** Empty if there is none. */
    public String text() {
        SeriesOutline outline = whole.outline();
        List<TerminalPage.Block> blocks = new ArrayList<>();
        for (Item item : items) {
            SignalRow first = item.signals.get(0);
            blocks.add(new TerminalPage.Heading(
                    item.kind.heading + ": " + (first.series() == null ? "" : first.series() + ", ") + first.period()));
            Finding.among(item.signals)
                    .forEach(finding -> blocks.add(new TerminalPage.Paragraph(
                            SignalWords.paragraph(finding, outline.ids().size(), outline.interval()), false)));
        }
        return TerminalPage.text(blocks);
    }

    public String csv() {
        return SignalRow.csv(signals(), MEMBER);
    }

    public String json() {
        Map<String, @Nullable Object> members = whole.members(Surface.COMMAND_LINE);
        members.put("signals", signals());
        return Json.pretty(members);
    }

    private List<Map<String, @Nullable Object>> signals() {
        List<Map<String, @Nullable Object>> signals = new ArrayList<>();
        for (Item item : items) {
            for (SignalRow signal : item.signals) {
                Map<String, @Nullable Object> members = signal.members();
                members.put(MEMBER, item.kind.word);
                signals.add(members);
            }
        }
        return signals;
    }
}
