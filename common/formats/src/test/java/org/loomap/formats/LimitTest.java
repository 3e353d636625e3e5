package org.loomap.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.loomap.formats.Given.TABLE;
import static org.loomap.formats.Given.table;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.loomap.engine.input.Period;
import org.loomap.engine.input.Series;
import org.loomap.formats.study.StudyInput;

/** The module's tests run with -Xmx512m, in which input past each limit must be refused. */
class LimitTest {
    private static final int MEBIBYTE = 1 << 20;

    @ParameterizedTest
    @EnumSource(Limit.class)
    void refusesInputPastTheLimit(Limit limit) throws IOException {
        Given past = past(limit);
        assertThatThrownBy(past.options().has(Option.BY) ? past::series : past::periods)
                .isInstanceOf(InputException.class)
                .hasMessageContaining(String.format(Locale.ROOT, "past the limit of %,d ", limit.most()));
        assertThat(Given.manual("inputs.md")).contains(String.format(Locale.ROOT, "| %,d |", limit.most()));
    }

    @Test
    void doesNotTrustTheSizeThatAZipDeclares() throws IOException {
        assertThat(table(zipOfZeros(513, 100)).refusal()).contains("bytes when unzipped");
    }

    @Test
    void refusesTooManyCovariatesOrDraws() {
        assertThat(table(TABLE)
                        .with("covariates", lines(101, k -> "x" + k + ","))
                        .refusal())
                .contains("past the limit of 100 covariates");
        assertThat(table("id,y,E,kind\n" + lines(300, k -> k + ",1,1,k" + k / 2 + "\n"))
                        .withoutMap()
                        .with("covariates", "kind")
                        .refusal())
                .contains("149 columns, past the limit of 100");
        assertThat(table(TABLE)
                        .withoutMap()
                        .with("chains", 8)
                        .with("draws", 250_001)
                        .refusal())
                .contains("chains times draws must be from 10 to 2000000");
    }

    @Test
    void readsAQuarterOfAMillionAreas() {
        int areas = 250_000;
        StudyInput input = table("id,y,E\n" + lines(areas, k -> "a" + k + "," + k % 5 + ",2\n"))
                .neighbours(lines(areas - 500, k -> "a" + k + " a" + (k + 1) + "\na" + k + " a" + (k + 500) + "\n"))
                .read();
        assertThat(input.dataset().size()).isEqualTo(areas);
        assertThat(input.dataset().graph().edges()).isEqualTo(2 * (areas - 500));
    }

    /** With every zero stored, its 10.4 million counts would not fit in this heap. */
    @Test
    void readsAHundredDiseasesInFourHundredCountiesOverFiveYears() {
        int cases = 52_000;
        IntFunction<LocalDate> week = k -> LocalDate.of(2026, 1, 5).plusWeeks(k / 100 % 260);
        List<Series> series = table("onset,county,disease\n"
                        + lines(cases, k -> week.apply(k) + ",c" + (100 + k % 397) + ",d" + (100 + k % 100) + "\n"))
                .populations("county,population\n" + lines(400, k -> "c" + (100 + k) + "," + (70_000 + k) + "\n"))
                .with("line_list", true)
                .with("period", "onset")
                .with("by", "disease")
                .with("zero", "absent")
                .series()
                .series();
        assertThat(series).hasSize(100).allMatch(one -> one.periods().size() == 260);
        for (int k = 0; k < cases; k++) {
            Period period = series.get(k % 100).periods().get(k / 100 % 260);
            assertEquals(1, period.observed(k % 397));
            assertEquals(2, period.counts().knownCases());
            assertEquals(0, period.observed(399));
            assertEquals(70_399, period.exposure(399));
        }
    }

    @Test
    void refusesCaseIdsAsSeriesByTheirColumn() {
        Given list = table("case,onset,county\n" + lines(200_000, k -> "C" + k + ",no date,a\n"))
                .with("line_list", true)
                .with("period", "onset")
                .with("interval", "week")
                .with("by", "case");
        // Had it gone on to the dates, it would have refused those.
        assertThatThrownBy(list::series)
                .hasMessageContaining("column 'case' has 200000 values (C0, C1, C2 and 199997 more)")
                .hasMessageContaining("past the limit of 100,000 series");
    }

