package org.loomap.it.surveillance;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loomap.it.Cli;
import org.loomap.it.Tools;

/** Lung cancer in Ohio's counties up to 1988, replayed as surveillance. With -Dloomap.full=true, at default settings. */
class OhioIT {
    private static final String COUNTY = "39001";

    @Test
    void yearsSentOneByOneGiveTheNumbersOfAnalyzeAndAnOutbreakOneAlert(@TempDir Path folder) throws Exception {
        Path ohio = Tools.shared("data/ohio");
        boolean full = Boolean.getBoolean("loomap.full");
        int first = full ? 1968 : 1982;
        int count = 1988 - first + 1;
        List<String> lines = Files.readAllLines(ohio.resolve("years.csv"));
        lines.subList(1, lines.size()).removeIf(line -> Integer.parseInt(line.split(",", -1)[2]) < first);
        Map<String, String> years = new TreeMap<>();
        lines.stream()
                .skip(1)
                .forEach(line -> years.compute(
                        line.split(",", -1)[2],
                        (year, table) -> (table == null ? lines.get(0) + "\n" : table) + line + "\n"));
        Watched study = Watched.of(
                Map.of(
                        "table",
                        years.remove(Integer.toString(first)),
                        "neighbours",
                        Files.readString(ohio.resolve("neighbours.gal"))),
                "'period': 'year', 'covariates': ['nonwhite_share']" + (full ? "" : ", " + Watched.QUICK));

        years.forEach((year, table) -> study.sendTable("event_id=" + year, table));

        String local = Cli.run("analyze " + Files.write(folder.resolve("years.csv"), lines) + " --neighbours "
                + ohio.resolve("neighbours.gal") + " --period year --covariates nonwhite_share --format csv"
                + (full ? "" : Watched.QUICK_FLAGS));
        List<String> served = study.settled().stream()
                .flatMap(period -> study.api()
                        .csv(period.at("/result/analysis_id").asText())
                        .lines()
                        .skip(1))
                .toList();
        assertThat(served).hasSize(count * 88).isEqualTo(local.lines().skip(1).toList());
        assertThat(study.get("/areas/" + COUNTY).get("items")).hasSize(count);
        assertThat(study.kinds(COUNTY)).isEmpty();

        study.set(COUNTY, 60);
        study.set(COUNTY, 62);
        assertThat(study.kinds(COUNTY)).containsExactly("raised");
        study.set(COUNTY, 15);
        assertThat(study.kinds(COUNTY)).containsExactly("raised", "cleared");
        assertThat(study.alerts(COUNTY))
                .allMatch(alert -> alert.get("period").asText().equals("1988"));
    }
}
