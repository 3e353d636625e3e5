package org.loomap.messages;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.loomap.engine.Loo;
import org.loomap.engine.Progress;
import org.loomap.engine.counts.Counts;
import org.loomap.engine.counts.Dimension;
import org.loomap.engine.counts.Measure;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.Group;
import org.loomap.engine.input.Model;
import org.loomap.engine.input.Reporting;
import org.loomap.engine.input.Series;
import org.loomap.engine.result.AnalysisResult;
import org.loomap.engine.result.Flag;
import org.loomap.engine.result.Method;
import org.loomap.engine.step.Convergence;

/** Bytes that a release stored, of six areas in a row. Add files for a new version; never replace these. */
class ReleasedFormatsTest {
    private static byte[] stored(String name) throws IOException {
        try (InputStream in = ReleasedFormatsTest.class.getResourceAsStream("/released/" + name + ".bin")) {
            return in.readAllBytes();
        }
    }

    @Test
    void aStoredDataSetOpens() throws IOException {
        Dataset data = DatasetCodec.decode(stored("dataset-1"));
        assertThat(data.ids()).containsExactly("a", "b", "c", "d", "e", "f");
        assertThat(data.observed(2)).isEqualTo(41);
        assertThat(data.exposure(3)).isEqualTo(9);
        assertThat(data.hasCount(4)).isFalse();
        assertThat(data.covariates().get(0).values()).containsExactly(1, 3, 2, 2, 0, 1);
        assertThat(data.graph().neighbours(2)).containsExactly(1, 3);
    }

    @Test
    void aStoredResultOpens() throws IOException {
        AnalysisResult result = RecordCodec.decode(stored("result-1"), AnalysisResult.class);
        assertThat(result.areas().get(2).test().flag()).isEqualTo(Flag.HIGH);
        assertThat(result.areas().get(2).test().method()).isEqualTo(Method.LOOCV);
        assertThat(result.areas().get(4).test()).isNull();
        assertThat(result.summary().settings().model()).isEqualTo(Model.BYM2);
        assertThat(RecordCodec.decode(stored("convergence-1"), Convergence.class)
                        .parameters())
                .isEqualTo(result.summary().parameters());
    }

    @Test
    void aSeedKeepsItsNumbersWhileTheMessagesKeepTheirVersion() throws IOException {
        AnalysisResult released =
                RecordCodec.decode(stored("numbers-of-messages-" + MessageCodec.VERSION), AnalysisResult.class);
        Dataset data = DatasetCodec.decode(stored("dataset-2"));

        assertThat(Loo.analyze(data, released.summary().settings(), 1, Progress.NONE))
                .isEqualTo(released);
    }

    @Test
    void aDataSetWithoutRangesOrGroupsKeepsTheHashThatStoredAnalysesName() throws IOException {
        assertThat(DatasetCodec.encode(DatasetCodec.decode(stored("dataset-1"))))
                .isEqualTo(stored("dataset-1"));
    }

    /** Two points and the cases of neither, with dates of report in the first series and ages in the second. */
    @Test
    void theSecondVersionOfSeriesOpensAndKeepsItsHash() throws IOException {
        SeriesBundle bundle = SeriesBundle.decode(stored("series-2"));
        Series dated = bundle.series(0);
        Counts ages = bundle.series(1).periods().get(0).counts().breakdown();

        assertThat(bundle.atlas().ids()).containsExactly("a", "b", "");
        assertThat(bundle.atlas().placed().isOfPoints()).isTrue();
        assertThat(bundle.atlas().hasSizes()).isFalse();
        assertThat(bundle.atlas().y(1)).isEqualTo(40.75);
        assertThat(dated.reporting().asOf()).isEqualTo(8);
        assertThat(dated.reporting().maxDelay()).isEqualTo(4);
        assertThat(dated.periods().get(0).counts().all(Measure.CASES)).containsExactly(3, 0, 1);
        assertThat(Arrays.stream(dated.periods().get(0).counts().breakdown().keys(Dimension.KNOWN))
                        .mapToLong(Reporting::tick))
                .containsExactly(7L, 8L, 8L);
        assertThat(ages.dimensions().get(1).values()).containsExactly("0-4", "5-14");
        assertThat(ages.all(Measure.CASES)).containsExactly(1, 2);
        assertThat(SeriesBundle.of(List.of(dated, bundle.series(1))).encode()).isEqualTo(stored("series-2"));
    }

    @Test
    void theSecondVersionsOpen() throws IOException {
        Dataset data = DatasetCodec.decode(stored("dataset-2"));
        AnalysisResult result = RecordCodec.decode(stored("result-2"), AnalysisResult.class);

        assertThat(List.of(data.least(4), data.most(4))).containsExactly(1.0, 9.0);
        assertThat(data.groups()).containsExactly(new Group("ends", List.of(5, 0)));
        assertThat(result.summary().groups().get(0).areas()).containsExactly("f", "a");
        assertThat(result.areas().get(2).test().method()).isEqualTo(Method.LOOCV);
        assertThat(result.areas().get(2).test().disputed()).isNotNull();
    }
}
