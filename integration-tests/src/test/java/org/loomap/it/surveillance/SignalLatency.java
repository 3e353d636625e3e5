package org.loomap.it.surveillance;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loomap.it.Api;
import org.loomap.it.Launcher;
import org.loomap.it.Program;
import org.loomap.it.Tools;

/**
 * Prints the time from an event to its signal on a warm server, beside that of the command, for the influenza of
 * ../shared: {@code integration-tests/run SignalLatency -Dservices.skip}. The quiet period is set to nothing.
 */
class SignalLatency {
    private static final int WARM_UP = 8;
    private static final int MEASURED = 5;
    /** A table may have three million rows, so the hundred series are in four studies. */
    private static final int STUDIES = 4;

    private static final int SERIES_IN_A_STUDY = 25;
    private static final String OPTIONS = "'task': 'detect', 'period': 'period'";

    @Test
    void measure(@TempDir Path folder, @TempDir Path home) throws Exception {
        Launcher launcher = Launcher.installedIn(home);
        // Its first run makes the JVM's cache.
        launcher.run(List.of("--version"));
        Path flu = Tools.shared("data/flu-bybw");
        String table = Files.readString(flu.resolve("areas.csv"));
        String neighbours = Files.readString(flu.resolve("neighbours.gal"));
        Program serve = Program.serve(
                        "serve-signals", Map.of("LOOMAP_COUNTS_QUIET_PERIOD", "1ms"), "--data-dir", folder.toString())
                .atFullSpeed("2g");
        serve.start();
        try {
            Watched one = Watched.of(serve.api, Map.of("table", table, "neighbours", neighbours), OPTIONS);
            List<Double> events = new ArrayList<>();
            List<Double> commands = new ArrayList<>();
            for (int round = 0; round < WARM_UP + MEASURED; round++) {
                int cases = 300 + round;
                double seconds = answer(List.of(one), study -> event(cases, 0));
                assertThat(one.get("/signals").get("items")).isNotEmpty();
                if (round >= WARM_UP) {
                    events.add(seconds);
                    commands.add(command(launcher, flu));
                }
            }
            List<Watched> many = new ArrayList<>();
            for (int study = 0; study < STUDIES; study++) {
                many.add(Watched.of(
                        serve.api,
                        Map.of("table", copies(table), "neighbours", neighbours),
                        OPTIONS + ", 'by': 'disease'"));
                serve.api.done(many.get(study).firstAnalysis());
            }
            double hundred = answer(many, study -> event(400 + SERIES_IN_A_STUDY * study, SERIES_IN_A_STUDY));
            assertThat(many.get(0).all("/outbreaks")).hasSizeGreaterThanOrEqualTo(SERIES_IN_A_STUDY);
            System.out.printf(
                    "The command: %.2f s. From an event to its signal: %.2f s, %.2f of that. 100 series: %.1f s, %.1f times the command and %.1f times one series%n",
                    median(commands),
                    median(events),
                    median(events) / median(commands),
                    hundred,
                    hundred / median(commands),
                    hundred / median(events));
        } finally {
            serve.stop();
        }
    }

    /** Seconds from before the first event is sent until the last analysis is done. */
    private static double answer(List<Watched> studies, IntFunction<String> event) {
        Api api = studies.get(0).api();
        Instant start = Instant.now();
        List<String> analyses = new ArrayList<>();
        for (int study = 0; study < studies.size(); study++) {
            analyses.add(studies.get(study)
                    .send(event.apply(study))
                    .get("analysis_id")
                    .asText());
        }
        Instant end = start;
        for (String analysis : analyses) {
            JsonNode done = api.done(analysis);
            Instant finished = Instant.parse(done.get("finished_at").asText());
            end = finished.isAfter(end) ? finished : end;
        }
        return (double) Duration.between(start, end).toMillis() / 1000;
    }

    /** An outbreak in Stuttgart, of another size in each series, so that no answer is known already. */
    private static String event(int cases, int series) {
        List<String> counts = new ArrayList<>();
        for (int k = 0; k < Math.max(1, series); k++) {
            counts.add("{'area': '08111', 'observed': " + (cases + k) + (series == 0 ? "" : ", 'series': 'd" + k + "'")
                    + "}");
        }
        return "{'event_id': 'e" + cases + "', 'mode': 'set', 'period': '2008-W52', 'counts': " + counts + "}";
    }

    private static String copies(String table) {
        StringBuilder all = new StringBuilder("id,period,observed,population,disease\n");
        List<String> rows = table.lines()
                .skip(1)
                .map(row -> row.replaceFirst(",[^,]*,", ","))
                .toList();
        for (int k = 0; k < SERIES_IN_A_STUDY; k++) {
            for (String row : rows) {
                all.append(row).append(",d").append(k).append('\n');
            }
        }
        return all.toString();
    }

    private static double command(Launcher launcher, Path flu) throws IOException, InterruptedException {
        long start = System.nanoTime();
        launcher.run(List.of(
                "detect",
                flu.resolve("areas.csv").toString(),
                "--neighbours=" + flu.resolve("neighbours.gal"),
                "--period=period"));
        return (double) (System.nanoTime() - start) / 1e9;
    }

    private static double median(List<Double> values) {
        return values.stream().sorted().toList().get(values.size() / 2);
    }
}
