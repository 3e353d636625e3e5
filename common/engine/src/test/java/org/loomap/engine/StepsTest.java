package org.loomap.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.Integration;
import org.loomap.engine.input.Loocv;
import org.loomap.engine.input.Model;
import org.loomap.engine.input.Settings;
import org.loomap.engine.pipeline.Decisions;
import org.loomap.engine.pipeline.Estimator;
import org.loomap.engine.pipeline.Fitter;
import org.loomap.engine.pipeline.Merger;
import org.loomap.engine.pipeline.SideBySide;
import org.loomap.engine.result.AnalysisResult;
import org.loomap.engine.step.Convergence;
import org.loomap.engine.step.DrawSink;
import org.loomap.engine.step.Estimates;
import org.loomap.engine.step.Layout;
import org.loomap.engine.step.Partial;
import org.loomap.engine.step.Question;
import org.loomap.engine.step.Refit;
import org.loomap.engine.step.RefitTask;
import org.loomap.engine.step.Tile;
import org.loomap.engine.step.Trace;

/** The steps as the services use them. */
class StepsTest {
    private static final Dataset DATA = Studies.northCarolina();
    private static final Comparator<Partial> MERGE_ORDER =
            Comparator.comparing(Partial::block).thenComparing(Partial::batch).thenComparing(Partial::chain);

    private static final class Collected implements DrawSink {
        final List<Partial> partials = new ArrayList<>();
        final List<Trace> traces = new ArrayList<>();

        @Override
        public void accept(Tile tile) {
            partials.add(Estimator.estimate(tile));
        }

        @Override
        public void accept(Trace trace) {
            traces.add(trace);
        }
    }

    @ParameterizedTest
    @EnumSource(Integration.class)
    void stepsTakenApartAndOutOfOrderGiveTheDigitsOfOneProcess(Integration integration) {
        Settings settings = Settings.builder()
                .chains(5)
                .draws(21)
                .maxRefits(4)
                .integration(integration)
                .build(DATA.size());
        Collected collected = new Collected();
        for (int chain = 4; chain >= 0; chain--) {
            Fitter.of(DATA, settings).sample(0, List.of(chain), collected, () -> false);
        }
        Collections.shuffle(collected.traces, new Random(1));
        Merger merger = Merger.of(DATA, settings);
        collected.partials.stream().sorted(MERGE_ORDER).forEach(merger::add);
        Convergence convergence = Decisions.convergence(DATA, settings, 0, collected.traces);
        Estimates estimates = merger.finish();
        List<Refit> refits = new ArrayList<>();
        for (int round = 0; round < 2; round++) {
            for (RefitTask task : Decisions.refits(DATA, settings, convergence, estimates, List.copyOf(refits))) {
                for (int area : task.subjects()) {
                    refits.addAll(
                            0,
                            Fitter.of(DATA, settings)
                                    .refit(new RefitTask(task.question(), List.of(area), task.memory()), () -> false));
                }
            }
        }
        assertThat(Refit.of(Question.AREA, refits)).hasSize(4);
        assertThat(Decisions.refits(DATA, settings, convergence, estimates, refits))
                .isEmpty();
        AnalysisResult apart = Decisions.conclude(DATA, settings, convergence, estimates, refits);
        assertThat(Loo.analyze(DATA, settings, 1, Progress.NONE)).isEqualTo(apart);
        assertThat(Loo.analyze(DATA, settings, 3, Progress.NONE)).isEqualTo(apart);
    }

