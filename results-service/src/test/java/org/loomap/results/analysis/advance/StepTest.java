package org.loomap.results.analysis.advance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.loomap.engine.Loo;
import org.loomap.engine.Progress;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.Settings;
import org.loomap.engine.pipeline.Decisions;
import org.loomap.engine.pipeline.Estimator;
import org.loomap.engine.pipeline.Fitter;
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
import org.loomap.results.analysis.Examples;
import org.loomap.results.analysis.PipelineProgress;
import org.loomap.results.analysis.Stage;

/** The rules between the stages, on real draws that are kept in memory. */
class StepTest {
    @Test
    void anOrdinaryMapGoesFromItsMergeToTheResultOfOneProcess() {
        Fit fit = new Fit("20", "{'loocv': 'none'}");
        fit.convergence = ((Step.Estimate) fit.after(Stage.SAMPLE, 0)).convergence();
        assertThat(((Step.Finish) fit.after(Stage.ESTIMATE, 0)).result())
                .isEqualTo(Loo.analyze(fit.data, fit.settings, 1, Progress.NONE));
    }

    @Test
    void anOutbreakIsRefittedBeforeItsResult() {
        Fit fit = new Fit("90", "{'max_extensions': 0}");
        fit.convergence = ((Step.Estimate) fit.after(Stage.SAMPLE, 0)).convergence();
        Step.StartRefits start = (Step.StartRefits) fit.after(Stage.ESTIMATE, 0);
        assertThat(start.tasks()).flatMap(RefitTask::subjects).contains(0);

        fit.estimates = start.estimates();
        start.tasks().forEach(task -> fit.refits.addAll(fit.fitter.refit(task, () -> false)));
        List<RefitTask> opinions = ((Step.StartRefits) fit.after(Stage.REFIT, 0)).tasks();
        assertThat(opinions).extracting(RefitTask::question).containsOnly(Question.SECOND_OPINION);

        opinions.forEach(task -> fit.refits.addAll(fit.fitter.refit(task, () -> false)));
        assertThat(((Step.Finish) fit.after(Stage.REFIT, 0)).result())
                .isEqualTo(Loo.analyze(fit.data, fit.settings, 1, Progress.NONE));
    }

    @Test
    void refitsOfEveryAreaStartBeforeTheMergeAndAreNotAskedForAgain() {
        Fit fit = new Fit("20", "{'loocv': 'all', 'max_extensions': 0}");
        Step.Estimate estimate = (Step.Estimate) fit.after(Stage.SAMPLE, 0);
        fit.convergence = estimate.convergence();
        assertThat(estimate.early()).flatMap(RefitTask::subjects).hasSize(fit.data.size());

        PipelineProgress refitting =
                new PipelineProgress(Stage.ESTIMATE, 0, 0, fit.partials.size(), 0, fit.data.size(), 0);
        Step.StartRefits waiting = (Step.StartRefits) Step.after(refitting, fit.settings, fit);
        assertThat(waiting.tasks()).isEmpty();

        fit.estimates = waiting.estimates();
        estimate.early().forEach(task -> fit.refits.addAll(fit.fitter.refit(task, () -> false)));
        assertThat(((Step.Finish) fit.after(Stage.REFIT, 0)).result())
                .isEqualTo(Loo.analyze(fit.data, fit.settings, 1, Progress.NONE));
    }

    @Test
    void aFitThatHasNotConvergedIsExtendedUntilItsLastRound() {
        Fit fit = new Fit("20", "{'draws': 20, 'max_extensions': 2}");
        assertThat(fit.after(Stage.SAMPLE, 1)).isInstanceOf(Step.Extend.class);
        assertThat(((Step.Estimate) fit.after(Stage.SAMPLE, 2)).convergence().converged())
                .isFalse();
    }

    @Test
    void noResultIsMadeFromWhatACrashHasLeftOfThePartials() {
        Fit fit = new Fit("20", "{}");
        fit.partials.subList(1, fit.partials.size()).clear();
        assertThat(fit.after(Stage.ESTIMATE, 0)).isEqualTo(new Step.AwaitLostPartials(1));
    }

    private static final class Fit implements Step.Evidence, DrawSink {
        final Dataset data;
        final Settings settings;
        final Fitter fitter;
        final List<Trace> traces = new ArrayList<>();
        final List<Partial> partials = new ArrayList<>();
        final List<Refit> refits = new ArrayList<>();
        Convergence convergence;
        Estimates estimates;

        Fit(String firstCount, String options) {
            data = Examples.input(firstCount).dataset();
            settings = Examples.options(options).settings(data.size());
            fitter = Fitter.of(data, settings);
            Decisions.chainGroups(data.size(), settings).forEach(chains -> fitter.sample(0, chains, this, () -> false));
            partials.sort(Comparator.comparingInt(Partial::block)
                    .thenComparingInt(Partial::batch)
                    .thenComparingInt(Partial::chain));
        }

        Step after(Stage stage, int round) {
            Layout layout = Layout.of(data.size(), settings);
            return Step.after(
                    new PipelineProgress(stage, round, layout.traces(), layout.tiles(), 0, 0, 0), settings, this);
        }

        @Override
        public void accept(Tile tile) {
            partials.add(Estimator.estimate(tile));
        }

        @Override
        public void accept(Trace trace) {
            traces.add(trace);
        }

        @Override
        public Dataset dataset() {
            return data;
        }

        @Override
        public List<Trace> traces() {
            return traces;
        }

        @Override
        public void eachPartial(Consumer<Partial> consumer) {
            partials.forEach(consumer);
        }

        @Override
        public Convergence convergence() {
            return convergence;
        }

        @Override
        public Estimates estimates() {
            return estimates;
        }

        @Override
        public List<Refit> refits() {
            return refits;
        }
    }
}
