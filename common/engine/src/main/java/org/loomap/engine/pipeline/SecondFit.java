package org.loomap.engine.pipeline;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.loomap.engine.answer.AreaAnswers;
import org.loomap.engine.answer.SecondOpinions;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.Settings;
import org.loomap.engine.step.AreaEstimate;
import org.loomap.engine.step.DrawSink;
import org.loomap.engine.step.Estimates;
import org.loomap.engine.step.Question;
import org.loomap.engine.step.Refit;
import org.loomap.engine.step.RefitTask;
import org.loomap.engine.step.Tile;
import org.loomap.engine.step.Trace;

/** Tests the areas that stand out under the second model: by refits, or if they are many by one fit's weights. */
final class SecondFit {
    /** More refits than this take longer than a short fit of the whole map. */
    static final int MOST_REFITS = 16;

    private static final int MOST_REFITS_AFTER_A_FIT = 8;

    /** The first model may have mixed far faster than the second will. */
    private static final int LEAST_MEMORY = 20;

    private final Dataset data;
    private final Settings settings;
    private final Fitter fitter;

    SecondFit(Dataset data, Settings first) {
        this.data = data;
        this.settings = Settings.builder()
                .model(SecondOpinions.model(data))
                .scalePrior(SecondOpinions.PRIOR)
                .coefficientSd(first.priors().coefficientSd())
                .seed(first.seed())
                .warmup(300)
                .draws(250)
                .thin(5)
                .build(data.size());
        this.fitter = Fitter.of(data, settings);
    }

    List<Refit> test(RefitTask task, BooleanSupplier cancelled) {
        if (task.subjects().size() <= MOST_REFITS) {
            return refit(task.subjects(), task.memory(), cancelled);
        }
        Estimates estimates = fit(cancelled);
        Map<Integer, AreaEstimate.Tests> tests = new TreeMap<>();
        task.subjects()
                .forEach(area -> tests.put(
                        area, Objects.requireNonNull(estimates.areas().get(area).tests())));
        List<Integer> worst = task.subjects().stream()
                .filter(area -> !AreaAnswers.weightsHold(data, settings, area, Objects.requireNonNull(tests.get(area))))
                .sorted(Comparator.comparingDouble(
                        area -> Objects.requireNonNull(tests.get(area)).effectiveDraws()))
                .limit(MOST_REFITS_AFTER_A_FIT)
                .toList();
        List<Refit> outcomes = new ArrayList<>(refit(worst, task.memory(), cancelled));
        tests.keySet().removeAll(worst);
        tests.forEach((area, weighted) -> outcomes.add(new Refit(
                Question.SECOND_OPINION,
                area,
                weighted.iis(),
                weighted.mcse(),
                weighted.logPred(),
                Double.NaN,
                settings.chains() * settings.draws(),
                AreaAnswers.weightsHold(data, settings, area, weighted),
                true,
                List.of())));
        return outcomes;
    }

    private List<Refit> refit(List<Integer> areas, int memory, BooleanSupplier cancelled) {
        return fitter.refitUnderOwnModel(
                new RefitTask(Question.SECOND_OPINION, areas, Math.max(LEAST_MEMORY, memory)), cancelled);
    }

    private Estimates fit(BooleanSupplier cancelled) {
        Merger merger = Merger.of(data, settings);
        DrawSink sink = new DrawSink() {
            @Override
            public void accept(Tile tile) {
                merger.add(Estimator.estimate(tile));
            }

            @Override
            public void accept(Trace trace) {}
        };
        fitter.sample(0, IntStream.range(0, settings.chains()).boxed().toList(), sink, cancelled);
        return merger.finish();
    }
}
