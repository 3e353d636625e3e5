package org.loomap.benchmarks;

import java.util.Locale;
import java.util.stream.IntStream;
import org.loomap.engine.input.Dataset;

/** A disease with very few cases expected on a whole map, and all of them in its first area. */
final class RareDisease {
    private static final double EXPECTED_IN_ALL = 2.6;

    private RareDisease() {}

    static String table(Dataset map, int cases) {
        double total = IntStream.range(0, map.size()).mapToDouble(map::expected).sum();
        StringBuilder table = new StringBuilder("id,observed,expected\n");
        for (int area = 0; area < map.size(); area++) {
            table.append(String.format(
                    Locale.ROOT,
                    "%s,%d,%.8f%n",
                    map.ids().get(area),
                    area == 0 ? cases : 0,
                    EXPECTED_IN_ALL * map.expected(area) / total));
        }
        return table.toString();
    }
}
