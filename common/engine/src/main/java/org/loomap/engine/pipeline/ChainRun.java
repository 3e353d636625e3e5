package org.loomap.engine.pipeline;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.Settings;
import org.loomap.engine.numeric.Streams;
import org.loomap.engine.sampler.Chains;
import org.loomap.engine.sampler.Sampler;
import org.loomap.engine.step.Layout;
import org.loomap.engine.step.Tile;
import org.loomap.engine.step.Trace;

/** Chains of the full-data fit that share one set of lanes, run a batch at a time. Only that batch is held. */
final class ChainRun {
    private static final int FIRST_TUNING_WINDOW = 2;

    /** Draws are gathered this many at a time before they are copied to the areas' rows: a cache line of floats. */
    private static final int GATHERED = 16;

    private final Dataset data;
    private final Settings settings;
    private final Layout layout;
    private final int round;
    private final List<Integer> numbers;
    private final Chains chains;
    private final int parameters;

    /** The effects, conditional means and variances of the last few draws, as {@code [which][draw][site and lane]}. */
    private final float[][][] gathered;

    /** A batch's tiles as {@code [lane][block]}, and its trace for each lane. */
    record Batch(List<List<Tile>> tiles, List<Trace> traces) {}

    ChainRun(Dataset data, Settings settings, Sampler sampler, int round, List<Integer> numbers, BooleanSupplier stop) {
        this.data = data;
        this.settings = settings;
        this.layout = Layout.of(data.size(), settings);
        this.round = round;
        this.numbers = List.copyOf(numbers);
        this.parameters = Sampler.parameterNames(data, settings.model()).size();
        this.chains = sampler.chains(
                numbers.stream()
                        .mapToLong(chain -> Streams.CHAIN.seed(settings.seed(), round, chain))
                        .toArray(),
                stop);
        this.gathered = new float[3][Math.min(GATHERED, layout.drawsIn(0))][chains.stateSize()];
    }

    /** Batches must be asked for in order. */
    Batch run(int batch) {
        if (batch == 0) {
            chains.initialise();
            chains.warmUp((long) settings.warmup() * Decisions.stretch(round), FIRST_TUNING_WINDOW);
        }
        int draws = layout.drawsIn(batch);
        Batch out = new Batch(
                numbers.stream().map(chain -> emptyTiles(chain, batch)).toList(),
                numbers.stream()
                        .map(chain -> new Trace(chain, batch, new double[parameters * draws]))
                        .toList());
        double[] values = new double[parameters];
        int held = 0;
        for (int draw = 0; draw < draws; draw++) {
            chains.advance((long) settings.thin() * Decisions.stretch(round));
            chains.snapshot(gathered[0][held], gathered[1][held], gathered[2][held]);
            for (int lane = 0; lane < numbers.size(); lane++) {
                chains.parameters(lane, values);
                for (int parameter = 0; parameter < parameters; parameter++) {
                    out.traces.get(lane).values()[parameter * draws + draw] = values[parameter];
                }
            }
            if (++held == gathered[0].length || draw == draws - 1) {
                copyToTiles(out, draw + 1 - held, held);
                held = 0;
            }
        }
        return out;
    }

    private void copyToTiles(Batch out, int firstDraw, int held) {
        for (int block = 0; block < layout.blocks(); block++) {
            for (int lane = 0; lane < numbers.size(); lane++) {
                Tile tile = out.tiles.get(lane).get(block);
                copyToTiles(gathered[0], held, lane, tile, tile.effect(), firstDraw);
                copyToTiles(gathered[1], held, lane, tile, tile.mean(), firstDraw);
                copyToTiles(gathered[2], held, lane, tile, tile.variance(), firstDraw);
            }
        }
    }

    private void copyToTiles(float[][] snapshots, int held, int lane, Tile tile, float[] rows, int firstDraw) {
        int firstArea = layout.firstArea(tile.block());
        int draws = tile.draws();
        for (int index = 0; index < tile.areas(); index++) {
            int place = chains.place(firstArea + index, lane);
            for (int k = 0; k < held; k++) {
                rows[index * draws + firstDraw + k] = snapshots[k][place];
            }
        }
    }

    private List<Tile> emptyTiles(int chain, int batch) {
        Tile[] tiles = new Tile[layout.blocks()];
        for (int block = 0; block < tiles.length; block++) {
            int areas = layout.areasIn(block);
            double[] least = new double[areas];
            double[] most = new double[areas];
            double[] exposure = new double[areas];
            for (int index = 0; index < areas; index++) {
                least[index] = data.least(layout.firstArea(block) + index);
                most[index] = data.most(layout.firstArea(block) + index);
                exposure[index] = data.exposure(layout.firstArea(block) + index);
            }
            int values = areas * layout.drawsIn(batch);
            tiles[block] = new Tile(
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
                    new float[values],
                    new float[values],
                    new float[values]);
        }
        return List.of(tiles);
    }
}
