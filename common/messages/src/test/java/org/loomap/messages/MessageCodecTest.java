package org.loomap.messages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.loomap.engine.Loo;
import org.loomap.engine.Progress;
import org.loomap.engine.graph.Graph;
import org.loomap.engine.input.Covariate;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.DetectSettings;
import org.loomap.engine.input.Family;
import org.loomap.engine.input.Group;
import org.loomap.engine.input.Integration;
import org.loomap.engine.input.Interval;
import org.loomap.engine.input.Loocv;
import org.loomap.engine.input.Model;
import org.loomap.engine.input.Priors;
import org.loomap.engine.input.ScalePrior;
import org.loomap.engine.input.Settings;
import org.loomap.engine.pipeline.Estimator;
import org.loomap.engine.pipeline.Fitter;
import org.loomap.engine.result.AnalysisResult;
import org.loomap.engine.step.DrawSink;
import org.loomap.engine.step.Layout;
import org.loomap.engine.step.Question;
import org.loomap.engine.step.RefitTask;
import org.loomap.engine.step.Tile;
import org.loomap.engine.step.Trace;
import org.loomap.engine.step.Variances;
import org.loomap.messages.PipelineMessage.FitRequest;
import org.loomap.messages.PipelineMessage.FitStarted;
import org.loomap.messages.PipelineMessage.Job;
import org.loomap.messages.PipelineMessage.RefitDone;
import org.loomap.messages.PipelineMessage.RefitRequest;
import org.loomap.messages.PipelineMessage.Stop;
import org.loomap.messages.PipelineMessage.TileDrawn;
import org.loomap.messages.PipelineMessage.TileEstimated;
import org.loomap.messages.PipelineMessage.TraceDrawn;

class MessageCodecTest {
    private static final Run RUN = new Run(UUID.fromString("00112233-4455-6677-8899-aabbccddeeff"), 2);
    private static final Dataset DATA = Dataset.ofRanges(
                    Family.BINOMIAL,
                    List.of("01", "Ünïcode", "NA", "island", "5", "hidden"),
                    new double[] {3, Double.NaN, 9, 1, 4, 1},
                    new double[] {3, Double.NaN, 9, 1, 4, 4},
                    new double[] {30, 20, 40, 25, 31, 12},
                    List.of(Covariate.of("x", 0.1, 1.0 / 3, -2, 5, 1, 0)),
                    Graph.of(6, new int[] {0, 1, 4, 4}, new int[] {1, 2, 2, 5}))
            .withGroups(List.of(new Group("north", List.of(2, 1))));

    /** No two of its numbers are equal, so that swapped fields show. */
    private static final Settings SETTINGS = new Settings(
            Model.LEROUX,
            new Priors(new ScalePrior.HalfCauchy(1.0 / 3), 7.5),
            Loocv.ALL,
            11,
            2,
            50,
            40,
            3,
            0,
            -12345678901L,
            0.025,
            Integration.MONTE_CARLO);

    private static final List<PipelineMessage> MESSAGES = oneOfEachKind();

    @Test
    void everyKindComesBackAsItWasSent() {
        assertThat(MESSAGES.stream().<Class<?>>map(Object::getClass))
                .containsExactlyInAnyOrder(Arrays.stream(PipelineMessage.class.getPermittedSubclasses())
                        .flatMap(type ->
                                type.isSealed() ? Arrays.stream(type.getPermittedSubclasses()) : Stream.of(type))
                        .toArray(Class<?>[]::new));
        for (PipelineMessage message : MESSAGES) {
            assertThat(MessageCodec.decode(MessageCodec.encode(message), PipelineMessage.class))
                    .usingRecursiveComparison()
                    .withEqualsForType(Double::equals, Double.class)
                    .isEqualTo(message);
        }
    }

    @Test
    void theFrameIsAsDocumented() {
        assertThat(HexFormat.of().formatHex(MessageCodec.encode(new Stop(RUN))))
                .startsWith("4c4d" + "04" + "08" + "7766554433221100" + "ffeeddccbbaa9988" + "02000000")
                .hasSize(56);
    }

