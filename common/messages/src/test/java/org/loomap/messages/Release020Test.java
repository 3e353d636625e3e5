package org.loomap.messages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.Group;
import org.loomap.engine.input.Interval;
import org.loomap.engine.input.Series;
import org.loomap.engine.result.AnalysisResult;
import org.loomap.engine.result.Detection;
import org.loomap.engine.result.Signal;
import org.loomap.engine.result.Warning;
import org.loomap.engine.step.Convergence;
import org.loomap.engine.step.Estimates;

/**
 * What release 0.2.0 stored, saved by the integration tests' upgrade/make-fixture. The values are those of the examples, and
 * those that the release printed, in upgrade/0.2.0.json.gz. Never replace these files.
 */
class Release020Test {
    private static final int MESSAGE_VERSION = 3;

    /** It printed seven digits. */
    private static final Percentage AS_PRINTED = withinPercentage(1e-4);

    private static byte[] stored(String name) throws IOException {
        try (InputStream in = Release020Test.class.getResourceAsStream("/released/0.2.0/" + name + ".bin")) {
            return in.readAllBytes();
        }
    }

    @Test
    void aDataSetOpensAndKeepsItsHash() throws IOException {
        Dataset data = DatasetCodec.decode(stored("dataset"));

        assertThat(data.size()).isEqualTo(56);
        assertThat(List.of(data.observed(1), data.exposure(1))).containsExactly(39.0, 8.66);
        assertThat(List.of(data.least(12), data.most(12))).containsExactly(1.0, 4.0);
        assertThat(data.groups()).containsExactly(new Group("1,2,3", List.of(0, 1, 2)));
        assertThat(DatasetCodec.encode(data)).isEqualTo(stored("dataset"));
    }

    @Test
    void aResultOpens() throws IOException {
        AnalysisResult result = RecordCodec.decode(stored("result"), AnalysisResult.class);

        assertThat(result.areas()).hasSize(56);
        assertThat(result.areas().get(1).test().p()).isCloseTo(0.02283254, AS_PRINTED);
        assertThat(result.areas().get(12).test()).isNull();
        assertThat(result.summary().groups().get(0).p()).isCloseTo(0.004868704, AS_PRINTED);
        assertThat(result.summary().codedWarnings()).extracting(Warning::code).containsExactly("not_converged");
        assertThat(RecordCodec.decode(stored("convergence"), Convergence.class).parameters())
                .isEqualTo(result.summary().parameters());
    }

    @Test
    void estimatesOpen() throws IOException {
        assertThat(RecordCodec.decode(stored("estimates"), Estimates.class).areas())
                .hasSize(10)
                .allSatisfy(area -> assertThat(
                                area.tests().iis().upper() + area.tests().iis().lower())
                        .isCloseTo(1, AS_PRINTED));
    }

    @Test
    void seriesOpen() throws IOException {
        SeriesBundle bundle = SeriesBundle.decode(stored("series"));
        Series measles = bundle.series(0);

        assertThat(bundle.atlas().ids()).hasSize(100).startsWith("37001");
        assertThat(measles.interval()).isEqualTo(Interval.WEEK);
        assertThat(measles.periods()).hasSize(30);
        assertThat(bundle.series(1).periods()).hasSize(14);
        assertThat(measles.periods().get(29).label()).isEqualTo("2025-W17");
        assertThat(measles.periods().get(29).observed(99)).isEqualTo(2);
        assertThat(measles.periods().get(29).exposure(99)).isEqualTo(15_400);
        assertThat(measles.periods())
                .filteredOn(period -> period.isKnownOutbreak(0))
                .map(period -> period.label())
                .containsExactly("2025-W02");
    }

    @Test
    void aDetectionOpens() throws IOException {
        Detection detection = DetectionCodec.decode(stored("detection"));
        Signal signal = detection.signals().get(0);

        assertThat(detection.signals()).hasSize(1);
        assertThat(signal.kind()).isEqualTo(Signal.Kind.CLUSTER);
        assertThat(signal.areas()).containsExactly("37065", "37079", "37127", "37147", "37195");
        assertThat(List.of(signal.since(), signal.period())).containsExactly("2025-W16", "2025-W17");
        assertThat(signal.observed()).isEqualTo(129);
        assertThat(signal.predicted()).isCloseTo(50.58297, AS_PRINTED);
        assertThat(signal.p()).isCloseTo(7.070659e-5, AS_PRINTED);
        assertThat(signal.pattern()).isNull();
        assertThat(signal.precedent()).isNull();
        assertThat(detection.tested().get(0).predicted()).isCloseTo(425.2953, AS_PRINTED);
        assertThat(detection.warnings()).extracting(Warning::code).containsExactly("season_unknown");
    }

    /** One that is neither would be a dead letter, and fail its analysis. */
    @ParameterizedTest
    @ValueSource(strings = {"fit-request", "trace", "partial", "refit-request", "refit-done", "detect-request"})
    void aMessageIsReadWholeOrKnownToBeOutdated(String kind) throws IOException {
        byte[] bytes = stored("message-" + kind);

        assertThat(MessageVersion.isOutdated(bytes)).isEqualTo(MessageVersion.current() > MESSAGE_VERSION);
        if (!MessageVersion.isOutdated(bytes)) {
            assertThat(MessageCodec.encode(MessageCodec.decode(bytes, PipelineMessage.class)))
                    .isEqualTo(bytes);
        }
    }
}
