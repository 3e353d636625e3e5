package org.loomap.engine.refit;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.numeric.Streams;
import org.loomap.engine.sampler.Chain;
import org.loomap.engine.sampler.Sampler;
import org.loomap.engine.step.Question;
import org.loomap.engine.step.Refit;

/** Runs one model's refits. Safe to share between threads. */
public final class Refitter {
    private static final int LEAST_WARMUP = 100;
    private static final int TUNING_WINDOW = 25;

    private final Dataset data;
    private final Sampler sampler;
    private final long seed;
    private @Nullable Chain start;
    private int startMemory;

    public Refitter(Dataset data, Sampler sampler, long seed) {
        this.data = data;
        this.sampler = sampler;
        this.seed = seed;
    }

    /** A refit's random numbers depend on its cells alone. */
    public Refit refit(Question question, int subject, int memory, BooleanSupplier cancelled) {
        List<Integer> cells = question.leftOut(data, subject);
        Chain chain = sampler.chain(Streams.REFIT.seed(
                seed, cells.stream().mapToInt(Integer::intValue).toArray()));
        chain.startFrom(start(memory, cancelled));
        chain.holdOut(cells);
        LeftOut leftOut = switch (question) {
            case AREA, SECOND_OPINION -> new LeftOutArea(data, question, subject, memory, chain);
            case GROUP -> new LeftOutGroup(data, subject, memory, chain);
        };
        // A group's inner areas forget their counts only through their neighbours, which takes longer.
        chain.warmUp((LEAST_WARMUP + 10L * memory) * (question == Question.GROUP ? 3 : 1), TUNING_WINDOW, cancelled);
        while (!leftOut.isDone()) {
            chain.advance(1, cancelled);
            leftOut.draw();
        }
        return leftOut.result();
    }

    /** A state of the full-data fit. Each worker makes the same one, which spares the tasks a map-sized payload. */
    private synchronized Chain start(int memory, BooleanSupplier cancelled) {
        if (start == null || startMemory != memory) {
            Chain chain = sampler.chain(Streams.REFIT_START.seed(seed));
            chain.initialise();
            chain.warmUp(300 + 10L * memory, 2, cancelled);
            start = chain;
            startMemory = memory;
        }
        return start;
    }
}
