package org.loomap.formats.decode;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.loomap.formats.table.Table;

class SplittingTest {
    @Test
    void linesAreThoseOfABufferedReaderWhereverItsBufferEnds() throws IOException {
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            StringBuilder text = new StringBuilder();
            for (int piece = random.nextInt(12); piece > 0; piece--) {
                text.append(List.of("\n", "\r", "\r\n", "a", "b".repeat(20_000)).get(random.nextInt(5)));
            }
            Lines lines = new Lines(new StringReader(text.toString()) {
                @Override
                public int read(char[] buffer, int from, int most) throws IOException {
                    return super.read(buffer, from, random.nextInt(4) == 0 ? most : 1);
                }
            });
            List<String> read = new ArrayList<>();
            while (lines.advance()) {
                read.add(new String(lines.text, lines.from, lines.to - lines.from));
            }
            assertThat(read)
                    .isEqualTo(new BufferedReader(new StringReader(text.toString()))
                            .lines()
                            .toList());
        }
    }

    @Test
    void cellsComeBackTrimmedAlsoOnceTheirNumbersHaveRunOut() {
        int rows = 70_000;
        PackedCells cells = new PackedCells("t");
        for (int row = 0; row < rows; row++) {
            cells.add(row + 1, List.of(" id" + row, (row % 2 == 0 ? " " : "") + row / 30_000, "x".repeat(row % 300)));
        }
        Table table = Table.typed(List.of("id", "kind", "note"), cells);
        assertThat(table.coded(0).values())
                .isEqualTo(IntStream.range(0, rows).mapToObj(row -> "id" + row).toList());
        assertThat(table.coded(1).values()).containsExactly("0", "1", "2");
        assertThat(table.coded(1).codes())
                .isEqualTo(IntStream.range(0, rows).map(row -> row / 30_000).toArray());
        assertThat(IntStream.range(0, rows).allMatch(row -> table.cell(row, 2).length() == row % 300))
                .isTrue();
    }
}
