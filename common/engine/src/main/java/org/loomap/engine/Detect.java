package org.loomap.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.loomap.engine.concurrent.Workers;
import org.loomap.engine.detect.LookBack;
import org.loomap.engine.detect.Replay;
import org.loomap.engine.input.DetectSettings;
import org.loomap.engine.input.Series;
import org.loomap.engine.result.Detection;
import org.loomap.engine.step.Hindsight;

/**
 * Finds outbreaks in space and time, at a stated rate of false alarms. A period's answer depends on no later period, no
 * other series and no number of threads. Interrupting the calling thread, or throwing from the progress listener, stops
 * the work once the periods under way are done.
 */
public final class Detect {
    private Detect() {}

    /** Tests every period from the index {@code firstTested} on. */
    public static Detection detect(
            Series series, DetectSettings settings, int firstTested, int threads, DetectProgress progress) {
        return detect(List.of(series), settings, new int[] {firstTested}, threads, progress)
                .get(0);
    }

    /** Several series side by side. Those that share one atlas are quicker. */
    public static List<Detection> detect(
            List<Series> series, DetectSettings settings, int[] firstTested, int threads, DetectProgress progress) {
        return detect(series, Collections.nCopies(series.size(), settings), firstTested, threads, progress);
    }

    /** The same, each with settings of its own. */
    public static List<Detection> detect(
            List<Series> series,
            List<DetectSettings> settings,
            int[] firstTested,
            int threads,
            DetectProgress progress) {
        if (firstTested.length != series.size() || settings.size() != series.size() || threads < 1) {
            throw new IllegalArgumentException(
                    "give settings and a first tested period for each series, and at least one thread");
        }
        Replay.Maps maps = new Replay.Maps();
        List<Supplier<Replay.Outcome>> tasks = new ArrayList<>();
        for (int index = 0; index < series.size(); index++) {
            tasks.addAll(new Replay(series.get(index), settings.get(index), firstTested[index], maps).tasks());
        }
        List<Replay.Outcome> outcomes = run(tasks, threads, progress);
        List<Detection> detections = new ArrayList<>();
        int start = 0;
        for (int index = 0; index < series.size(); index++) {
            int end = start + series.get(index).periods().size() - firstTested[index];
            detections.add(Replay.join(outcomes.subList(start, end)));
            start = end;
        }
        return detections;
    }

    /** Serves loomap's own modules, and may change. */
    public static Hindsight lookBack(Series series, DetectSettings settings, Hindsight.View view) {
        return LookBack.at(series, settings, view);
    }

    private static <T> List<T> run(List<Supplier<T>> tasks, int threads, DetectProgress progress) {
        AtomicLong done = new AtomicLong();
        try (Workers workers = new Workers(threads)) {
            return workers.map(tasks, task -> {
                T result = task.get();
                progress.advanced(done.incrementAndGet(), tasks.size());
                return result;
            });
        }
    }
}
