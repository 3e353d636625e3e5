package org.loomap.results.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.InputFile;
import org.loomap.formats.InputFiles;
import org.loomap.formats.study.StudyInput;
import org.loomap.formats.study.StudyReader;
import org.loomap.messages.DatasetCodec;

class ExactInputTest {
    private static final List<String> IDS =
            List.of("01", "1.5", "NA", "a b", "x,y", "q\"r", "\u00e9", "=1", "-2", "@a;+b", "7", "from");

    private static InputFile file(String text) {
        return new InputFile("file", text.getBytes(UTF_8));
    }

    private static String row(String... cells) {
        return Arrays.stream(cells)
                .map(cell -> '"' + cell.replace("\"", "\"\"") + '"')
                .collect(Collectors.joining(",", "", "\n"));
    }

    /** Awkward ids, missing and suppressed counts, groups, stand-ins, a text covariate, one named as a usual header, and islands. */
    @Property(seed = "1", tries = 200)
    void readsBackToTheSameBits(@ForAll long seed, @ForAll boolean binomial) {
        Random random = new Random(seed);
        List<String> ids = new ArrayList<>(IDS);
        Collections.shuffle(ids, random);
        StringBuilder table = new StringBuilder("code,y,size,expected,kind,week,board\n");
        StringBuilder links = new StringBuilder("from,to\n");
        for (int k = 0; k < ids.size(); k++) {
            boolean counted = k < 8 || random.nextBoolean();
            String size =
                    binomial ? Integer.toString(40 + random.nextInt(9)) : Double.toString(random.nextDouble() * 20);
            table.append(row(
                    ids.get(k),
                    !counted ? "" : k > 6 && random.nextBoolean() ? "*" : Integer.toString(1 + random.nextInt(30)),
                    counted || random.nextBoolean() ? size : random.nextBoolean() ? "0" : "",
                    counted || random.nextBoolean()
                            ? Double.toString(random.nextGaussian() * Math.pow(10, (int) (seed % 9)))
                            : "",
                    counted || random.nextBoolean() ? "level, " + k % 3 : "",
                    "2026-W1",
                    k % 4 == 0 ? "" : "=board " + k % 3));
            links.append(k < 9 ? row(ids.get(k), ids.get((k + 1) % 9)) : "");
        }
        StudyInput original = StudyReader.read(
                new InputFiles(file(table.toString()), file(links.toString()), null),
                AnalysisOptions.of(Map.of(
                        "id",
                        "code",
                        binomial ? "trials" : "expected",
                        "size",
                        "covariates",
                        "expected,kind",
                        "suppressed",
                        "1-9",
                        "group_by",
                        "board",
                        "group",
                        List.of(row(ids.get(2), ids.get(0)).strip()),
                        "period",
                        "week")));

        ExactInput exact = new ExactInput(original.dataset(), original.areas());
        StudyInput again =
                StudyReader.read(new InputFiles(file(exact.table()), file(exact.neighbours()), null), exact.reading());

        assertThat(original.dataset().graph().edges()).isEqualTo(9);
        assertThat(again.areas().rows()).isEqualTo(original.areas().rows());
        assertThat(DatasetCodec.encode(again.dataset())).isEqualTo(DatasetCodec.encode(original.dataset()));
        assertThat(again.period()).isEqualTo("2026-W1");
    }
}
