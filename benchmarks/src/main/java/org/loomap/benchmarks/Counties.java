package org.loomap.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Real weekly counts of some German counties, written as a table and a map. */
final class Counties {
    private static final int HISTORY = 265;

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
