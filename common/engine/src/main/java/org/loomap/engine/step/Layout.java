package org.loomap.engine.step;

import org.loomap.engine.input.Settings;

/**
 * How a fit's draws are cut into tiles: each chain into batches, and the areas into blocks. It depends on the sizes
 * alone, never on the machine, because the cuts decide the order in which numbers are added.
 */
public final class Layout {
    /** Monte Carlo errors come from the spread between about this many stretches of the chains. */
    private static final int STRETCHES = 32;

    private static final int LONGEST_BATCH = 1000;

    /** Bounds the weights that are kept: a tail is at most three times as long as that of independent draws. */
    private static final double LEAST_EFFICIENCY = 1.0 / 9;

    /** Areas times draws that one chain holds while it fills a batch. */
    private static final int HELD_PER_CHAIN = 3_200_000;

    /** Leaves room under Kafka's default limit of 1 MB, for a tile and for its partial. */
    private static final int TILE_BYTES = 900_000;

    /** Besides its draws, for which room is left as if none could be packed. */
    private static final int TILE_BYTES_PER_AREA = 64;

    private static final int PARTIAL_BYTES_PER_AREA = 900;

    private final int areas;
    private final int chains;
    private final int draws;
    private final int stretchesPerChain;
    private final int batches;
    private final int blockSize;

    private Layout(int areas, int chains, int draws, boolean oneRowOfVariances) {
        this.areas = areas;
        this.chains = chains;
        this.draws = draws;
        this.stretchesPerChain = Math.min(draws, ceilDiv(STRETCHES, chains));
        int longest = Math.max(10, Math.min(LONGEST_BATCH, HELD_PER_CHAIN / areas));
        this.batches = stretchesPerChain * ceilDiv(draws, stretchesPerChain * longest);
        int length = ceilDiv(draws, batches);
        int drawBytes = Float.BYTES * (oneRowOfVariances ? 2 : 3);
        int widest =
                TILE_BYTES / Math.max(drawBytes * length + TILE_BYTES_PER_AREA, 4 * length + PARTIAL_BYTES_PER_AREA);
        this.blockSize = ceilDiv(areas, ceilDiv(areas, widest));
    }

    public static Layout of(int areas, Settings settings) {
        boolean oneRowOfVariances = switch (settings.model()) {
            case CAR, IID -> true;
            case LEROUX, BYM2 -> false;
        };
        return new Layout(areas, settings.chains(), settings.draws(), oneRowOfVariances);
    }

    public int areas() {
        return areas;
    }

    public int chains() {
        return chains;
    }

    /** Batches in each chain. */
    public int batches() {
        return batches;
    }

    public int blocks() {
        return ceilDiv(areas, blockSize);
    }

    /** The number of tiles, and so of partials, in a fit. */
    public long tiles() {
        return (long) traces() * blocks();
    }

    /** The number of traces in a fit. */
    public int traces() {
        return chains * batches;
    }

    public int totalDraws() {
        return chains * draws;
    }

    public int firstDraw(int batch) {
        return (int) ((long) batch * draws / batches);
    }

    public int drawsIn(int batch) {
        return firstDraw(batch + 1) - firstDraw(batch);
    }

    public int firstArea(int block) {
        return Math.min(areas, block * blockSize);
    }

    public int areasIn(int block) {
        return firstArea(block + 1) - firstArea(block);
    }

    public int stretches() {
        return chains * stretchesPerChain;
    }

    /** The stretch, for Monte Carlo errors, that a batch belongs to. */
    public int stretchOf(int chain, int batch) {
        return chain * stretchesPerChain + batch / (batches / stretchesPerChain);
    }

    /**
     * How many of the largest weights Pareto k is fitted to (Vehtari et al. 2024). Correlated draws need more.
     *
     * @param efficiency effective draws per draw of the area's mass: loo's {@code r_eff}
     */
    public int tailLength(double efficiency) {
        double held = efficiency < 1 ? Math.max(efficiency, LEAST_EFFICIENCY) : 1;
        return (int) Math.ceil(Math.min(0.2 * totalDraws(), 3 * Math.sqrt(totalDraws() / held)));
    }

    public int longestTail() {
        return tailLength(LEAST_EFFICIENCY);
    }

    /** A batch keeps about three times its fair share of the longest tail, since large weights come in runs. */
    public int keptWeights(int batch) {
        return Math.min(drawsIn(batch), 3 * ceilDiv(longestTail(), traces()) + 8);
    }

    private static int ceilDiv(int dividend, int divisor) {
        return (dividend + divisor - 1) / divisor;
    }
}
