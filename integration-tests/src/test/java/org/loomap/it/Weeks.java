package org.loomap.it;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The last weeks of the simulated example, whose outbreak is plain in 2025-W17. */
public final class Weeks {
    public static final String HEADER = "week,id,name,cases,population\n";
    public static final String MAP =
            " --neighbours examples/nc-sids/neighbours.gal --boundaries examples/nc-sids/boundaries.geojson";
    /** So low that no test meets a signal by chance. */
    public static final String OPTIONS = "'task': 'detect', 'period': 'week', 'alarm_rate': 0.001";

    public static final String FLAGS = MAP + " --period week --alarm-rate 0.001";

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
