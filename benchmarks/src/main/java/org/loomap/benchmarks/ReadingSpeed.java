package org.loomap.benchmarks;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.InputFile;
import org.loomap.formats.InputFiles;
import org.loomap.formats.study.StudyReader;

/** Prints the CPU time of reading line lists of growing length, which should grow no faster than they do. */
public final class ReadingSpeed {
    private static final int AREAS = 400;
    private static final int SHORTEST = 750_000;
    private static final AnalysisOptions OPTIONS = AnalysisOptions.of(
            Map.of("line_list", true, "period", "onset", "interval", "week", "zero", "absent", "model", "iid"));

    private ReadingSpeed() {}

    public static void main(String[] args) {
        double shortest = leastSeconds(SHORTEST);
        System.out.println("| rows | CPU seconds | against the shortest |\n|---|---|---|");
        for (int rows = SHORTEST; rows <= 4 * SHORTEST; rows *= 2) {
            double seconds = rows == SHORTEST ? shortest : leastSeconds(rows);
            System.out.printf(Locale.ROOT, "| %,d | %.2f | %.1f |%n", rows, seconds, seconds / shortest);
        }
    }

    /** The first runs also pay for compiling. */
    private static double leastSeconds(int rows) {
        return IntStream.range(0, 3).mapToDouble(run -> seconds(rows)).min().orElseThrow();
    }

    private static double seconds(int rows) {
        String people = IntStream.range(0, AREAS)
                .mapToObj(area -> (10_000 + area) + ",50000\n")
                .collect(Collectors.joining("", "county,population\n", ""));
        InputFiles files = new InputFiles(
                lineList(rows, false),
                null,
                null,
                null,
                new InputFile("people", people.getBytes(StandardCharsets.UTF_8)));
        long start = processNanos();
        Object used =
                StudyReader.readPeriods(files, OPTIONS).get(0).understood().get("cases_used");
        double seconds = (processNanos() - start) / 1e9;
        if (!Objects.equals(used, (long) rows)) {
            throw new IllegalStateException(used + " cases were read from " + rows + " rows");
        }
        return seconds;
    }

    /** Two years of cases, in rows of about 70 bytes, and if asked for with reports up to three weeks later. */
    static InputFile lineList(int rows, boolean reported) {
        Random random = new Random(1);
        ByteArrayOutputStream text = new ByteArrayOutputStream(72 * rows);
        text.writeBytes(("case,onset,county,sex,age,note" + (reported ? ",reported\n" : "\n"))
                .getBytes(StandardCharsets.UTF_8));
        for (int row = 0; row < rows; row++) {
            LocalDate day = LocalDate.of(2029, 1, 1).plusDays(random.nextInt(730));
            String line = "C" + (10_000_000 + row) + ","
                    + day.minusDays(reported ? random.nextInt(21) : 0) + "," + (10_000 + random.nextInt(AREAS))
                    + ",female," + random.nextInt(90) + ",confirmed by the state laboratory"
                    + (reported ? "," + day : "") + "\n";
            text.writeBytes(line.getBytes(StandardCharsets.UTF_8));
        }
        return new InputFile("list", text.toByteArray());
    }

    static long processNanos() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos();
    }
}