    @Test
    void refusesAnotherVersionAndAnotherKind() {
        byte[] bytes = MessageCodec.encode(new Stop(RUN));
        assertThatThrownBy(() -> MessageCodec.decode(bytes, TileDrawn.class))
                .hasMessage("it is a Stop, not a TileDrawn");
        bytes[2] = MessageCodec.VERSION + 1;
        assertThatThrownBy(() -> MessageCodec.decode(bytes, Stop.class))
                .hasMessageContaining("format version " + bytes[2]);
    }

    @Provide
    Arbitrary<Integer> kinds() {
        return Arbitraries.integers().between(0, MESSAGES.size() - 1);
    }

    @Property(seed = "1", tries = 500)
    void damageIsNoticed(
            @ForAll("kinds") int kind, @ForAll @IntRange(max = 99_999) int at, @ForAll @IntRange(max = 7) int bit) {
        byte[] bytes = MessageCodec.encode(MESSAGES.get(kind));
        byte[] cut = Arrays.copyOf(bytes, at % bytes.length);
        bytes[at % bytes.length] ^= (byte) (1 << bit);
        for (byte[] damaged : List.of(cut, bytes)) {
            assertThatThrownBy(() -> MessageCodec.decode(damaged, PipelineMessage.class))
                    .isInstanceOf(MalformedMessageException.class);
        }
    }

