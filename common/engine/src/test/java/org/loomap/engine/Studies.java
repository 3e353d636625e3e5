package org.loomap.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.loomap.engine.graph.Graph;
import org.loomap.engine.input.Covariate;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.Family;
import org.loomap.engine.input.KnownBaseline;
import org.loomap.engine.result.AnalysisResult;
import org.loomap.engine.result.LooTest;

/** The real studies and their right answers. The files are clean, and the engine has no reader of its own. */
public final class Studies {
    private static final Path ROOT = Path.of(System.getProperty("loomap.root"));

    private Studies() {}

    public static Dataset scotland(String file) {
        return read(ROOT.resolve("examples/scotland").resolve(file), "aff");
    }

    /** The same data with every count from {@code least} to {@code most} suppressed. */
    public static Dataset hiding(Dataset data, double least, double most) {
        IntPredicate hidden = area -> data.observed(area) >= least && data.observed(area) <= most;
        return KnownBaseline.of(
                Dataset.ofRanges(
                        data.family(),
                        data.ids(),
                        IntStream.range(0, data.size())
                                .mapToDouble(area -> hidden.test(area) ? least : data.least(area))
                                .toArray(),
                        IntStream.range(0, data.size())
                                .mapToDouble(area -> hidden.test(area) ? most : data.most(area))
                                .toArray(),
                        IntStream.range(0, data.size())
                                .mapToDouble(data::exposure)
                                .toArray(),
                        data.covariates(),
                        data.graph()),
                data.baselineRate());
    }

    public static Dataset scotlandWithoutCovariates() {
        return read(ROOT.resolve("examples/scotland/areas.csv"));
    }

    public static Dataset northCarolina() {
        return read(ROOT.resolve("examples/nc-sids/areas.csv"), "nonwhite_share");
    }

    /** Skips the test where the shared folder is absent. */
    public static Dataset shared(String study, String... covariates) {
        return read(sharedFile("data/" + study + "/areas.csv"), covariates);
    }

    public static Table reference(String name) {
        Path own = ROOT.resolve("common/engine/src/test/resources/reference/" + name + ".csv");
        return Table.read(Files.exists(own) ? own : sharedFile("reference/" + name + ".csv"));
    }

    public static double[] column(AnalysisResult result, ToDoubleFunction<LooTest> column) {
        return result.areas().stream()
                .mapToDouble(area -> area.test() == null ? Double.NaN : column.applyAsDouble(area.test()))
                .toArray();
    }

    /** The paper's relative error, over the areas that have a right answer. */
    public static double relativeError(double[] estimate, double[] truth) {
        return IntStream.range(0, truth.length)
                .filter(area -> !Double.isNaN(truth[area]))
                .mapToDouble(
                        area -> 100 * Math.abs(estimate[area] - truth[area]) / Math.min(truth[area], 1 - truth[area]))
                .average()
                .orElseThrow();
    }

    public record Table(List<String> header, List<String[]> rows) {
        static Table read(Path file) {
            List<String[]> rows = lines(file).stream()
                    .map(line -> line.split(",(?=(?:[^\"]*\"[^\"]*\")*[^\"]*$)", -1))
                    .toList();
            return new Table(List.of(rows.get(0)), rows.subList(1, rows.size()));
        }

        public List<String> texts(String name) {
            return rows.stream().map(row -> row[header.indexOf(name)]).toList();
        }

        public double[] numbers(String name) {
            return texts(name).stream()
                    .mapToDouble(text -> text.isEmpty() ? Double.NaN : Double.parseDouble(text))
                    .toArray();
        }
    }

    private static Path sharedFile(String path) {
        Path file = ROOT.resolve("../shared").resolve(path);
        if (Boolean.getBoolean("loomap.shared.required")) {
            assertThat(file).exists();
        }
        assumeTrue(Files.exists(file), "skipped: ../shared/" + path + " is not beside this checkout");
        return file;
    }

    private static Dataset read(Path file, String... covariates) {
        Table table = Table.read(file);
        List<String> ids = table.texts("id");
        Map<String, List<String>> neighbours = new HashMap<>();
        if (table.header.contains("neighbours")) {
            List<String> lists = table.texts("neighbours");
            IntStream.range(0, ids.size()).forEach(area -> neighbours.put(ids.get(area), words(lists.get(area))));
        } else if (Files.exists(file.resolveSibling("neighbours.gal"))) {
            List<String> lines = lines(file.resolveSibling("neighbours.gal"));
            for (int line = 1; line + 1 < lines.size(); line += 2) {
                neighbours.put(words(lines.get(line)).get(0), words(lines.get(line + 1)));
            }
        } else {
            lines(file.resolveSibling("neighbours.graph")).stream()
                    .skip(1)
                    .map(Studies::words)
                    .forEach(words -> neighbours.put(words.get(0), words.subList(2, words.size())));
        }
        Map<String, Integer> index = new HashMap<>();
        ids.forEach(id -> index.put(id, index.size()));
        List<int[]> edges = new ArrayList<>();
        neighbours.forEach((id, list) -> list.forEach(to -> edges.add(new int[] {index.get(id), index.get(to)})));
        return Dataset.of(
                Family.POISSON,
                ids,
                table.numbers("observed"),
                table.numbers("expected"),
                Arrays.stream(covariates)
                        .map(name -> Covariate.of(name, table.numbers(name)))
                        .toList(),
                Graph.of(
                        ids.size(),
                        edges.stream().mapToInt(edge -> edge[0]).toArray(),
                        edges.stream().mapToInt(edge -> edge[1]).toArray()));
    }

    private static List<String> words(String line) {
        return line.isBlank() ? List.of() : List.of(line.trim().split(" +"));
    }

    private static List<String> lines(Path file) {
        try {
            return Files.readAllLines(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
