package org.loomap.it.speed;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.errorprone.annotations.FormatMethod;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loomap.benchmarks.Lattice;
import org.loomap.it.Api;
import org.loomap.it.Broker;
import org.loomap.it.Launcher;
import org.loomap.it.Program;
import org.loomap.it.ReservedPorts;
import org.loomap.it.Servers;
import org.loomap.it.Services;
import org.loomap.it.Tools;
import org.loomap.messages.Topic;

/** Prints the pipeline's figures for docs/performance.md. It runs only when named, and no time fails it. */
class PipelineSpeed {
    private static final int REPEATS = 5;

    @TempDir
    Path folder;

    private static Launcher launcher;

    @BeforeAll
    static void install(@TempDir Path home) throws IOException {
        launcher = Launcher.installedIn(home);
    }

    @Test
    void germanyThroughAWarmServe() throws Exception {
        Map<String, String> files = germany();
        List<String> analyze = List.of(
                "analyze",
                Tools.shared("data/germany").resolve("areas.csv").toString(),
                "--neighbours",
                Tools.shared("data/germany").resolve("neighbours.graph").toString(),
                "--covariates",
                "smoking",
                "--format",
                "csv");
        String csv = launcher.run(analyze);
        double local = medianSeconds(REPEATS, () -> launcher.run(analyze));
        Program serve = serve("");
        try {
            Callable<String> request = () -> analyse(serve.api, files, "{'covariates': 'smoking'}");
            medianSeconds(REPEATS, () -> assertThat(request.call()).isEqualTo(csv));
            Cost before = Cost.of(serve.api);
            double overHttp = medianSeconds(REPEATS, request);
            Cost cost = Cost.of(serve.api).minus(before);
            List<String> remote = new ArrayList<>(analyze);
            remote.addAll(List.of("--server", serve.api.url()));
            double byCommand = medianSeconds(REPEATS, () -> launcher.run(remote));
            print(
                    "Germany: analyze %.2f s; warm serve over HTTP %.2f s (ratio %.2f), by analyze --server %.2f s (ratio %.2f); target 2",
                    local, overHttp, overHttp / local, byCommand, byCommand / local);
            print("  %s", cost.dividedBy(REPEATS));
            traffic(serve.api, "Germany", files, "{'covariates': 'smoking'}");
            traffic(serve.api, "Ohio", study("ohio", "neighbours.gal"), "{}");
        } finally {
            serve.stop();
        }
    }

    @Test
    void oneWorkerAndTwo() throws Exception {
        Map<String, String> files = germany();
        Servers servers = Servers.start(folder);
        Services services = Services.of(servers.kafka(), servers.sql());
        services.all().forEach(program -> program.atFullSpeed("1g"));
        Api api = services.results().get(0).api;
        List<Program> running = new ArrayList<>(List.of(
                services.results().get(0),
                services.sampler(),
                services.estimators().get(0)));
        running.addAll(services.workers());
        Callable<String> request = () -> {
            double[] before =
                    running.stream().mapToDouble(PipelineSpeed::cpuSeconds).toArray();
            String csv = analyse(api, files, "{'covariates': 'smoking', 'loocv': 'all'}");
            StringBuilder cpu = new StringBuilder();
            for (int k = 0; k < before.length; k++) {
                cpu.append(" %.1f".formatted(cpuSeconds(running.get(k)) - before[k]));
            }
            print(
                    "  stages %s; CPU s of results, sampler, estimator, workers%s",
                    latestSummary(api).get("seconds"), cpu);
            return csv;
        };
        try (Broker broker = new Broker(servers.kafka())) {
            Program.start(running);
            broker.awaitReaders(Topic.REFITS, 2);
            String csv = request.call();
            // Until then the JIT of five JVMs takes the core that the second worker needs.
            medianSeconds(9, request);
            double two = medianSeconds(3, request);
            running.remove(running.size() - 1).stop();
            broker.awaitReaders(Topic.REFITS, 1);
            Api worker = services.workers().get(0).api;
            double cpuBefore = Cost.cpu(worker, Topic.REFITS);
            double one = medianSeconds(3, () -> assertThat(request.call()).isEqualTo(csv));
            print(
                    "Germany, --loocv all: one worker %.1f s, two %.1f s, %.2f times faster; target 1.6. A refit costs %.1f CPU ms",
                    one, two, one / two, 1000 * (Cost.cpu(worker, Topic.REFITS) - cpuBefore) / (3 * 544));
        } finally {
            services.stop();
            servers.stop();
        }
    }

