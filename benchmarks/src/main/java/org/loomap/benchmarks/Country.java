package org.loomap.benchmarks;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.loomap.engine.graph.Graph;
import org.loomap.engine.numeric.Streams;

/** Runs {@code detect} in a 2 GB heap on 100 diseases in 400 counties over five years, as a line list and as a table. */
public final class Country {
    private static final int DISEASES = 100;
    private static final int SIDE = 20;
    private static final int WEEKS = 260;
    private static final LocalDate FIRST = LocalDate.of(2026, 1, 5);

    private final Path root;
    private final Path folder;
    private final double[] lastWeek = new double[DISEASES];

    private Country(Path root, Path folder) {
        this.root = root;
        this.folder = folder;
    }

    /** Takes the checkout's folder. Fails if a run does, or if it tested other counts than were written. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        Path root = Path.of(arguments[0]);
        Country country = new Country(root, Files.createDirectories(root.resolve("benchmarks/target/country")));
        country.writeMap();
        country.writeCounts();
        System.out.println("| file | MB | CPU seconds |\n|---|---|---|");
        country.detect("list.csv", "--line-list", "--zero=absent", "--population-file=" + country.file("people.csv"));
        country.detect("table.csv");
    }

    private void detect(String name, String... flags) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                root.resolve("loomap").toString(),
                "detect",
                file(name).toString(),
                "--neighbours=" + file("links.csv"),
                "--period=week",
                "--by=disease",
                "--format=json"));
        command.addAll(List.of(flags));
        Timed run = Timed.run(command, Map.of("LOOMAP_JAVA_OPTS", "-Xmx2g"));
        if (!Arrays.equals(run.column("tested", "observed"), lastWeek)) {
            throw new IllegalStateException("the totals that were tested are not those of " + name);
        }
        System.out.printf(
                Locale.ROOT, "| %s | %d | %.0f |%n", name, Files.size(file(name)) / 1_000_000, run.cpuSeconds());
        Files.delete(file(name));
    }

    private void writeMap() throws IOException {
        Graph grid = Lattice.grid(SIDE, SIDE);
        StringBuilder links = new StringBuilder("from,to\n");
        StringBuilder people = new StringBuilder("county,population\n");
        for (int area = 0; area < grid.size(); area++) {
            people.append(id(area) + "," + population(area) + "\n");
            for (int other : grid.neighbours(area)) {
                links.append(id(area) + "," + id(other) + "\n");
            }
        }
        Files.writeString(file("links.csv"), links);
        Files.writeString(file("people.csv"), people);
    }

    /** The commonest disease has 2 cases a week in an average county, and the others a half, a third and so on of that. */
    private void writeCounts() throws IOException {
        UniformRandomProvider random = Streams.generator(1);
        try (Writer list = Files.newBufferedWriter(file("list.csv"));
                Writer table = Files.newBufferedWriter(file("table.csv"))) {
            list.write("disease,week,county\n");
            table.write("disease,week,county,cases,population\n");
            for (int disease = 0; disease < DISEASES; disease++) {
                for (int week = 0; week < WEEKS; week++) {
                    String when = "Disease " + (100 + disease) + "," + FIRST.plusWeeks(week) + ",";
                    for (int area = 0; area < SIDE * SIDE; area++) {
                        int cases = PoissonSampler.of(random, population(area) / 1e5 / (disease + 1))
                                .sample();
                        list.write((when + id(area) + "\n").repeat(cases));
                        table.write(when + id(area) + "," + cases + "," + population(area) + "\n");
                        lastWeek[disease] += week == WEEKS - 1 ? cases : 0;
                    }
                }
            }
        }
    }

    private static int id(int area) {
        return 10_001 + area;
    }

    private static int population(int area) {
        return 40_000 + 800 * (area * 37 % (SIDE * SIDE));
    }

    private Path file(String name) {
        return folder.resolve(name);
    }
}
