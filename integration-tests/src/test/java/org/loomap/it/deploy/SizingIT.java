package org.loomap.it.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.loomap.it.Program;
import org.loomap.it.Tools;

/** Prints the table of docs/operations.md#sizing, and fails if a process outgrows its container's memory limit. */
@EnabledOnOs(OS.LINUX)
@EnabledIfSystemProperty(named = "loomap.full", matches = "true")
class SizingIT {

    @TempDir
    Path folder;

    private final Map<String, Program> programs = new LinkedHashMap<>();
    private final Map<String, Duration> cpuSoFar = new HashMap<>();

    @Test
    void theLargestMapsFitTheLimits() throws Exception {
        Loopback loopback = new Loopback("sizing", folder);
        try {
            ComposeStack stack = ComposeStack.start(loopback, folder);
            programs.putAll(stack.services());
            programs.put("kafka", stack.kafka());
            System.out.println("| peak MiB; CPU seconds | " + String.join(" | ", programs.keySet()) + " |");
            report("start");
            analyse(stack, shared("germany/neighbours.graph"), "{'covariates': 'smoking', 'loocv': 'all'}");
            report("Germany, all refitted");
            analyse(stack, shared("spain/neighbours.gal"), "{}");
            report("Spain");
            analyse(stack, Map.of("table", lattice(400, 250)), "{'max_refits': 8}");
            report("100,000 areas, at most 8 refits");

            for (var program : programs.entrySet()) {
                String limit = stack.compose().container(program.getKey()).memory();
                assertThat(peakMebibytes(program.getValue()))
                        .as(program.getKey())
                        .isLessThan(Long.parseLong(limit.replaceAll("\\D", "")) * (limit.endsWith("g") ? 1024 : 1));
            }
        } finally {
            loopback.stop();
        }
    }

    private static String lattice(int rows, int columns) {
        Random random = new Random(1);
        StringBuilder table = new StringBuilder("id,observed,expected,neighbours\n");
        for (int area = 0; area < rows * columns; area++) {
            int row = area / columns;
            int column = area % columns;
            double mean =
                    20 * Math.exp(0.3 * Math.sin(row / 9.0) * Math.cos(column / 7.0) + 0.1 * random.nextGaussian());
            long observed = Math.max(0, Math.round(mean + Math.sqrt(mean) * random.nextGaussian()));
            String neighbours = IntStream.of(
                            row > 0 ? area - columns : -1,
                            row < rows - 1 ? area + columns : -1,
                            column > 0 ? area - 1 : -1,
                            column < columns - 1 ? area + 1 : -1)
                    .filter(other -> other >= 0)
                    .mapToObj(other -> "a" + other)
                    .collect(Collectors.joining(" "));
            table.append("a" + area + "," + observed + ",20," + neighbours + "\n");
        }
        return table.toString();
    }

    private static Map<String, String> shared(String neighbours) throws IOException {
        Path graph = Tools.shared("data").resolve(neighbours);
        return Map.of(
                "table", Files.readString(graph.resolveSibling("areas.csv")), "neighbours", Files.readString(graph));
    }

    private static void analyse(ComposeStack stack, Map<String, String> files, String options) {
        String analysis = stack.api().study(files, options).get("analysis_id").asText();
        Program.eventually()
                .atMost(Duration.ofMinutes(30))
                .pollInterval(Duration.ofSeconds(2))
                .until(() -> stack.api().get("/analyses/" + analysis).hasNonNull("finished_at"));
        JsonNode done = stack.api().done(analysis);
        stack.api().text("/analyses/" + analysis + "/areas");
        System.out.println("refits " + done.get("refits"));
    }

    private void report(String step) throws IOException {
        StringBuilder row = new StringBuilder("| " + step + " |");
        for (var program : programs.entrySet()) {
            Duration cpu = program.getValue().handle().info().totalCpuDuration().orElseThrow();
            long seconds = cpu.minus(cpuSoFar.getOrDefault(program.getKey(), Duration.ZERO))
                    .toSeconds();
            cpuSoFar.put(program.getKey(), cpu);
            row.append(" %d; %d |".formatted(peakMebibytes(program.getValue()), seconds));
        }
        System.out.println(row);
    }

    private static long peakMebibytes(Program program) throws IOException {
        String status = Files.readString(Path.of("/proc/" + program.handle().pid() + "/status"));
        return Long.parseLong(status.replaceAll("(?s).*VmHWM:\\s*(\\d+).*", "$1")) / 1024;
    }
}
