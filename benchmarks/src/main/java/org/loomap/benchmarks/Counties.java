package org.loomap.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.loomap.engine.numeric.Streams;

/** Real weekly counts of some German counties, written as a table and a map. */
final class Counties {
    private static final int HISTORY = 265;
    private static final List<String> AGES = List.of("0-4", "5-14", "15-24", "25-44", "45-64", "65+");

    private final Path folder;
    private final Map<String, String> populations = new LinkedHashMap<>();

    Counties(Path folder, String idPrefix) throws IOException {
        this.folder = folder;
        List<String> lines = Files.readAllLines(folder.resolve("areas.csv"));
        for (String line : lines.subList(1, lines.size())) {
            // A name may hold a comma, so the population is counted from the end.
            String[] cells = line.split(",", -1);
            if (cells[0].startsWith(idPrefix)) {
                populations.put(cells[0], cells[cells.length - 3]);
            }
        }
    }

    /** Returns the first tested week. */
    String writeTable(String disease, String lastWeek, int tested, Path file) throws IOException {
        List<String[]> rows = Files.readAllLines(folder.resolve(disease + ".csv")).stream()
                .map(line -> line.split(",", -1))
                .toList();
        int end = rows.stream().map(row -> row[0]).toList().indexOf(lastWeek) + 1;
        StringBuilder table = new StringBuilder("week,id,observed,population\n");
        for (String[] row : rows.subList(end - tested - HISTORY, end)) {
            for (int column = 1; column < row.length; column++) {
                String id = rows.get(0)[column];
                if (populations.containsKey(id)) {
                    table.append(String.join(",", row[0], id, row[column], populations.get(id)))
                            .append('\n');
                }
            }
        }
        Files.writeString(file, table);
        return rows.get(end - tested)[0];
    }

    /** The cases of such a table as a line list, with six ages and two sexes drawn at random. */
    static void writePatients(Path table, Path file) throws IOException {
        UniformRandomProvider random = Streams.generator(1);
        StringBuilder list = new StringBuilder("week,id,population,age,sex\n");
        List<String> lines = Files.readAllLines(table);
        for (String line : lines.subList(1, lines.size())) {
            String[] cells = line.split(",", -1);
            for (int left = Integer.parseInt(cells[2]); left > 0; left--) {
                String age = AGES.get(random.nextInt(AGES.size()));
                list.append(String.join(",", cells[0], cells[1], cells[3], age, random.nextBoolean() ? "f" : "m"))
                        .append('\n');
            }
        }
        Files.writeString(file, list);
    }

    void writeMap(Path file) throws IOException {
        List<String> lines = Files.readAllLines(folder.resolve("neighbours.gal"));
        StringBuilder map = new StringBuilder(populations.size() + "\n");
        for (int line = 1; line + 1 < lines.size(); line += 2) {
            String id = lines.get(line).split(" ", -1)[0];
            List<String> neighbours = Arrays.stream(lines.get(line + 1).split(" ", -1))
                    .filter(populations::containsKey)
                    .toList();
            if (populations.containsKey(id)) {
                map.append(id + " " + neighbours.size() + "\n" + String.join(" ", neighbours) + "\n");
            }
        }
        Files.writeString(file, map);
    }
}
