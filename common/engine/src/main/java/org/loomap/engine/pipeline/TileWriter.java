package org.loomap.engine.pipeline;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.Settings;
import org.loomap.engine.numeric.Streams;
import org.loomap.engine.sampler.Chain;
import org.loomap.engine.sampler.VarianceKinds;
import org.loomap.engine.step.Layout;
import org.loomap.engine.step.Tile;
import org.loomap.engine.step.Variances;

/** Turns one batch of a chain's draws into a tile for each block. */
final class TileWriter {
    /** Draws are gathered this many at a time before they are copied to the areas' rows: a cache line of floats. */
    private static final int GATHERED = 16;

    private final Dataset data;
    private final Layout layout;
    private final VarianceKinds kinds;
    private final int draws;
    private final List<Tile> tiles = new ArrayList<>();

    /** For each tile, an area of each row of variances. */
    private final List<int[]> examples = new ArrayList<>();

    /** As {@code [draw][area]}. */
    private final float[][] effects;

    private final float[][] means;
    private int added;

    TileWriter(Dataset data, Settings settings, VarianceKinds kinds, int round, int chain, int batch) {
        this.data = data;
        this.layout = Layout.of(data.size(), settings);
        this.kinds = kinds;
        this.draws = layout.drawsIn(batch);
        this.effects = new float[Math.min(GATHERED, draws)][data.size()];
        this.means = new float[effects.length][data.size()];
        for (int block = 0; block < layout.blocks(); block++) {
            int areas = layout.areasIn(block);
            double[] least = new double[areas];
            double[] most = new double[areas];
            double[] exposure = new double[areas];
            for (int index = 0; index < areas; index++) {
                least[index] = data.least(layout.firstArea(block) + index);
                most[index] = data.most(layout.firstArea(block) + index);
                exposure[index] = data.exposure(layout.firstArea(block) + index);
            }
            tiles.add(new Tile(
                    chain,
                    batch,
                    block,
                    data.family(),
                    data.baselineRate(),
                    settings.integration(),
                    Streams.TILE.seed(settings.seed(), round, chain, batch, block),
                    layout.keptWeights(batch),
                    least,
                    most,
                    exposure,
                    new float[areas * draws],
                    new float[areas * draws],
                    emptyVariances(layout.firstArea(block), areas)));
        }
    }

    /** Takes the chain's present state as the next draw. */
    void add(Chain chain) {
        int place = added % GATHERED;
        chain.snapshot(effects[place], means[place]);
        for (int block = 0; block < tiles.size(); block++) {
            int[] areas = examples.get(block);
            float[] rows = tiles.get(block).variances().rows();
            for (int row = 0; row < areas.length; row++) {
                rows[row * draws + added] = (float) (chain.conditionalVariance(areas[row]) / kinds.factor(areas[row]));
            }
        }
        added++;
        if (place == GATHERED - 1 || added == draws) {
            for (Tile tile : tiles) {
                copy(effects, place + 1, tile, tile.effect());
                copy(means, place + 1, tile, tile.mean());
            }
        }
    }

    List<Tile> finish() {
        for (Tile tile : tiles) {
            for (int index = 0; index < tile.areas(); index++) {
                int area = layout.firstArea(tile.block()) + index;
                double cases = data.most(area) > data.expected(area) ? data.most(area) : data.expected(area);
                Rounding.round(tile.effect(), index * draws, draws, cases);
                Rounding.round(tile.mean(), index * draws, draws, cases);
            }
        }
        return tiles;
    }

    private void copy(float[][] gathered, int held, Tile tile, float[] rows) {
        int firstArea = layout.firstArea(tile.block());
        for (int index = 0; index < tile.areas(); index++) {
            int first = index * draws + added - held;
            for (int k = 0; k < held; k++) {
                rows[first + k] = gathered[k][firstArea + index];
            }
        }
    }

    private Variances emptyVariances(int firstArea, int areas) {
        Map<Integer, Integer> rowOfKind = new HashMap<>();
        int[] rowOfArea = new int[areas];
        double[] factors = new double[areas];
        for (int index = 0; index < areas; index++) {
            rowOfArea[index] = rowOfKind.computeIfAbsent(kinds.kind(firstArea + index), unused -> rowOfKind.size());
            factors[index] = kinds.factor(firstArea + index);
        }
        int[] ofRow = new int[rowOfKind.size()];
        for (int index = 0; index < areas; index++) {
            ofRow[rowOfArea[index]] = firstArea + index;
        }
        examples.add(ofRow);
        return new Variances(rowOfArea, factors, new float[ofRow.length * draws]);
    }
}
