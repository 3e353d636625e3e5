package org.loomap.results.study.input;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.Detect;
import org.loomap.engine.DetectProgress;
import org.loomap.engine.input.Interval;
import org.loomap.engine.input.Series;
import org.loomap.engine.result.Detection;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Json;
import org.loomap.formats.Option;
import org.loomap.formats.Text;
import org.loomap.formats.series.SeriesInput;
import org.loomap.formats.series.SeriesOutline;
import org.loomap.formats.series.SeriesTable;
import org.loomap.formats.signal.SignalDocument;
import org.loomap.results.http.Refusal;

/**
 * Tests the last year of files that are not stored, as {@code detect --from} does. The workers could not fetch such files,
 * so it runs here, a few seconds for each request. Nothing is kept between requests, so any replica takes the next, and the
 * work ends when the page stops asking.
 */
final class Rehearsal {
    /** One test cannot be cut short, and beyond these it takes too much time and memory for this service. */
    private static final int MOST_AREAS = 3_500;

    private static final int MOST_COUNTS = 600_000;

    private record Test(int series, int period) {}

    private final SeriesInput input;
    private final List<Test> tests = new ArrayList<>();

    Rehearsal(SeriesTable table, AnalysisOptions options) {
        List<String> labels = table.labels();
        if (labels.size() < 2) {
            throw Refusal.badRequest("There is only one period, and so no past to try.");
        }
        int areas = table.atlas().size();
        if (areas > MOST_AREAS || (long) areas * labels.size() > MOST_COUNTS) {
            throw Refusal.badRequest("These counts are too many to try before they are stored."
                    + " Start watching, and then choose “Replay the past” under Settings.");
        }
        // Periods without a calendar get as many as a year has weeks.
        Interval interval = table.timeline().interval();
        long yearAgo = table.timeline().step(labels.get(labels.size() - 1))
                - Math.round((interval == Interval.STEP ? Interval.WEEK : interval).perYear());
        // The first period has no past to be tested against.
        String from = labels.stream()
                .skip(1)
                .filter(label -> table.timeline().step(label) > yearAgo)
                .findFirst()
                .orElseThrow();
        input = SeriesInput.of(table, options.with(Option.FROM, from));
        int[] firstTested = input.firstTested();
        for (int series = 0; series < firstTested.length; series++) {
            for (int period = firstTested[series];
                    period < input.series().get(series).periods().size();
                    period++) {
                tests.add(new Test(series, period));
            }
        }
    }

    /**
     * At least one more test. See upload.d.ts; the shape is not public.
     *
     * @param skipped how many are done, counting the periods series by series
     */
    Map<String, @Nullable Object> next(int skipped, Duration allowed) {
        long start = System.nanoTime();
        List<Test> left = tests.subList(Math.min(skipped, tests.size()), tests.size());
        List<Object> signals = new ArrayList<>();
        int done = 0;
        long fitting = 1;
        while (fitting > 0 && done < left.size()) {
            Test first = left.get(done);
            int periods = (int)
                    Math.min(fitting, input.series().get(first.series).periods().size() - first.period);
            signals.addAll(signals(first, periods));
            done += periods;
            // Periods are quicker together, so as many are taken as seem to fit, but one quick test proves little.
            long spent = Math.max(1, System.nanoTime() - start);
            fitting = Math.min(3L * done, done * (allowed.toNanos() - spent) / spent);
        }
        return Json.members(
                "done", tests.size() - left.size() + done,
                "total", tests.size(),
                "from", input.outline().options().text(Option.FROM),
                "interval", Text.label(input.outline().interval()),
                "signals", signals);
    }

    private List<?> signals(Test first, int periods) {
        SeriesOutline outline = input.outline();
        Series known = input.series().get(first.series).knownAt(first.period + periods - 1);
        Detection detection =
                Detect.detect(known, outline.settings(first.series), first.period, 1, DetectProgress.NONE);
        SeriesOutline ofSeries = new SeriesOutline(
                outline.ids(),
                outline.names(),
                outline.sites(),
                List.of(outline.series().get(first.series)),
                outline.interval(),
                outline.steps(),
                outline.options(),
                List.of());
        return new SignalDocument(ofSeries, List.of(detection))
                .signals().stream()
                        .map(signal -> {
                            Map<String, @Nullable Object> members = signal.members();
                            members.put("step", outline.step(String.valueOf(signal.period())));
                            return members;
                        })
                        .toList();
    }
}