    @Test
    void lattices() throws Exception {
        Program serve = serve("-Xmx2g");
        try {
            analyse(serve.api, Map.of("table", Lattice.table(40, 50, 0)), "{}");
            double small = lattice(serve, 100, 100);
            if (!Boolean.getBoolean("loomap.small")) {
                print("Lattices in a 2 GB heap: ratio of CPU times %.1f; target 14", lattice(serve, 250, 400) / small);
            }
        } finally {
            serve.stop();
        }
    }

    /** Returns the CPU seconds of the process that holds the four services and the broker. */
    private static double lattice(Program serve, int rows, int columns) throws Exception {
        Map<String, String> files = Map.of("table", Lattice.table(rows, columns, 0));
        Cost before = Cost.of(serve.api);
        double cpuBefore = cpuSeconds(serve);
        double wall = medianSeconds(
                1, () -> assertThat(analyse(serve.api, files, "{}")).hasLineCount(rows * columns + 1));
        double cpu = cpuSeconds(serve) - cpuBefore;
        JsonNode summary = latestSummary(serve.api);
        print(
                "Lattice of %,d areas: %.0f s, %.0f CPU s without the database; converged %s; stages %s",
                rows * columns, wall, cpu, summary.get("converged"), summary.get("seconds"));
        print("  %s", Cost.of(serve.api).minus(before));
        return cpu;
    }

    private static void traffic(Api api, String name, Map<String, String> files, String options) {
        double bytes = published(api, "sum");
        double messages = published(api, "count");
        analyse(api, files, options);
        print(
                "%s: %.1f MB through Kafka, in %.0f messages",
                name, (published(api, "sum") - bytes) / 1e6, published(api, "count") - messages);
    }

    private static double published(Api api, String statistic) {
        return Arrays.stream(Topic.values())
                .mapToDouble(topic ->
                        api.metric("loomap_published_bytes_" + statistic + "{topic=\"" + topic.topicName() + "\"}"))
                .sum();
    }

    private static double cpuSeconds(Program program) {
        return program.handle().info().totalCpuDuration().orElseThrow().toMillis() / 1000.0;
    }

    private static JsonNode latestSummary(Api api) {
        String analysis = api.get("/studies").at("/items/0/latest/analysis_id").asText();
        return api.get("/analyses/" + analysis).get("summary");
    }

    /** From the upload to the CSV, following the event stream as a client would. */
    private static String analyse(Api api, Map<String, String> files, String options) {
        String analysis = api.study(files, options).get("analysis_id").asText();
        api.text("/analyses/" + analysis + "/events");
        return api.csv(analysis);
    }

    private Program serve(String javaOptions) throws IOException {
        int port = ReservedPorts.take();
        Program serve = new Program(
                "serve-speed",
                port,
                launcher.command(List.of("serve", "--port", Integer.toString(port), "--data-dir", folder.toString())),
                Map.of("LOOMAP_JAVA_OPTS", javaOptions + " " + System.getProperty("loomap.java", "")));
        serve.start();
        return serve;
    }

    private static Map<String, String> germany() throws IOException {
        return study("germany", "neighbours.graph");
    }

    private static Map<String, String> study(String name, String neighbours) throws IOException {
        return Map.of(
                "table", Files.readString(Tools.shared("data/" + name).resolve("areas.csv")),
                "neighbours", Files.readString(Tools.shared("data/" + name).resolve(neighbours)));
    }

    private static double medianSeconds(int repeats, Callable<?> run) throws Exception {
        double[] seconds = new double[repeats];
        for (int k = 0; k < repeats; k++) {
            long start = System.nanoTime();
            run.call();
            seconds[k] = (System.nanoTime() - start) / 1e9;
        }
        Arrays.sort(seconds);
        return seconds[repeats / 2];
    }

    @FormatMethod
    private static void print(String format, Object... values) {
        System.out.println(String.format(format, values));
    }
}
