package org.loomap.messages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.loomap.engine.counts.Dimension.AREA;
import static org.loomap.engine.counts.Dimension.SERIES;
import static org.loomap.engine.counts.Measure.CASES;
import static org.loomap.engine.counts.Measure.EXPOSURE;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.loomap.engine.counts.Counts;
import org.loomap.engine.counts.Dimension;
import org.loomap.engine.graph.Graph;
import org.loomap.engine.input.Atlas;
import org.loomap.engine.input.Covariate;
import org.loomap.engine.input.DetectSettings;
import org.loomap.engine.input.Family;
import org.loomap.engine.input.Interval;
import org.loomap.engine.input.Period;
import org.loomap.engine.input.Reporting;
import org.loomap.engine.input.Series;
import org.loomap.engine.result.Detection;
import org.loomap.engine.result.Profile;
import org.loomap.engine.result.Signal;
import org.loomap.engine.result.Total;
import org.loomap.engine.result.Warning;
import org.loomap.messages.PipelineMessage.DetectDone;
import org.loomap.messages.PipelineMessage.DetectRequest;

/** The stored files hold these same values. Add files for a new version; never replace them. */
class SeriesFormatsTest {
    private static final Atlas ATLAS = Atlas.of(List.of("a", "b", "ç"), Graph.of(3, new int[] {0}, new int[] {1}))
            .withCentres(new double[] {0.5, 1, Double.NaN}, new double[] {-2, 3, Double.NaN});
    static final Series SERIES = Series.of(
            Family.POISSON,
            ATLAS,
            Interval.WEEK,
            List.of(period(7, 0, 254, Double.NaN), period(8, 0, 254, Double.NaN), period(10, 255, 1, 70_000)));
    private static final Total TOTAL = new Total("w10", 3, 70_256, 1.0 / 3, Double.NaN, 9);
    static final Detection DETECTION = detection(2, new Signal.Precedent(91, 3));
    private static final DetectSettings SETTINGS = DetectSettings.defaults(Interval.WEEK);

    private static Detection detection(@Nullable Integer pattern, Signal.@Nullable Precedent precedent) {
        return new Detection(
                List.of(new Signal(
                        "w10",
                        Signal.Kind.CLUSTER,
                        List.of("a", "b"),
                        "w8",
                        "w10",
                        510,
                        0.1,
                        1e-9,
                        Signal.Status.CONTINUING,
                        pattern,
                        precedent,
                        List.of(TOTAL))),
                List.of(TOTAL),
                List.of(),
                List.of(TOTAL, TOTAL, TOTAL),
                List.of(Warning.of("code", "Give ")
                        .option("history", "9")
                        .then(" or ")
                        .option("known")));
    }

    private static Period period(int step, double... counts) {
        return Period.of("w" + step, step, counts, new double[] {0.1, 2, 3e6})
                .withRanges(new double[] {Double.NaN, step == 8 ? 1 : Double.NaN, Double.NaN}, new double[] {0, 9, 0})
                .withCovariates(List.of(Covariate.of("rain", step, -0.0, 1)))
                .withKnownOutbreak(BitSet.valueOf(new long[] {step % 4}));
    }

    private static byte[] stored(String name) throws IOException {
        try (InputStream in = SeriesFormatsTest.class.getResourceAsStream("/released/" + name + ".bin")) {
            return in.readAllBytes();
        }
    }

    @Test
    void seriesComeBackBitForBitAndStoredOnesOpen() throws IOException {
        for (byte[] bytes : List.of(SeriesBundle.of(List.of(SERIES)).encode(), stored("series-1"))) {
            assertThat(SeriesBundle.decode(bytes).series(0))
                    .usingRecursiveComparison()
                    .withEqualsForType(Double::equals, Double.class)
                    .isEqualTo(SERIES);
        }
    }

    /** A stored analysis is found by the hash of these bytes, and its export is checked against it. */
    @Test
    void aSeriesWithoutABreakdownHasTheBytesThatItAlwaysHad() throws IOException {
        assertThat(SeriesBundle.of(List.of(SERIES)).encode()).isEqualTo(stored("series-1"));
    }

    @Test
    void aBreakdownComesBackWhateverItsDimensions() {
        Dimension reported = new Dimension("reported", false);
        Dimension age = Dimension.ofGroups("age", List.of("", "0-4", "5-14", "15+"));
        Counts counts = Counts.of(4)
                .with(AREA, new int[] {0, 0, 1, 2})
                .with(reported, new int[] {20_000, 20_003, 20_000, 20_001})
                .with(age, new int[] {0, 0, 0, 3})
                .with(CASES, new double[] {5, -1, 0, 2})
                .with(EXPOSURE, new double[] {1, 1, 2, 3})
                .foldedOver(reported)
                .foldedOver(age)
                .without(AREA);
        Series series = Series.of(
                Family.POISSON,
                ATLAS,
                Interval.WEEK,
                List.of(
                        Period.of("w0", 0, counts),
                        Period.of("w1", 1, counts),
                        Period.of("w2", 2, new double[3], new double[] {1, 2, 3})));
        Series back =
                SeriesBundle.decode(SeriesBundle.of(List.of(series)).encode()).series(0);
        assertThat(back.periods()).usingRecursiveComparison().isEqualTo(series.periods());
        assertThat(back.periods().get(0).counts().breakdown().keys(reported)).containsExactly(20_000, 20_003, 20_001);
    }

