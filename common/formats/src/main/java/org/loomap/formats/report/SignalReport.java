package org.loomap.formats.report;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.input.Series;
import org.loomap.formats.Json;
import org.loomap.formats.series.SeriesOutline;
import org.loomap.formats.signal.SignalDocument;
import org.loomap.formats.signal.SignalFigures;
import org.loomap.formats.signal.SignalRow;
import org.loomap.formats.signal.Unfinished;
import org.loomap.views.Assets;

/** The answer of {@code detect} as one HTML file that needs no network, and is made to be passed on. */
public final class SignalReport {
    private SignalReport() {}

    /** The map is from {@link Figures#map}, and the counts are the tested series by their index. */
    public static String html(
            String title,
            Instant made,
            Map<String, @Nullable Object> map,
            SignalDocument document,
            IntFunction<Series> counts) {
        SeriesOutline outline = document.outline();
        Discretion discretion = new Discretion(outline);
        List<Map<String, @Nullable Object>> figures = IntStream.range(
                        0, outline.series().size())
                .mapToObj(series ->
                        discretion.of(SignalFigures.of(document, series, Unfinished.of(counts.apply(series)))))
                .toList();
        List<Map<String, @Nullable Object>> signals = figures.stream()
                .flatMap(figure -> Json.array(figure.get("signals")).stream())
                .map(Json::object)
                .toList();
        return Report.page(
                Assets.SIGNALS_REPORT,
                title,
                Json.members(
                        "title", title,
                        "made", Report.minute(made),
                        "map", map,
                        "names", outline.names(),
                        "series", figures,
                        "band", discretion.band,
                        "csv", SignalRow.csv(signals),
                        "warnings", discretion.warnings(),
                        "settings", discretion.settings()));
    }
}
