package org.loomap.formats.series;

import static org.loomap.engine.counts.Measure.CASES;
import static org.loomap.engine.counts.Measure.EXPOSURE;
import static org.loomap.engine.counts.Measure.HIDDEN_WIDTH;
import static org.loomap.engine.counts.Measure.UNWEIGHTED;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.loomap.engine.counts.Counts;
import org.loomap.engine.input.Atlas;
import org.loomap.engine.input.DetectSettings;
import org.loomap.engine.input.Period;
import org.loomap.engine.input.Reporting;
import org.loomap.engine.input.Series;
import org.loomap.engine.result.Warning;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.InputException;
import org.loomap.formats.Option;
import org.loomap.formats.Text;
import org.loomap.formats.period.Timeline;

/** What the engine is given: each series, and the first of its periods to test. The command and the server share it. */
public final class SeriesInput {
    private final SeriesTable table;
    private final Timeline timeline;
    private final Atlas atlas;
    private final List<Series> series = new ArrayList<>();
    private final List<Integer> firstTested = new ArrayList<>();
    private final SeriesOutline outline;

    private SeriesInput(
            SeriesTable table, AnalysisOptions options, Predicate<String> chosen, Function<String, Reporting> drawn) {
        this.table = table;
        timeline = table.timeline();
        atlas = table.series().values().stream()
                        .flatMap(List::stream)
                        .anyMatch(period -> period.unplaced().cases(0) > 0)
                ? table.atlas().withNowhere()
                : table.atlas();
        String from = options.text(Option.FROM);
        OptionalLong start = from == null ? OptionalLong.empty() : OptionalLong.of(step(Option.FROM, from, timeline));
        KnownOutbreaks known = new KnownOutbreaks(
                options.list(Option.KNOWN), timeline, table.map().ids());
        List<String> names = new ArrayList<>();
        Map<Warning, List<String>> concerned = new LinkedHashMap<>();
        Map<String, Long> steps = new LinkedHashMap<>();
        List<Warning> ofOptions = new ArrayList<>();
        Map<String, List<PeriodValues>> merged = new SeriesMerges(options).applyTo(table, ofOptions);
        ofOptions.addAll(unknownSeries(options, merged.keySet()));
        merged.forEach((name, periods) -> {
            if (!chosen.test(name)) {
                return;
            }
            int first = start.isEmpty()
                    ? periods.size() - 1
                    : (int) periods.stream()
                            .filter(period -> step(period) < start.getAsLong())
                            .count();
            List<Warning> warnings = new ArrayList<>(lateness(periods, first));
            if (first < periods.size()) {
                names.add(name);
                firstTested.add(first);
                series.add(series(periods, options, known).withReporting(drawn.apply(name)));
                warnings.addAll(SeriesChecks.ofSeries(periods, table));
                periods.forEach(period -> steps.put(period.label(), step(period)));
            }
            warnings.forEach(warning -> concerned
                    .computeIfAbsent(warning, unused -> new ArrayList<>())
                    .add(name));
        });
        if (names.isEmpty()) {
            throw InputException.usage(
                    Option.FROM.flag() + " " + Text.quoted(String.valueOf(from)) + " is after the last period",
                    "Give a period up to " + lastLabel());
        }
        List<Warning> warnings = new ArrayList<>(table.warnings());
        warnings.addAll(ofOptions);
        warnings.addAll(known.warnings(timeline));
        concerned.forEach((warning, some) ->
                warnings.add(some.size() == merged.size() ? warning : SeriesOutline.about(some, warning)));
        outline = new SeriesOutline(
                table.map().ids(),
                table.map().names(),
                table.map().sites(),
                names,
                timeline.interval(),
                steps,
                spelledOut(options),
                warnings);
    }

    /** Refuses options that do not fit the table. */
    public static SeriesInput of(SeriesTable table, AnalysisOptions options) {
        return of(table, options, name -> true, name -> table.reporting());
    }

    /** For a server, whose series come at different times. They are named as after {@code --merge}. */
    public static SeriesInput of(
            SeriesTable table, AnalysisOptions options, Predicate<String> chosen, Function<String, Reporting> drawn) {
        return new SeriesInput(table, options, chosen, drawn);
    }

    public List<Series> series() {
        return List.copyOf(series);
    }

    /** For each series, an index into its periods. */
    public int[] firstTested() {
        return firstTested.stream().mapToInt(Integer::intValue).toArray();
    }

    public SeriesOutline outline() {
        return outline;
    }