    private static Given past(Limit limit) throws IOException {
        int over = (int) limit.most() + 1;
        return switch (limit) {
            case BYTES -> table(repeated(new byte[0], Saved.gzip(new byte[MEBIBYTE]), 513));
            case UNZIPPED_BYTES -> table(zipOfZeros(513, 513L * MEBIBYTE));
            case ZIP_ENTRIES ->
                table(Saved.zip(IntStream.range(0, over).boxed().collect(Collectors.toMap(k -> k + ".csv", k -> ""))));
            case LINE_BYTES -> table("x".repeat(over));
            case ROWS -> table(repeated("id,y,E\n", "a,1,1\n", over));
            case COLUMNS -> table(repeated("", "x,".repeat(over) + "x\n", 3));
            case CELLS ->
                table("a0 1 1000\na0 1 9999\n").populations(lines(over / 9000 + 1, k -> "a" + k + " 2000 5\n"));
            case TEXT_CELLS -> table(repeated("", "1,".repeat(1000) + "\n", over / 1000 + 1));
            case PLACES ->
                table("lat,lon,d,cases,E\n" + lines(over, k -> "50." + k + "1,7,a,1,1\n"))
                        .with("coordinates", "lat,lon")
                        .with("by", "d");
            case AREAS -> table("id,y,E\n" + lines(over, k -> k + ",1,1\n"));
            case SERIES ->
                table("id,d,y,E\n" + lines(over, k -> "a," + k + ",1,1\n")).with("by", "d");
            case GROUP_VALUES ->
                table("id,d,g,y,E\n" + lines(over, k -> "a,x,g" + k + ",1,1\n"))
                        .with("within", "g")
                        .with("by", "d");
            case SERIES_PERIODS ->
                table("id,t,d,y,E\n" + lines(1001, k -> "a," + k + "," + k + ",1,1\n"))
                        .with("period", "t")
                        .with("by", "d");
            case COUNTS -> diagonal(7100);
            case SEPARATE_COUNTS -> diagonal(2300);
            case LINKS ->
                table(TABLE)
                        .neighbours("3200\n"
                                + lines(3200, k -> k + " 3200" + (k == 0 ? " 1" : " 0").repeat(3200) + "\n"));
            case POINTS ->
                table(TABLE).boundaries(repeated("{\"features\":[{\"geometry\":{\"coordinates\":[[", "[0,0],", over));
            case NESTING -> table(TABLE).boundaries("{\"a\":".repeat(over));
        };
    }

    /** As many areas as periods, each with one row. */
    private static Given diagonal(int rows) {
        return table("id,t,y,E\n" + lines(rows, k -> k + "," + k + ",1,1\n")).with("period", "t");
    }

    private static String lines(int count, IntFunction<String> line) {
        return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining());
    }

    private static byte[] repeated(Object start, Object piece, int times) {
        byte[] head = Given.bytes(start);
        byte[] part = Given.bytes(piece);
        byte[] all = Arrays.copyOf(head, head.length + part.length * times);
        for (int k = 0; k < times; k++) {
            System.arraycopy(part, 0, all, head.length + k * part.length, part.length);
        }
        return all;
    }

    /** One deflated mebibyte is repeated, which is much quicker than deflating them all. */
    private static byte[] zipOfZeros(int mebibytes, long declaredSize) throws IOException {
        Deflater deflater = new Deflater(Deflater.BEST_COMPRESSION, true);
        deflater.setInput(new byte[MEBIBYTE]);
        byte[] block = new byte[MEBIBYTE];
        block = Arrays.copyOf(block, deflater.deflate(block, 0, block.length, Deflater.FULL_FLUSH));
        deflater.end();
        byte[] deflated = Arrays.copyOf(repeated("", block, mebibytes), block.length * mebibytes + 2);
        deflated[deflated.length - 2] = 3; // an empty last block
        ZipArchiveEntry entry = new ZipArchiveEntry("areas.csv");
        entry.setMethod(ZipArchiveEntry.DEFLATED);
        entry.setSize(declaredSize);
        entry.setCompressedSize(deflated.length);
        entry.setCrc(0);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipArchiveOutputStream zip = new ZipArchiveOutputStream(bytes)) {
            zip.addRawArchiveEntry(entry, new ByteArrayInputStream(deflated));
        }
        return bytes.toByteArray();
    }
}
