package org.loomap.formats.nowcast;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.input.Interval;
import org.loomap.engine.input.NowcastSettings;
import org.loomap.engine.input.Reporting;
import org.loomap.engine.result.FinalCount;
import org.loomap.engine.result.NowcastResult;
import org.loomap.engine.result.Warning;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Csv;
import org.loomap.formats.InputException;
import org.loomap.formats.Json;
import org.loomap.formats.Option;
import org.loomap.formats.Subcommand;
import org.loomap.formats.Surface;
import org.loomap.formats.Text;
import org.loomap.formats.WarningValues;
import org.loomap.formats.output.Digits;
import org.loomap.formats.series.SeriesOutline;

/** The answer of {@code nowcast} for all the series of a table. The command and the server write it with this class. */
public final class NowcastDocument {
    /** The id of the total. */
    public static final String TOTAL = "*";

    /** The members of a row, which are also the CSV's columns. */
    public static final List<String> COLUMNS = Stream.concat(
                    Stream.of("series", "id", "period", "observed", "complete", "predicted"),
                    FinalCount.LEVELS.stream().map(level -> "q" + level))
            .toList();

    private final SeriesOutline outline;
    private final Reporting reporting;
    private final NowcastSettings settings;
    private final List<NowcastResult> results;

    /** There is a result for each of the outline's series, in its order. */
    public NowcastDocument(
            SeriesOutline outline, Reporting reporting, NowcastSettings settings, List<NowcastResult> results) {
        if (results.size() != outline.series().size()) {
            throw new IllegalArgumentException("each series needs one nowcast");
        }
        this.outline = outline;
        this.reporting = reporting;
        this.settings = settings;
        this.results = List.copyOf(results);
    }

    /** Refuses a value that is out of range. */
    public static NowcastSettings settings(AnalysisOptions options, Interval interval) {
        NowcastSettings usual = NowcastSettings.defaults(interval);
        Double last = options.number(Option.LAST);
        try {
            return usual.withLast(last == null ? usual.last() : last.intValue())
                    .withSum(Integer.parseInt(options.textOrDefault(Option.SUM)));
        } catch (IllegalArgumentException e) {
            throw InputException.usage(String.valueOf(e.getMessage()), "See loomap nowcast --help");
        }
    }

    public SeriesOutline outline() {
        return outline;
    }

    public NowcastSettings settings() {
        return settings;
    }

    public NowcastResult result(int series) {
        return results.get(series);
    }

    /** In periods; -1 without a limit. */
    public int maxDelay() {
        return reporting.maxDelay();
    }

    /** The day, or else the last period. */
    public String asOf() {
        List<FinalCount> counts = results.get(0).counts();
        return reporting.weekStart() == null
                ? counts.get(counts.size() - 1).period()
                : LocalDate.ofEpochDay(reporting.asOf()).toString();
    }

    /** Those about the input, and then the model's. One that several series share is given once. */
    public List<Warning> warnings() {
        return outline.warningsWith(
                results.stream().map(NowcastResult::warnings).toList());
    }

    /** Series by series: the total and then each area, by period. */
    public List<Map<String, @Nullable Object>> rows() {
        List<Map<String, @Nullable Object>> rows = new ArrayList<>();
        for (int series = 0; series < results.size(); series++) {
            for (FinalCount count : results.get(series).counts()) {
                Map<String, @Nullable Object> row = Json.members(
                        "series", outline.seriesName(series),
                        "id", Objects.requireNonNullElse(count.area(), TOTAL),
                        "period", count.period(),
                        "observed", Digits.given(count.observed()),
                        "complete", Digits.of(count.complete()),
                        "predicted", Digits.of(count.predicted()));
                for (double quantile : count.quantiles()) {
                    row.put(COLUMNS.get(row.size()), Digits.given(quantile));
                }
                rows.add(row);
            }
        }
        return rows;
    }

    /** With every setting spelt out, so that they repeat the run. */
    public AnalysisOptions options() {
        AnalysisOptions own =
                outline.options().with(Option.LAST, settings.last()).with(Option.SUM, settings.sum());
        for (Option option : Option.values()) {
            own = option.isTakenBy(Subcommand.NOWCAST) ? own : own.with(option, null);
        }
        return own;
    }

    public Map<String, @Nullable Object> members(Surface surface) {
        Map<String, @Nullable Object> members = Json.members(
                "nowcast", rows(),
                "as_of", asOf(),
                "interval", Text.label(outline.interval()),
                "settings", options().toMap());
        members.putAll(new WarningValues(warnings()).members(surface));
        return members;
    }

    public String json(Surface surface) {
        return Json.pretty(members(surface));
    }

    public String csv() {
        Csv csv = new Csv().row(COLUMNS);
        rows().forEach(row -> csv.row(new ArrayList<>(row.values())));
        return csv.toString();
    }

    /** For a terminal. */
    public String text() {
        return NowcastText.of(this);
    }
}
