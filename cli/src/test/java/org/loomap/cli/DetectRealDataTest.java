package org.loomap.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.loomap.cli.Run.json;
import static org.loomap.cli.Run.number;
import static org.loomap.cli.Run.objects;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DetectRealDataTest {
    @TempDir
    Path folder;

    /** A copy whose rows, split at commas, are changed, or dropped by null. */
    private Path changed(String file, UnaryOperator<String[]> change) throws IOException {
        List<String> lines = Files.readAllLines(Run.shared(file));
        Stream<String> rows = lines.stream()
                .skip(1)
                .flatMap(line -> Stream.<String[]>ofNullable(change.apply(line.split(",", -1))))
                .map(cells -> String.join(",", cells));
        return Files.write(
                folder.resolve("table.csv"),
                Stream.concat(Stream.of(lines.get(0)), rows).toList());
    }

    private static List<Map<String, Object>> ohio(Path table, String from) {
        return objects(json(
                        "detect ? --neighbours ? --period year --expected expected_pooled --from ?",
                        table,
                        Run.shared("ohio/neighbours.gal"),
                        from)
                .get("signals"));
    }

    @Test
    void ohiosLungCancerGivesFewSignals() {
        // Of 16 years at a rate of 0.05, more than 3 alarm less than once in a hundred times.
        assertThat(ohio(Run.shared("ohio/years.csv"), "1973")).hasSizeLessThanOrEqualTo(3);
    }

    @Test
    void ohioTripledIsARiseEverywhere() throws IOException {
        // The sum of three years. Three times one year would also triple its noise, which makes clusters.
        Map<String, Integer> cases = Files.readAllLines(Run.shared("ohio/years.csv")).stream()
                .map(line -> line.split(",", -1))
                .filter(row -> row[2].matches("198[678]"))
                .collect(Collectors.groupingBy(row -> row[0], Collectors.summingInt(row -> Integer.parseInt(row[3]))));
        Path table = changed("ohio/years.csv", row -> {
            row[3] = row[2].equals("1988") ? String.valueOf(cases.get(row[0])) : row[3];
            return row;
        });
        assertThat(ohio(table, "1988")).singleElement().satisfies(signal -> {
            assertThat(signal).containsEntry("kind", "map");
            assertThat(number(signal, "ratio")).isBetween(2.8, 3.2);
        });
    }

    @Test
    void athensRaisedTo70IsAnArea() throws IOException {
        Path table = changed("ohio/years.csv", row -> {
            row[3] = row[1].equals("Athens") && row[2].equals("1988") ? "70" : row[3];
            return row;
        });
        assertThat(ohio(table, "1988"))
                .singleElement()
                .satisfies(signal ->
                        assertThat(signal).containsEntry("kind", "area").containsEntry("areas", List.of("39009")));
    }

    @Test
    void meningococcalTypeBClustersRoundAachen() throws IOException {
        Map<String, Integer> cases = Files.readAllLines(Run.shared("imd-germany/by-type.csv")).stream()
                .map(line -> line.split(",", -1))
                .filter(row -> row[2].equals("B"))
                .collect(Collectors.groupingBy(row -> row[0], Collectors.summingInt(row -> Integer.parseInt(row[3]))));
        Path table = changed("imd-germany/areas.csv", row -> {
            row[row.length - 2] = String.valueOf(cases.getOrDefault(row[0], 0));
            return row[row.length - 3].equals("2002-01") ? row : null;
        });
        assertThat(objects(json("detect ? --neighbours ?", table, Run.shared("imd-germany/neighbours.gal"))
                        .get("signals")))
                .extracting(signal -> signal.get("areas"))
                .containsExactly(List.of("05313", "05354", "05358", "05370"));
    }

    @Test
    void influenzaReplaysFromItsFirstWeekThroughAnEmptySummer() throws IOException {
        Path table = changed("flu-bybw/areas.csv", row -> row[row.length - 3].compareTo("2002-W08") <= 0 ? row : null);
        List<Map<String, Object>> tested = objects(json(
                        "detect ? --neighbours ? --period period --from 2001-W01",
                        table,
                        Run.shared("flu-bybw/neighbours.gal"))
                .get("tested"));

        assertThat(tested).hasSize(60);
        assertThat(tested).filteredOn(week -> number(week, "observed") == 0).hasSizeGreaterThan(20);
        assertThat(tested.subList(1, 60))
                .allSatisfy(week -> assertThat(number(week, "predicted")).isFinite());
    }
}
