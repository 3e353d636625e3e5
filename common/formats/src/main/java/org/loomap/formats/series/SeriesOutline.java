package org.loomap.formats.series;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.input.DetectSettings;
import org.loomap.engine.input.Interval;
import org.loomap.engine.result.Warning;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.InputException;
import org.loomap.formats.Json;
import org.loomap.formats.Option;
import org.loomap.formats.Surface;
import org.loomap.formats.Text;
import org.loomap.formats.WarningValues;
import org.loomap.formats.place.Sites;

/**
 * The light part of a {@link SeriesInput}: all that the writers need of it.
 *
 * @param names of the areas; empty where there is none
 * @param sites of the areas, if they are points
 * @param series the names of those that are tested; one empty name without {@code --by}
 * @param steps of each period, by its label
 * @param options with every setting spelt out, so that they repeat the run
 * @param warnings about the input
 */
public record SeriesOutline(
        List<String> ids,
        List<String> names,
        Sites sites,
        List<String> series,
        Interval interval,
        Map<String, Long> steps,
        AnalysisOptions options,
        List<Warning> warnings) {
    private static final int FORMAT = 1;

    /** Refuses a value that is out of range. */
    public static DetectSettings settings(AnalysisOptions options, Interval interval) {
        if (whole(options, Option.HIDE_BELOW, 2) < 2) {
            throw InputException.usage("--hide-below hides nothing unless it is 2 or more", "Give a number such as 5");
        }
        try {
            DetectSettings usual = DetectSettings.defaults(interval);
            return usual.withAlarmRate(Double.parseDouble(options.textOrDefault(Option.ALARM_RATE)))
                    .withSeed(Long.parseLong(options.textOrDefault(Option.SEED)))
                    .withHistory(whole(options, Option.HISTORY, usual.history()))
                    .withMinCases(whole(options, Option.MIN_CASES, usual.minCases()))
                    .withLongest(whole(options, Option.LONGEST, usual.longest()));
        } catch (IllegalArgumentException e) {
            throw InputException.usage(String.valueOf(e.getMessage()), "See loomap detect --help");
        }
    }

    /** The warning, as said of these series. */
    public static Warning about(List<String> series, Warning warning) {
        return WarningValues.prefixed(Text.printable(Text.some(series)) + ": ", warning);
    }

    /** Those about the input, and then these of each series. One that several series share is given once. */
    public List<Warning> warningsWith(List<List<Warning>> ofSeries) {
        Map<Warning, List<String>> concerned = new LinkedHashMap<>();
        for (int index = 0; index < ofSeries.size(); index++) {
            for (Warning warning : ofSeries.get(index)) {
                concerned.computeIfAbsent(warning, unused -> new ArrayList<>()).add(series.get(index));
            }
        }
        List<Warning> all = new ArrayList<>(warnings);
        concerned.forEach((warning, some) -> all.add(some.size() == series.size() ? warning : about(some, warning)));
        return all;
    }

    /** Of a series that has none of its own. */
    public DetectSettings settings() {
        return settings(options, interval);
    }

    public DetectSettings settings(int index) {
        return settings(SeriesSettings.of(series.get(index), options), interval);
    }

    /** Null without {@code --by}. */
    public @Nullable String seriesName(int index) {
        return series.get(index).isEmpty() ? null : series.get(index);
    }

    public long step(String label) {
        return Objects.requireNonNull(steps.get(label));
    }

    /** A versioned form for storage. */
    public String toJson() {
        Map<String, @Nullable Object> stored = Json.members(
                "format", FORMAT,
                "ids", ids,
                "names", names,
                "series", series,
                "interval", interval.name(),
                "steps", steps,
                "options", options.toMap());
        if (!sites.isEmpty()) {
            stored.put("sites", sites.members());
        }
        stored.putAll(new WarningValues(warnings).members(Surface.API));
        return Json.compact(stored);
    }

    public static SeriesOutline fromJson(String json) {
        Map<String, @Nullable Object> stored = Json.parseObject("stored series", json);
        if (!String.valueOf(stored.get("format")).equals(Integer.toString(FORMAT))) {
            throw new IllegalArgumentException("unknown format of stored series: " + stored.get("format"));
        }
        Map<String, Long> steps = new LinkedHashMap<>();
        Json.object(stored.get("steps")).forEach((label, step) -> steps.put(label, Long.valueOf(String.valueOf(step))));
        return new SeriesOutline(
                texts(stored.get("ids")),
                texts(stored.get("names")),
                Sites.of(Json.object(stored.get("sites"))),
                texts(stored.get("series")),
                Interval.valueOf(String.valueOf(stored.get("interval"))),
                steps,
                AnalysisOptions.of(Json.object(stored.get("options"))),
                WarningValues.in(stored).all());
    }

    private static int whole(AnalysisOptions options, Option option, int usual) {
        Double given = options.number(option);
        return given == null ? usual : given.intValue();
    }

    private static List<String> texts(@Nullable Object array) {
        return Json.array(array).stream().map(String::valueOf).toList();
    }
}
