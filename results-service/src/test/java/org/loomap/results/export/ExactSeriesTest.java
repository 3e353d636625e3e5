package org.loomap.results.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.InputFile;
import org.loomap.formats.InputFiles;
import org.loomap.formats.series.SeriesInput;
import org.loomap.formats.series.SeriesReader;
import org.loomap.formats.series.SeriesTable;
import org.loomap.messages.DatasetCodec;
import org.loomap.messages.SeriesBundle;

class ExactSeriesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "'period': 'told'",
                "'id': 'id', 'period': 'told', 'zero': 'absent'",
                "'id': 'id', 'period': 'told', 'zero': 'absent', 'within': 'sex', 'weeks': 'mmwr'",
                "'id': 'id', 'period': 'onset', 'reported': 'told'",
                "'id': 'id', 'period': 'onset', 'reported': 'told', 'max_delay': 2, 'as_of': '2031-03-04', 'within': 'sex'"
            })
    void daysReportsAndGroupsReadBack(String given) {
        Random random = new Random(1);
        StringBuilder list = new StringBuilder("id,onset,told,sex\nlate,2031-02-01,2031-02-25,f\n");
        for (int k = 0; k < 120; k++) {
            LocalDate onset = LocalDate.of(2031, 1, 6).plusDays(k / 2);
            list.append(String.join(
                    ",",
                    "a" + random.nextInt(4),
                    k % 9 == 8 ? "" : onset.toString(),
                    onset.plusDays(random.nextInt(20)).toString(),
                    (k % 3 == 0 ? "m" : k % 7 == 0 ? "" : "f") + "\n"));
        }
        AnalysisOptions options =
                AnalysisOptions.fromJson(("{'line_list': true, 'interval': 'week', " + given + "}").replace('\'', '"'));
        SeriesTable table = SeriesReader.read(
                new InputFiles(new InputFile("t.csv", list.toString().getBytes(UTF_8)), null, null), options);
        SeriesInput input = SeriesInput.of(table, options);
        SeriesBundle bundle = SeriesBundle.of(input.series());
        assertThat(new ExactSeries(UUID.randomUUID(), input.outline(), bundle, table.map())
                        .readsBackTo(DatasetCodec.hash(bundle.encode())))
                .isTrue();
    }
}
