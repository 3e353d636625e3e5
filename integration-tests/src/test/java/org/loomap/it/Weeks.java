package org.loomap.it;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The last weeks of the simulated example, whose outbreak is plain in 2025-W17. */
public final class Weeks {
    public static final String HEADER = "week,id,name,cases,population\n";
    public static final String MAP =
            " --neighbours examples/nc-sids/neighbours.gal --boundaries examples/nc-sids/boundaries.geojson";
    /** So low that no test meets a signal by chance. */
    public static final String OPTIONS = "'task': 'detect', 'period': 'week', 'alarm_rate': 0.001";

    public static final String FLAGS = MAP + " --period week --alarm-rate 0.001";

    private static final String OUTBREAK = "(37065|37079|37127|37147|37195)";
    private static final List<String> ROWS =
            example("simulated-weeks.csv").lines().skip(1).toList();

    private Weeks() {}

    /** The rows of these weeks, without a header. */
    public static String rows(String from, String to) {
        return ROWS.stream()
                .filter(row -> week(row).compareTo(from) >= 0 && week(row).compareTo(to) <= 0)
                .collect(Collectors.joining("\n", "", "\n"));
    }

    /** Half a year of history, up to this week. */
    public static String upTo(String week) {
        return HEADER + rows("2024-W40", week);
    }

    public static String only(String week) {
        return HEADER + rows(week, week);
    }

    /** A week without an outbreak, under any label. */
    public static String quiet(String label) {
        return only("2025-W13").replace("2025-W13", label);
    }

    /** The outbreak's areas have no case, since an ordinary week may still belong to an excess over several. */
    public static String afterTheOutbreak(String label) {
        return quiet(label).replaceAll("(?m)(," + OUTBREAK + ",[^,]*),\\d+", "$1,0");
    }

    /** The rows of 2025-W16, with the outbreak as plain as it is a week later. */
    public static String plainInWeek16() {
        List<String> later = rows("2025-W17", "2025-W17").lines().toList();
        List<String> rows = rows("2025-W16", "2025-W16").lines().toList();
        return IntStream.range(0, rows.size())
                .mapToObj(k -> rows.get(k).matches(".*," + OUTBREAK + ",.*")
                        ? later.get(k).replace("W17", "W16")
                        : rows.get(k))
                .collect(Collectors.joining("\n", "", "\n"));
    }

    /** The rows of 2025-W14, with every fifth county too little above its mean to show alone. Without a map those are a pattern. */
    public static String scatteredInWeek14() {
        List<String> before = rows("2025-W04", "2025-W13").lines().toList();
        List<String> rows = rows("2025-W14", "2025-W14").lines().toList();
        StringBuilder table = new StringBuilder();
        for (int k = 0; k < rows.size(); k++) {
            String[] cells = rows.get(k).split(",", -1);
            double mean = before.stream()
                    .map(row -> row.split(",", -1))
                    .filter(row -> row[1].equals(cells[1]))
                    .mapToInt(row -> Integer.parseInt(row[3]))
                    .average()
                    .orElseThrow();
            cells[3] = k % 5 == 0 ? Long.toString(Math.round(mean + 1 + 2.5 * Math.sqrt(mean))) : cells[3];
            table.append(String.join(",", cells)).append('\n');
        }
        return table.toString();
    }

    public static Map<String, String> files(String table) {
        return Map.of(
                "table", table, "neighbours", example("neighbours.gal"), "boundaries", example("boundaries.geojson"));
    }

    private static String week(String row) {
        return row.substring(0, row.indexOf(','));
    }

    private static String example(String file) {
        try {
            return Api.example("nc-sids/" + file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