    @Test
    void theTimeOfDrawingComesBack() {
        for (Reporting drawn : List.of(
                Reporting.inPeriods(10).withDelays().withMaxDelay(0),
                Reporting.inDays(LocalDate.ofEpochDay(75), DayOfWeek.SUNDAY).withDeliveries(new long[] {60, 75}))) {
            SeriesBundle back = SeriesBundle.decode(
                    SeriesBundle.of(List.of(SERIES.withReporting(drawn))).encode());
            assertThat(back.series(0).reporting()).usingRecursiveComparison().isEqualTo(drawn);
            assertThat(back.series(0, 2).reporting().asOf()).isEqualTo(drawn.lastTick(Interval.WEEK, 8));
        }
    }

    @Test
    void aSignalsEndAndAPeriodsCompletenessComeBack() {
        Total part = new Total("w10", 3, 4, 2, 0, 5, 0.25);
        Signal late = new Signal(
                "w10",
                Signal.Kind.MAP,
                List.of(),
                "w7",
                "w8",
                9,
                1,
                0.01,
                Signal.Status.NEW,
                null,
                null,
                List.of(part));
        Detection detection = new Detection(List.of(late), List.of(part), List.of(), List.of(), List.of());
        assertThat(DetectionCodec.decode(DetectionCodec.encode(detection))).isEqualTo(detection);
    }

    @Test
    void aSignalsGroupAndProfileComeBack() {
        Profile profile = new Profile(
                "age",
                List.of(new Profile.Share("0-4", 1, Double.NaN), new Profile.Share("5-14", 9, 0.1)),
                2,
                List.of("5-14"));
        Signal signal =
                DETECTION.signals().get(0).with(Map.of("age", List.of("5-14"), "sex", List.of("f")), List.of(profile));
        Detection detection = new Detection(List.of(signal), List.of(), List.of(), List.of(), List.of());
        assertThat(DetectionCodec.decode(DetectionCodec.encode(detection))).isEqualTo(detection);
    }

    @Test
    void standInsAndKnownOutbreaksComeBackApart() {
        Period marked = period(7, 0, 0, 0).withStandIns(BitSet.valueOf(new long[] {0b101}));
        Series series = Series.of(Family.POISSON, ATLAS, Interval.WEEK, List.of(marked));
        assertThat(SeriesBundle.decode(SeriesBundle.of(List.of(series)).encode())
                        .series(0)
                        .periods()
                        .get(0))
                .usingRecursiveComparison()
                .isEqualTo(marked);
    }

    @Test
    void aDetectionComesBackBitForBitAndAStoredOneOpens() throws IOException {
        for (Detection detection :
                List.of(DETECTION, detection(null, null), detection(null, new Signal.Precedent(1, 0)))) {
            assertThat(DetectionCodec.decode(DetectionCodec.encode(detection))).isEqualTo(detection);
        }
        assertThat(DetectionCodec.decode(stored("detection-1"))).isEqualTo(detection(null, null));
        assertThat(DetectionCodec.decode(stored("detection-2"))).isEqualTo(DETECTION);
    }

    @Test
    void anAnswersKeyFollowsItsOwnSeriesAndSettingsAlone() {
        Series shorter = SeriesBundle.of(List.of(SERIES)).series(0, 2);
        SeriesBundle both = SeriesBundle.of(List.of(shorter, SERIES));
        assertThat(SeriesBundle.of(List.of(SERIES)).answerKey(0, SETTINGS, 1))
                .isEqualTo(both.answerKey(1, SETTINGS, 1))
                .isNotIn(
                        both.answerKey(0, SETTINGS, 1),
                        both.answerKey(1, SETTINGS, 2),
                        both.answerKey(1, SETTINGS.withSeed(2), 1),
                        both.answerKey(1, SETTINGS.withMinCases(2), 1),
                        both.answerKey(1, SETTINGS.withLongest(2), 1));
    }

    @Test
    void aRequestCarriesEverySetting() {
        DetectSettings settings = SETTINGS.withAlarmRate(0.2)
                .withHistory(7)
                .withSeed(-3)
                .withMinCases(4)
                .withLongest(5);
        DetectRequest request = new DetectRequest(new Run(UUID.randomUUID(), 0), "0".repeat(64), settings, 0, 0, 0, 1);
        assertThat(MessageCodec.decode(MessageCodec.encode(request), DetectRequest.class)
                        .settings())
                .usingRecursiveComparison()
                .isEqualTo(settings);
    }

    @Test
    void aLargeAnswerTravelsInPieces() {
        byte[] answer = new byte[2 * MessageCodec.MAX_BYTES + 1];
        new Random(1).nextBytes(answer);
        DetectRequest request = new DetectRequest(new Run(UUID.randomUUID(), 0), "0".repeat(64), SETTINGS, 0, 0, 0, 1);
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        for (DetectDone piece : DetectDone.pieces(request, answer)) {
            joined.writeBytes(MessageCodec.decode(MessageCodec.encode(piece), DetectDone.class)
                    .bytes());
        }
        assertThat(joined.toByteArray()).isEqualTo(answer);
    }
}
