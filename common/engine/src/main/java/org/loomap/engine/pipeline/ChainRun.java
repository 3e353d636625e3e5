package org.loomap.engine.pipeline;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.Settings;
import org.loomap.engine.numeric.Streams;
import org.loomap.engine.sampler.Chain;
import org.loomap.engine.sampler.Sampler;
import org.loomap.engine.step.Layout;
import org.loomap.engine.step.Tile;
import org.loomap.engine.step.Trace;

/**
 * One chain of the full-data fit, run a batch at a time. Only that batch is held. An extension carries on where the round
 * before it ended, so that all earlier rounds serve as its warm-up.
 */
final class ChainRun {
    private static final int FIRST_TUNING_WINDOW = 2;

    private final Dataset data;
    private final Settings settings;
    private final Layout layout;
    private final Sampler sampler;
    private final int number;
    private final Chain chain;
    private final int parameters;

    /** A tile for each block, and the parameters' draws. */
    record Batch(List<Tile> tiles, Trace trace) {}

    ChainRun(Dataset data, Settings settings, Sampler sampler, int number) {
        this.data = data;
        this.settings = settings;
        this.layout = Layout.of(data.size(), settings);
        this.sampler = sampler;
        this.number = number;
        this.parameters = Sampler.parameterNames(data, settings.model()).size();
        this.chain = sampler.chain(Streams.CHAIN.seed(settings.seed(), number));
    }

    /** Rounds, and their batches, must be asked for in order. */
    Batch run(int round, int batch, BooleanSupplier cancelled) {
        if (batch == 0) {
            warmUp(round, cancelled);
        }
        int draws = layout.drawsIn(batch);
        TileWriter tiles = new TileWriter(data, settings, sampler.varianceKinds(), round, number, batch);
        double[] trace = new double[parameters * draws];
        double[] values = new double[parameters];
        for (int draw = 0; draw < draws; draw++) {
            chain.advance(sweepsPerDraw(round), cancelled);
            tiles.add(chain);
            chain.parameters(values);
            for (int parameter = 0; parameter < parameters; parameter++) {
                trace[parameter * draws + draw] = values[parameter];
            }
        }
        return new Batch(tiles.finish(), new Trace(number, batch, trace));
    }

    /** Leaves the chain where running all of the round's batches would. */
    void skip(int round, BooleanSupplier cancelled) {
        warmUp(round, cancelled);
        chain.advance(settings.draws() * sweepsPerDraw(round), cancelled);
    }

    private void warmUp(int round, BooleanSupplier cancelled) {
        if (round == 0) {
            chain.initialise();
            chain.warmUp(settings.warmup(), FIRST_TUNING_WINDOW, cancelled);
        } else {
            // The proposals may have been tuned before the chain had found its place.
            long length = (long) settings.warmup() * Decisions.stretch(round - 1);
            chain.warmUp(length, length, cancelled);
        }
    }

    private long sweepsPerDraw(int round) {
        return (long) settings.thin() * Decisions.stretch(round);
    }
}
