package org.loomap.formats.signal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.result.Detection;
import org.loomap.engine.result.Signal;
import org.loomap.engine.result.Total;
import org.loomap.engine.result.Warning;
import org.loomap.formats.Json;
import org.loomap.formats.Surface;
import org.loomap.formats.Text;
import org.loomap.formats.WarningValues;
import org.loomap.formats.output.Digits;
import org.loomap.formats.place.Circle;
import org.loomap.formats.series.SeriesOutline;

/** The answer of {@code detect} for all the series of a table. The command and the server write it with this class. */
public final class SignalDocument {
    private final SeriesOutline outline;
    private final List<Detection> detections;
    private final Map<String, Integer> indexOf = new HashMap<>();

    /** There is a detection for each of the outline's series, in its order. */
    public SignalDocument(SeriesOutline outline, List<Detection> detections) {
        if (detections.size() != outline.series().size()) {
            throw new IllegalArgumentException("each series needs one detection");
        }
        this.outline = outline;
        this.detections = List.copyOf(detections);
        for (int area = 0; area < outline.ids().size(); area++) {
            indexOf.put(outline.ids().get(area), area);
        }
    }

    public SeriesOutline outline() {
        return outline;
    }

    public Detection detection(int series) {
        return detections.get(series);
    }

    /** By period, and within one the strongest first. */
    public List<SignalRow> signals(int series) {
        return detections.get(series).signals().stream()
                .map(signal -> SignalRow.of(outline.seriesName(series), signal, names(signal), circle(signal)))
                .toList();
    }

    /** Series by series. */
    public List<SignalRow> signals() {
        List<SignalRow> all = new ArrayList<>();
        for (int series = 0; series < detections.size(); series++) {
            all.addAll(signals(series));
        }
        return all;
    }

    /** Those about the input, and then the model's. One that several series share is given once. */
    public List<Warning> warnings() {
        return outline.warningsWith(detections.stream().map(Detection::warnings).toList());
    }

    public Map<String, @Nullable Object> members(Surface surface) {
        List<Object> tested = new ArrayList<>();
        for (int series = 0; series < detections.size(); series++) {
            for (Total total : detections.get(series).tested()) {
                tested.add(members(outline.seriesName(series), total));
            }
        }
        Map<String, @Nullable Object> members = Json.members(
                "signals", signals().stream().map(SignalRow::members).toList(),
                "tested", tested,
                "interval", Text.label(outline.interval()),
                "settings", outline.options().toMap());
        members.putAll(new WarningValues(warnings()).members(surface));
        return members;
    }

    public String json(Surface surface) {
        return Json.pretty(members(surface));
    }

    public String csv() {
        return SignalRow.csv(signals().stream().map(SignalRow::members).toList());
    }

    /** A few lines for a terminal. */
    public String text() {
        return new SignalText(this).toString();
    }

    private List<String> names(Signal signal) {
        Circle circle = circle(signal);
        return circle != null && outline.sites().personal()
                ? List.of(circle.asName())
                : signal.areas().stream()
                        .map(id -> outline.names().get(index(id)).isEmpty()
                                ? id
                                : outline.names().get(index(id)))
                        .toList();
    }

    private @Nullable Circle circle(Signal signal) {
        return outline.sites().isEmpty() || signal.areas().isEmpty()
                ? null
                : Circle.around(signal.areas().stream()
                        .map(id -> outline.sites().circles().get(index(id)))
                        .toList());
    }

    private int index(String id) {
        return Objects.requireNonNull(indexOf.get(id));
    }

    private static Map<String, @Nullable Object> members(@Nullable String series, Total total) {
        return Json.members(
                "series", series,
                "period", SignalRow.labelOrNull(total.period()),
                "reported", total.reported(),
                "complete", Digits.of(total.complete()),
                "observed", Digits.given(total.observed()),
                "predicted", Digits.of(total.predicted()),
                "lower", Digits.of(total.lower()),
                "upper", Digits.of(total.upper()));
    }
}
