package org.loomap.formats.series;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.InputException;
import org.loomap.formats.Option;
import org.loomap.formats.Text;

/** The settings that {@code --per-series} gives single series: {@code NAME:alarm-rate=0.2,min-cases=3}. */
public final class SeriesSettings {
    private static final List<Option> OWN = List.of(Option.ALARM_RATE, Option.MIN_CASES, Option.LONGEST);

    private SeriesSettings() {}

    /** The options as they hold for one series. */
    public static AnalysisOptions of(String series, AnalysisOptions options) {
        return options.overriddenBy(given(options).getOrDefault(series, AnalysisOptions.NONE));
    }

    /** By series. Refuses what is malformed. */
    static Map<String, AnalysisOptions> given(AnalysisOptions options) {
        Map<String, AnalysisOptions> bySeries = new LinkedHashMap<>();
        for (String text : options.list(Option.PER_SERIES)) {
            // A name may itself hold a colon.
            int colon = text.lastIndexOf(':');
            if (colon <= 0 || !options.has(Option.BY)) {
                throw refusal(text, options.has(Option.BY) ? "names no series" : "needs " + Option.BY.flag());
            }
            for (String setting : text.substring(colon + 1).split(",", -1)) {
                String[] sides = setting.split("=", 2);
                Option option = OWN.stream()
                        .filter(own -> sides.length == 2
                                && own.key().equals(sides[0].strip().replace('-', '_')))
                        .findAny()
                        .orElseThrow(() -> refusal(text, "cannot set " + Text.quoted(setting)));
                bySeries.merge(
                        Text.trimmed(text.substring(0, colon)),
                        AnalysisOptions.of(Map.of(option.key(), sides[1])),
                        AnalysisOptions::overriddenBy);
            }
        }
        return bySeries;
    }

    private static InputException refusal(String text, String predicate) {
        return InputException.usage(
                Option.PER_SERIES.flag() + " " + Text.quoted(text) + " " + predicate,
                "Give one series and any of its three settings, as in measles:alarm-rate=0.2,min-cases=2,longest=4");
    }
}
