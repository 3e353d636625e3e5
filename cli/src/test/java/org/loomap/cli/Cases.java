package org.loomap.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/** An invented line list of 30 weeks west of Greenwich, which ends in an outbreak of children whose ids begin with X. */
final class Cases {
    static final String FLAGS = " --line-list --period onset --interval week --longest 3";
    static final String POINTS = FLAGS + " --coordinates lat,lon";
    static final LocalDate FIRST_DAY = LocalDate.of(2031, 1, 6);
    static final int DAYS = 210;

    /** The header first. */
    final List<String> rows = new ArrayList<>(List.of("case,onset,reported,lat,lon,town,age,note"));

    private final Random random;

    Cases(long seed, int ordinary, int extra) {
        random = new Random(seed);
        for (int k = 0; k < ordinary; k++) {
            add("C" + k, random.nextInt(DAYS), 40 + random.nextDouble(), -74 + random.nextDouble(), random.nextInt(80));
        }
        for (int k = 0; k < extra; k++) {
            add(
                    "XQZ" + k,
                    DAYS - 1 - k % 12,
                    40.3 + random.nextDouble() / 200,
                    -73.7 + random.nextDouble() / 200,
                    5 + k % 5);
        }
    }

    Path write(Path folder) throws IOException {
        return Files.write(Files.createTempFile(folder, "list", ".csv"), rows);
    }

    /** Sets a cell of the row that has this number in the file. */
    Cases with(int line, int column, String cell) {
        String[] cells = rows.get(line - 1).split(",", -1);
        cells[column] = cell;
        rows.set(line - 1, String.join(",", cells));
        return this;
    }

    private void add(String id, int day, double latitude, double longitude, int age) {
        rows.add(String.format(
                Locale.ROOT,
                "%s,%s,%s,%.6f,%.6f,t%d%d,%d,=call()",
                id,
                FIRST_DAY.plusDays(day),
                FIRST_DAY.plusDays(Math.min(DAYS - 1, day + random.nextInt(6))),
                latitude,
                longitude,
                (int) (4 * (latitude - 40)),
                (int) (4 * (longitude + 74)),
                age));
    }
}
