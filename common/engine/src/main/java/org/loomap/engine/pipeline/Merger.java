package org.loomap.engine.pipeline;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.loomap.engine.answer.AreaAnswers;
import org.loomap.engine.estimate.BlockSums;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.Settings;
import org.loomap.engine.result.AreaResult;
import org.loomap.engine.result.Predictive;
import org.loomap.engine.result.Risk;
import org.loomap.engine.step.AreaEstimate;
import org.loomap.engine.step.Estimates;
import org.loomap.engine.step.Layout;
import org.loomap.engine.step.Partial;

/** The merging step. Threads may add to different blocks at once; a complete block keeps only its estimates. */
public final class Merger {
    private static final AreaEstimate NOTHING_YET = new AreaEstimate(
            new Risk(Double.NaN, Double.NaN, Double.NaN, Double.NaN), null, new Predictive(List.of(), List.of()));

    private final Dataset data;
    private final Settings settings;
    private final Layout layout;
    private final Map<Integer, BlockSums> open = new ConcurrentHashMap<>();
    private final Map<Integer, List<AreaEstimate>> complete = new ConcurrentHashMap<>();

    private Merger(Dataset data, Settings settings) {
        this.data = data;
        this.settings = settings;
        this.layout = Layout.of(data.size(), settings);
    }

    public static Merger of(Dataset data, Settings settings) {
        return new Merger(data, settings);
    }

    /**
     * Adds a block's next partial, in ascending order of batch and then chain.
     *
     * @throws IllegalArgumentException if it is out of order, repeated, or not of this fit
     */
    public void add(Partial partial) {
        int block = partial.block();
        if (block < 0 || block >= layout.blocks() || complete.containsKey(block)) {
            throw new IllegalArgumentException("block " + block + " is complete, or not part of this fit");
        }
        BlockSums sums = open.computeIfAbsent(block, unused -> new BlockSums(data, layout, block));
        sums.add(partial);
        if (sums.isComplete()) {
            complete.put(block, sums.estimates());
            open.remove(block);
        }
    }

    /** The answer from the partials so far. An area that has none yet has a risk of NaN and no test. */
    public List<AreaResult> provisional() {
        return AreaAnswers.of(data, settings, estimates(), List.of()).stream()
                .map(area -> new AreaResult(area.risk(), area.test(), null))
                .toList();
    }

    /**
     * The estimates from all the partials.
     *
     * @throws IllegalStateException if one is missing
     */
    public Estimates finish() {
        if (complete.size() < layout.blocks()) {
            throw new IllegalStateException(
                    "only " + complete.size() + " of " + layout.blocks() + " blocks have all their partials");
        }
        return estimates();
    }

    private Estimates estimates() {
        List<AreaEstimate> areas = new ArrayList<>();
        for (int block = 0; block < layout.blocks(); block++) {
            BlockSums sums = open.get(block);
            areas.addAll(
                    sums == null
                            ? complete.getOrDefault(block, Collections.nCopies(layout.areasIn(block), NOTHING_YET))
                            : sums.estimates());
        }
        return new Estimates(areas);
    }
}
