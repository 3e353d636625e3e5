package org.loomap.formats.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.result.Detection;
import org.loomap.engine.result.Signal;
import org.loomap.engine.result.Total;
import org.loomap.engine.result.Warning;
import org.loomap.formats.Json;
import org.loomap.formats.Text;
import org.loomap.formats.output.Digits;

/** One series' answer for the drawing code, as {@link Json} values. See signals.d.ts; the shape is not public. */
public final class SignalFigures {
    /** Of the curve of a signal before the last tested period: a long replay may have thousands of those. */
    private static final int EARLIER_CURVE = 80;

    private static final int DRAWN_DIGITS = 4;

    private SignalFigures() {}

    public static Map<String, @Nullable Object> of(SignalDocument document, int series) {
        return of(document, series, Unfinished.NONE);
    }

    /** With the predicted final counts of the periods that were unfinished at the last test. */
    public static Map<String, @Nullable Object> of(SignalDocument document, int series, Unfinished unfinished) {
        Detection detection = document.detection(series);
        ToLongFunction<String> step = document.outline()::step;
        String last = detection.tested().get(detection.tested().size() - 1).period();
        List<SignalRow> rows = document.signals(series);
        List<Object> signals = new ArrayList<>();
        for (int k = 0; k < rows.size(); k++) {
            List<Total> curve = detection.signals().get(k).curve();
            int skipped = detection.signals().get(k).period().equals(last) ? 0 : curve.size() - EARLIER_CURVE;
            Map<String, @Nullable Object> members = rows.get(k).members();
            Signal signal = detection.signals().get(k);
            Unfinished own = signal.period().equals(last) && signal.within().isEmpty() ? unfinished : Unfinished.NONE;
            members.put(
                    "curve",
                    curve(curve.stream().skip(Math.max(0, skipped)), step, period -> own.in(period, signal.areas())));
            signals.add(members);
        }
        return Json.members(
                "series", document.outline().seriesName(series),
                "interval", Text.label(document.outline().interval()),
                "alarm_rate", Digits.of(document.outline().settings(series).alarmRate()),
                "totals", curve(totals(detection).stream(), step, period -> unfinished.in(period, List.of())),
                "first_tested", detection.history().size(),
                "signals", signals,
                "observed",
                        detection.areas().stream()
                                .map(area -> area.reported() == 0 ? null : Digits.given(area.observed()))
                                .toList(),
                "predicted",
                        detection.areas().stream()
                                .map(area -> Digits.of(area.predicted(), DRAWN_DIGITS))
                                .toList(),
                "warnings", detection.warnings().stream().map(Warning::text).toList());
    }

    /** The whole map in every period, oldest first. */
    public static List<Total> totals(Detection detection) {
        return Stream.concat(detection.history().stream(), detection.tested().stream())
                .toList();
    }

    public static List<?> curve(Stream<Total> totals, ToLongFunction<String> step) {
        return curve(totals, step, period -> null);
    }

    public static List<?> curve(
            Stream<Total> totals, ToLongFunction<String> step, Function<String, @Nullable Object> finalCount) {
        return totals.map(total -> Arrays.<@Nullable Object>asList(
                        SignalRow.labelOrNull(total.period()),
                        step.applyAsLong(total.period()),
                        total.reported(),
                        Digits.given(total.observed()),
                        Digits.of(total.predicted(), DRAWN_DIGITS),
                        Digits.of(total.lower(), DRAWN_DIGITS),
                        Digits.of(total.upper(), DRAWN_DIGITS),
                        Digits.of(total.complete(), DRAWN_DIGITS),
                        finalCount.apply(total.period())))
                .toList();
    }
}
