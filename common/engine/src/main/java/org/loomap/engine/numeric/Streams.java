package org.loomap.engine.numeric;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;

/** One random stream for each chain, refit and tile, so that no number depends on who ran what, or when. */
public enum Streams {
    CHAIN(1),
    REFIT_START(2),
    REFIT(3),
    TILE(4);

    private final int code;

    Streams(int code) {
        this.code = code;
    }

    /** The seed of the stream that {@code path} names within the analysis's seed. */
    public long seed(long analysisSeed, int... path) {
        long seed = new SplitMix64(new SplitMix64(analysisSeed).next() + code).next();
        for (int step : path) {
            seed = new SplitMix64(seed + step).next();
        }
        return seed;
    }

    public static UniformRandomProvider generator(long seed) {
        SplitMix64 expander = new SplitMix64(seed);
        return new XoRoShiRo128PlusPlus(expander.next(), expander.next());
    }
}
