package org.loomap.engine.pipeline;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.Settings;
import org.loomap.engine.refit.Refitter;
import org.loomap.engine.sampler.Sampler;
import org.loomap.engine.step.DrawSink;
import org.loomap.engine.step.Layout;
import org.loomap.engine.step.Question;
import org.loomap.engine.step.Refit;
import org.loomap.engine.step.RefitTask;

/** The sampling steps: the full-data fit and the refits. Costly to make, and safe to share between threads. */
public final class Fitter {
    private record Paused(ChainRun run, int nextRound) {}

    private final Dataset data;
    private final Settings settings;
    private final Sampler sampler;
    private final Refitter refitter;

    /** By number, the chains that ended a round here and may yet be extended. */
    private final Map<Integer, Paused> paused = new ConcurrentHashMap<>();

    private @Nullable SecondFit secondFit;

    private Fitter(Dataset data, Settings settings) {
        this.data = data;
        this.settings = settings;
        this.sampler = Sampler.of(data, settings.model(), settings.priors());
        this.refitter = new Refitter(data, sampler, settings.seed());
    }

    /**
     * Prepares the model.
     *
     * @throws IllegalArgumentException if a spatial model has no neighbours, or a covariate is constant
     */
    public static Fitter of(Dataset data, Settings settings) {
        return new Fitter(data, settings);
    }

    /**
     * Runs these chains of a round on the calling thread. A chain whose earlier rounds ran elsewhere repeats their sweeps
     * first, to find where it stood.
     *
     * @throws CancellationException soon after {@code cancelled}, which is asked at every sweep, answers true
     */
    public void sample(int round, List<Integer> chains, DrawSink sink, BooleanSupplier cancelled) {
        if (round < 0
                || round > settings.maxExtensions()
                || chains.stream().anyMatch(chain -> chain < 0 || chain >= settings.chains())) {
            throw new IllegalArgumentException("these settings have no chains " + chains + " in round " + round);
        }
        List<ChainRun> runs =
                chains.stream().map(chain -> resume(chain, round, cancelled)).toList();
        for (int batch = 0; batch < Layout.of(data.size(), settings).batches(); batch++) {
            for (ChainRun run : runs) {
                ChainRun.Batch drawn = run.run(round, batch, cancelled);
                sink.accept(drawn.trace());
                drawn.tiles().forEach(sink::accept);
            }
        }
        for (int k = 0; k < runs.size() && round < settings.maxExtensions(); k++) {
            paused.put(chains.get(k), new Paused(runs.get(k), round + 1));
        }
    }

    /**
     * Makes the task's refits on the calling thread.
     *
     * @throws CancellationException soon after {@code cancelled}, which is asked at every sweep, answers true
     */
    public List<Refit> refit(RefitTask task, BooleanSupplier cancelled) {
        if (task.memory() < 1
                || !task.subjects().stream().allMatch(subject -> task.question().canBeAsked(data, subject))) {
            throw new IllegalArgumentException("this data set has no counts to hold out for " + task);
        }
        return task.question() == Question.SECOND_OPINION
                ? secondFit().test(task, cancelled)
                : refitUnderOwnModel(task, cancelled);
    }

    List<Refit> refitUnderOwnModel(RefitTask task, BooleanSupplier cancelled) {
        return task.subjects().stream()
                .map(subject -> refitter.refit(task.question(), subject, task.memory(), cancelled))
                .toList();
    }

    ChainRun newRun(int chain) {
        return new ChainRun(data, settings, sampler, chain);
    }

    private ChainRun resume(int chain, int round, BooleanSupplier cancelled) {
        Paused kept = paused.remove(chain);
        Paused from = kept != null && kept.nextRound <= round ? kept : new Paused(newRun(chain), 0);
        for (int earlier = from.nextRound; earlier < round; earlier++) {
            from.run.skip(earlier, cancelled);
        }
        return from.run;
    }

    private synchronized SecondFit secondFit() {
        if (secondFit == null) {
            secondFit = new SecondFit(data, settings);
        }
        return secondFit;
    }
}