    /** The step of a period that an option names, in any spelling or by one of its days. */
    static long step(Option option, String label, Timeline timeline) {
        List<String> labels = timeline.inOrder();
        if (labels.stream().allMatch(String::isEmpty)) {
            throw InputException.usage(
                    option.flag() + " names a period, but the table is read without any",
                    "Name their column with --period");
        }
        Timeline alone = Timeline.of(List.of(Text.trimmed(label)));
        if (!timeline.hasDates() && alone.isDated() && timeline.dayDoubt().isEmpty()) {
            return timeline.stepOn(alone.day(Text.trimmed(label)));
        }
        return timeline.find(Text.trimmed(label))
                .orElseThrow(() -> InputException.usage(
                        option.flag() + " " + Text.quoted(label) + " is not a period like those of the table",
                        "They run from " + labels.get(0) + " to " + labels.get(labels.size() - 1)));
    }

    private Series series(List<PeriodValues> periods, AnalysisOptions options, KnownOutbreaks known) {
        SeriesCovariates covariates = new SeriesCovariates(periods);
        // Labels that follow no rule have no gaps: a period that only another series has must not make one.
        boolean listed = timeline.next().isEmpty() && table.reporting().isFinished();
        List<Period> coded = new ArrayList<>();
        for (PeriodValues values : periods) {
            // A server may since have been sent the periods that a running total skipped.
            double stretch = coded.isEmpty() || options.has(Option.INTERVAL)
                    ? values.stretch()
                    : Math.min(values.stretch(), (double) (step(values) - step(periods.get(coded.size() - 1))));
            Counts counts = tested(values.withKnown(known.areasAt(step(values))), stretch);
            coded.add(Period.of(
                            values.label(),
                            listed ? coded.size() : step(values),
                            coded.isEmpty()
                                    ? counts
                                    : counts.sharing(coded.get(coded.size() - 1).counts()))
                    .withCovariates(covariates.of(values)));
        }
        return Series.of(
                options.family(),
                atlas,
                timeline.interval(),
                atlas.size() > table.atlas().size() ? Nowhere.added(coded, periods) : coded);
    }

    /** With the exposures stretched, and nothing at all for an area that has no count. */
    private static Counts tested(PeriodValues values, double stretch) {
        Counts counts = values.counts().cleared(UNWEIGHTED);
        double[] cases = counts.all(CASES);
        double[] widths = counts.all(HIDDEN_WIDTH);
        double[] exposure = counts.all(EXPOSURE);
        boolean changed = stretch != 1;
        for (int area = 0; area < cases.length; area++) {
            exposure[area] *= stretch;
            if (!values.hasCount(area)) {
                changed = true;
                cases[area] = Double.NaN;
                widths[area] = 0;
                exposure[area] = Double.NaN;
            }
        }
        return changed ? counts.with(CASES, cases).with(HIDDEN_WIDTH, widths).with(EXPOSURE, exposure) : counts;
    }

    /** No refusal, since a rare disease may have had no case yet. */
    private List<Warning> unknownSeries(AnalysisOptions options, Set<String> tested) {
        Map<String, AnalysisOptions> own = SeriesSettings.given(options);
        own.keySet().forEach(name -> SeriesOutline.settings(SeriesSettings.of(name, options), timeline.interval()));
        return Stream.concat(
                        own.keySet().stream().filter(name -> !tested.contains(name)),
                        new SeriesMerges(options)
                                .sources().stream()
                                        .filter(name -> !table.series().containsKey(name)))
                .sorted()
                .map(name -> Warning.of(
                        "no_such_series",
                        "The options name the series " + Text.quoted(name) + ", which is not among " + Text.some(tested)
                                + "."))
                .toList();
    }

    private List<Warning> lateness(List<PeriodValues> periods, int first) {
        PeriodValues last = periods.get(periods.size() - 1);
        if (last.label().isEmpty() || step(last) == timeline.step(lastLabel())) {
            return List.of();
        }
        return List.of(Warning.of(
                "series_ends_early",
                "The rows end in " + last.label() + ", before the table's last period, so "
                        + (first < periods.size() ? "that is the last one tested." : "nothing is tested.")));
    }

    private AnalysisOptions spelledOut(AnalysisOptions options) {
        DetectSettings settings = SeriesOutline.settings(options, timeline.interval());
        return options.with(Option.TASK, null)
                .with(Option.HISTORY, settings.history())
                .with(Option.ALARM_RATE, settings.alarmRate())
                .with(Option.MIN_CASES, settings.minCases())
                .with(Option.LONGEST, settings.longest())
                .with(Option.SEED, settings.seed());
    }

    private long step(PeriodValues period) {
        return period.label().isEmpty() ? 0 : timeline.step(period.label());
    }

    private String lastLabel() {
        return timeline.inOrder().get(timeline.inOrder().size() - 1);
    }
}