    @Property(seed = "2", tries = 2000)
    void nonsenseWithARightChecksumIsReadOrRefused(
            @ForAll("kinds") int kind, @ForAll @IntRange(max = 999) int at, @ForAll byte value) {
        byte[] bytes = MessageCodec.encode(MESSAGES.get(kind));
        bytes[at % bytes.length] = value;
        CRC32C checksum = new CRC32C();
        checksum.update(bytes, 0, bytes.length - 4);
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(bytes.length - 4, (int) checksum.getValue());
        Throwable failure = catchThrowable(() -> MessageCodec.decode(bytes, PipelineMessage.class));
        assertThat(failure == null || failure instanceof MalformedMessageException)
                .as("%s", failure)
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "56,8,8000",
        "544,8,2000",
        "544,1,2000000",
        "7907,8,500",
        "100000,8,250",
        "100000,1,10",
        "500000,1,100000",
        "500000,64,10"
    })
    void tilesAndPartialsFitInAMessage(int areas, int chains, int draws) {
        Settings.Builder sizes = Settings.builder().chains(chains).draws(draws);
        assertWorstTileFits(Layout.of(areas, sizes.model(Model.CAR).build(areas)), false);
        assertWorstTileFits(Layout.of(areas, sizes.model(Model.BYM2).build(areas)), true);
    }

    private static void assertWorstTileFits(Layout layout, boolean rowForEachArea) {
        int batch = layout.batches() - 1;
        double[] ones = new double[layout.areasIn(0)];
        float[] values = new float[ones.length * layout.drawsIn(batch)];
        Arrays.fill(ones, 1);
        // Values that cannot be packed.
        Random random = new Random(1);
        for (int k = 0; k < values.length; k++) {
            values[k] = (float) Math.exp(-20 * random.nextDouble());
        }
        Tile tile = new Tile(
                0,
                batch,
                0,
                Family.POISSON,
                1,
                Integration.QUADRATURE,
                1,
                layout.keptWeights(batch),
                ones,
                ones,
                ones,
                values,
                values,
                rowForEachArea
                        ? new Variances(IntStream.range(0, ones.length).toArray(), ones, values)
                        : new Variances(new int[ones.length], ones, Arrays.copyOf(values, layout.drawsIn(batch))));
        assertThat(MessageCodec.encode(new TileDrawn(RUN, tile))).hasSizeLessThan(1_000_000);
        assertThat(MessageCodec.encode(new TileEstimated(RUN, Estimator.estimate(tile))))
                .hasSizeLessThan(1_000_000);
    }

    /** Three floats for each area and draw would be 12 bytes, before any partial or trace. */
    @ParameterizedTest
    @EnumSource(Model.class)
    void aFitMovesLessThanFiveBytesForEachAreaAndDraw(Model model) {
        int areas = 90;
        Random random = new Random(1);
        double[] expected = random.doubles(areas, 10, 200).toArray();
        Dataset data = Dataset.of(
                Family.POISSON,
                IntStream.range(0, areas).mapToObj(Integer::toString).toList(),
                Arrays.stream(expected)
                        .map(mean -> Math.rint(mean * Math.exp(0.2 * random.nextGaussian())))
                        .toArray(),
                expected,
                List.of(),
                Graph.of(
                        areas,
                        IntStream.range(1, areas).toArray(),
                        IntStream.range(0, areas - 1).toArray()));
        Settings settings = Settings.builder().model(model).build(areas);
        List<PipelineMessage> sent = new ArrayList<>();
        DrawSink sink = new DrawSink() {
            @Override
            public void accept(Tile tile) {
                sent.add(new TileDrawn(RUN, tile));
                sent.add(new TileEstimated(RUN, Estimator.estimate(tile)));
            }

            @Override
            public void accept(Trace trace) {
                sent.add(new TraceDrawn(RUN, trace));
            }
        };

        Fitter.of(data, settings).sample(0, List.of(0), sink, () -> false);

        int bytes = sent.stream()
                .mapToInt(message -> MessageCodec.encode(message).length)
                .sum();
        assertThat(bytes).isLessThan(5 * areas * settings.draws());
    }

    @Test
    void aDataSetAndItsResultAreStoredExactly() {
        Dataset copy = DatasetCodec.decode(DatasetCodec.encode(DATA));
        assertThat(copy)
                .usingRecursiveComparison()
                .withEqualsForType(Double::equals, Double.class)
                .isEqualTo(DATA);
        AnalysisResult result = Loo.analyze(copy, SETTINGS, 1, Progress.NONE);
        assertThat(RecordCodec.decode(RecordCodec.encode(result), AnalysisResult.class))
                .isEqualTo(result);
    }

    private static List<PipelineMessage> oneOfEachKind() {
        Fitter fitter = Fitter.of(DATA, SETTINGS);
        List<Tile> tiles = new ArrayList<>();
        List<Trace> traces = new ArrayList<>();
        fitter.sample(
                0,
                List.of(1),
                new DrawSink() {
                    @Override
                    public void accept(Tile tile) {
                        tiles.add(tile);
                    }

                    @Override
                    public void accept(Trace trace) {
                        traces.add(trace);
                    }
                },
                () -> false);
        Job job = new Job(DatasetCodec.hash(DatasetCodec.encode(DATA)), SETTINGS);
        RefitTask task = new RefitTask(Question.AREA, List.of(4, 0), 3);
        return List.of(
                new PipelineMessage.DetectRequest(
                        RUN,
                        "ab".repeat(32),
                        DetectSettings.defaults(Interval.DAY).withSeed(-3),
                        1,
                        2,
                        3,
                        4),
                new PipelineMessage.DetectDone(RUN, 1, 2, 3, 4, new byte[] {5, -6}),
                new PipelineMessage.NowcastRequest(RUN, "c0".repeat(32), 1, 8, 7),
                new PipelineMessage.NowcastDone(RUN, 1, 2, 3, new byte[] {4, -5}),
                new FitRequest(RUN, job, List.of(0, 1)),
                new FitStarted(RUN),
                new TileDrawn(RUN, tiles.get(2)),
                new TraceDrawn(RUN, traces.get(2)),
                new TileEstimated(RUN, Estimator.estimate(tiles.get(2))),
                new RefitRequest(RUN, job, 7, task),
                new RefitDone(RUN, 7, fitter.refit(task, () -> false)),
                new Stop(RUN));
    }
}
