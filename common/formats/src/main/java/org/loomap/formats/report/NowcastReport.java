package org.loomap.formats.report;

import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.loomap.engine.input.Series;
import org.loomap.engine.result.Warning;
import org.loomap.formats.Json;
import org.loomap.formats.nowcast.NowcastDocument;
import org.loomap.formats.nowcast.NowcastFigures;
import org.loomap.formats.nowcast.NowcastText;
import org.loomap.formats.series.SeriesOutline;
import org.loomap.formats.signal.SignalWords;
import org.loomap.views.Assets;

/** The answer of {@code nowcast} as one HTML file that needs no network. */
public final class NowcastReport {
    private NowcastReport() {}

    /** The series are those that the document is about, in its order. */
    public static String html(String title, Instant made, NowcastDocument document, List<Series> series) {
        SeriesOutline outline = document.outline();
        return Report.page(
                Assets.NOWCAST_REPORT,
                title,
                Json.members(
                        "title", title,
                        "made", Report.minute(made),
                        "meaning", NowcastText.meaning(document),
                        "unit", SignalWords.unit(outline.interval()),
                        "sum", document.settings().sum(),
                        "ids", outline.ids(),
                        "names", outline.names(),
                        "series",
                                IntStream.range(0, series.size())
                                        .mapToObj(index -> NowcastFigures.of(document, index, series.get(index)))
                                        .toList(),
                        "csv", document.csv(),
                        "warnings",
                                outline.warnings().stream().map(Warning::text).toList(),
                        "settings", document.options().toMap()));
    }
}