    @Test
    void mergerRefusesRepeatsAndGapsButGivesAProvisionalAnswer() {
        Settings settings = Settings.builder().chains(2).draws(400).build(DATA.size());
        Collected collected = new Collected();
        Fitter.of(DATA, settings).sample(0, List.of(0), collected, () -> false);
        Merger merger = Merger.of(DATA, settings);
        assertThat(merger.provisional()).hasSize(100).allMatch(area -> area.test() == null);
        collected.partials.forEach(merger::add);
        assertThat(merger.provisional())
                .allMatch(area -> area.test().p() > 0 && area.test().mcse() > 0);
        assertThatIllegalArgumentException().isThrownBy(() -> merger.add(collected.partials.get(0)));
        assertThatIllegalStateException().isThrownBy(merger::finish);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Decisions.convergence(DATA, settings, 0, collected.traces));
    }

    @Test
    void aShortRunSaysThatItHasNotConvergedAndCanBeExtended() {
        Settings.Builder brief =
                Settings.builder().chains(4).draws(500).warmup(20).loocv(Loocv.NONE);
        AnalysisResult cut = Loo.analyze(DATA, brief.build(DATA.size()), 1, Progress.NONE);
        assertThat(cut.summary().converged()).isFalse();
        assertThat(cut.summary().warnings().get(0)).contains("NOT CONVERGED", "R-hat", "--draws");

        AnalysisResult extended = Loo.analyze(DATA, brief.maxExtensions(4).build(DATA.size()), 1, Progress.NONE);
        assertThat(extended.summary().converged()).isTrue();
        assertThat(extended.summary().extensions()).isBetween(1, 3);
    }

    @Test
    void anExtensionCarriesOnAndAnotherReplicaFindsTheSamePlace() {
        Settings settings = Settings.builder()
                .chains(1)
                .warmup(30)
                .draws(40)
                .maxExtensions(2)
                .build(DATA.size());
        Fitter fitter = Fitter.of(DATA, settings);
        fitter.sample(0, List.of(0), new Collected(), () -> false);
        fitter.sample(1, List.of(0), new Collected(), () -> false);
        Collected here = new Collected();
        AtomicInteger sweepsHere = new AtomicInteger();
        fitter.sample(2, List.of(0), here, () -> sweepsHere.incrementAndGet() < 0);
        Collected elsewhere = new Collected();
        AtomicInteger sweepsElsewhere = new AtomicInteger();
        Fitter.of(DATA, settings).sample(2, List.of(0), elsewhere, () -> sweepsElsewhere.incrementAndGet() < 0);

        assertThat(sweepsHere).hasValue(3 * 30 + 9 * 40);
        assertThat(sweepsElsewhere).hasValue(sweepsHere.get() + (30 + 40) + (30 + 3 * 40));
        assertThat(elsewhere.partials).usingRecursiveComparison().isEqualTo(here.partials);
    }

    @Test
    void analysesSideBySideGiveTheDigitsOfEachAlone() {
        List<SideBySide.Analysis> analyses = Stream.of(Model.values())
                .map(model ->
                        Settings.builder().model(model).draws(50).maxRefits(2).build(DATA.size()))
                .map(settings -> new SideBySide.Analysis(DATA, settings, Progress.NONE))
                .toList();
        Set<Integer> heard = ConcurrentHashMap.newKeySet();

        assertThat(SideBySide.analyze(analyses, 3, heard::add))
                .isEqualTo(analyses.stream()
                        .map(one -> Loo.analyze(DATA, one.settings(), 1, Progress.NONE))
                        .toList());
        assertThat(heard).containsExactlyInAnyOrder(1, 2, 3, 4);
    }

    @Property(seed = "2", tries = 200)
    void everyChainIsAskedForOnceAndALargeMapsApart(
            @ForAll @IntRange(min = 3, max = 200_000) int areas, @ForAll @IntRange(min = 1, max = 64) int chains) {
        List<List<Integer>> groups =
                Decisions.chainGroups(areas, Settings.builder().chains(chains).build(areas));

        assertThat(groups.stream().flatMap(List::stream))
                .containsExactlyElementsOf(IntStream.range(0, chains).boxed().toList());
        assertThat(areas < 5000 || groups.size() == chains).isTrue();
    }

    @Test
    void cancellingStopsFitsAndRefits() {
        Fitter fitter = Fitter.of(DATA, Settings.builder().build(DATA.size()));
        assertThatThrownBy(() -> fitter.sample(0, List.of(0), new Collected(), () -> true))
                .isInstanceOf(CancellationException.class);
        assertThatThrownBy(() -> fitter.refit(new RefitTask(Question.AREA, List.of(1), 5), () -> true))
                .isInstanceOf(CancellationException.class);
    }

    @Property(seed = "1", tries = 300)
    void tilesCoverTheFitAndStayUnderKafkasLimit(
            @ForAll @IntRange(min = 3, max = 1_000_000) int areas,
            @ForAll @IntRange(min = 1, max = 64) int chains,
            @ForAll @IntRange(min = 10, max = 100_000) int draws) {
        Assume.that(chains * draws <= Settings.MAX_TOTAL_DRAWS);
        Layout layout =
                Layout.of(areas, Settings.builder().chains(chains).draws(draws).build(areas));
        assertThat(layout.firstDraw(layout.batches())).isEqualTo(draws);
        assertThat(layout.firstArea(layout.blocks())).isEqualTo(areas);
        assertThat(layout.areasIn(layout.blocks() - 1)).isPositive();
        assertThat(layout.stretchOf(chains - 1, layout.batches() - 1)).isEqualTo(layout.stretches() - 1);
        for (int batch = 0; batch < layout.batches(); batch++) {
            assertThat(layout.drawsIn(batch)).isPositive();
            assertThat(layout.areasIn(0) * (64 + 8 * layout.drawsIn(batch))).isLessThan(950_000);
        }
    }
}
