package org.loomap.benchmarks;

import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.temporal.IsoFields;
import java.util.Locale;
import java.util.Random;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.InputException;
import org.loomap.formats.InputFile;
import org.loomap.formats.InputFiles;
import org.loomap.formats.Subcommand;
import org.loomap.formats.advice.Advice;
import org.loomap.formats.advice.Proposals;
import org.loomap.formats.series.SeriesReader;

/** Prints the CPU time of advice on a million rows, against that of one plain reading with the options that it gives. */
public final class AdviceSpeed {
    private static final int ROWS = 1_000_000;
    private static final int RUNS = 3;

    private AdviceSpeed() {}

    public static void main(String[] args) {
        System.out.println(
                "| a million rows | readings shown | advice, CPU seconds | in readings |\n|---|---|---|---|");
        compare("a line list", ReadingSpeed.lineList(ROWS, false));
        compare("weeks by age, with totals", table("nr,county,year,week,age,cases,people", false));
        compare("the same without headings, and with a rival column", table("k1,k2,k3,k4,k5,k6,k7,k8", true));
    }

    private static void compare(String name, InputFile table) {
        InputFiles files = new InputFiles(table, null, null);
        double advising = Double.MAX_VALUE;
        double reading = Double.MAX_VALUE;
        Proposals proposals = Proposals.NONE;
        for (int run = 0; run < RUNS; run++) {
            long start = ReadingSpeed.processNanos();
            proposals = advice(files);
            long between = ReadingSpeed.processNanos();
            SeriesReader.read(files, proposals.all().get(0).options());
            advising = Math.min(advising, (between - start) / 1e9);
            reading = Math.min(reading, (ReadingSpeed.processNanos() - between) / 1e9);
        }
        System.out.printf(
                Locale.ROOT,
                "| %s | %d | %.1f | %.1f |%n",
                name,
                proposals.all().size(),
                advising,
                advising / reading);
    }

    private static Proposals advice(InputFiles files) {
        try {
            Advice.series(files, AnalysisOptions.NONE, Subcommand.DETECT);
        } catch (InputException refusal) {
            return Proposals.in(refusal);
        }
        throw new IllegalStateException("the table needed no advice");
    }

    /** 400 counties in 500 weeks, with four ages and their total. */
    private static InputFile table(String header, boolean rival) {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder(header).append('\n');
        int total = 0;
        for (int row = 0; row < ROWS; row++) {
            int age = row % 5;
            int county = row / 5 % 400;
            LocalDate monday = LocalDate.of(2020, 1, 6).plusWeeks(row / 2000);
            int cases = age == 4 ? total : random.nextInt(4);
            total = age == 4 ? 0 : total + cases;
            text.append(row + 1)
                    .append(",C")
                    .append(county)
                    .append(',')
                    .append(monday.get(IsoFields.WEEK_BASED_YEAR))
                    .append(',')
                    .append(monday.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR))
                    .append(',')
                    .append(age == 4 ? "any" : 20 * age + "-" + (20 * age + 19))
                    .append(',')
                    .append(cases)
                    .append(',')
                    .append((age == 4 ? 4 : 1) * (5000 + 37 * county))
                    .append(rival ? "," + cases * (1 + county % 2) : "")
                    .append('\n');
        }
        return new InputFile("table", text.toString().getBytes(StandardCharsets.UTF_8));
    }
}
