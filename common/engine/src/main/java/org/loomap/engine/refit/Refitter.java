package org.loomap.engine.refit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.numeric.Streams;
import org.loomap.engine.sampler.Chains;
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
    private @Nullable Chains start;
    private int startMemory;

    public Refitter(Dataset data, Sampler sampler, long seed) {
        this.data = data;
        this.sampler = sampler;
        this.seed = seed;
    }

    /** One subject in each lane. A refit's random numbers depend on its cells alone, and so not on its companions. */
    public List<Refit> sideBySide(Question question, List<Integer> subjects, int memory, BooleanSupplier cancelled) {
        List<List<Integer>> cells = subjects.stream()
                .map(subject -> question.leftOut(data, subject))
                .toList();
        Chains chains = sampler.chains(cells.stream().mapToLong(this::seedOf).toArray(), cancelled);
        chains.startFrom(start(memory, cancelled));
        List<LeftOut> leftOut = new ArrayList<>();
        for (int lane = 0; lane < subjects.size(); lane++) {
            chains.holdOut(cells.get(lane), lane);
            leftOut.add(
                    switch (question) {
                        case AREA, SECOND_OPINION ->
                            new LeftOutArea(data, question, subjects.get(lane), memory, chains, lane);
                        case GROUP -> new LeftOutGroup(data, subjects.get(lane), memory, chains, lane);
                    });
        }
        // A group's inner areas forget their counts only through their neighbours, which takes longer.
        chains.warmUp((LEAST_WARMUP + 10L * memory) * (question == Question.GROUP ? 3 : 1), TUNING_WINDOW);
        for (int running = subjects.size(); running > 0; ) {
            chains.advance(1);
            for (int lane = 0; lane < subjects.size(); lane++) {
                LeftOut ofLane = leftOut.get(lane);
                if (!ofLane.isDone()) {
                    ofLane.draw();
                    if (ofLane.isDone()) {
                        chains.retire(lane);
                        running--;
                    }
                }
            }
        }
        return leftOut.stream().map(LeftOut::result).toList();
    }

    private long seedOf(List<Integer> cells) {
        return Streams.REFIT.seed(
                seed, cells.stream().mapToInt(Integer::intValue).toArray());
    }

    /** A state of the full-data fit. Each worker makes the same one, which spares the tasks a map-sized payload. */
    private synchronized Chains start(int memory, BooleanSupplier cancelled) {
        if (start == null || startMemory != memory) {
            Chains single = sampler.chains(new long[] {Streams.REFIT_START.seed(seed)}, cancelled);
            single.initialise();
            single.warmUp(300 + 10L * memory, 2);
            start = single;
            startMemory = memory;
        }
        return start;
    }
}
