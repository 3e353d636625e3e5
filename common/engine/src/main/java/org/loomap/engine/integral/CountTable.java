package org.loomap.engine.integral;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * One count's integrals over any normal predictor, interpolated to about 1e-6. The patches lie on a fixed lattice and
 * are shared by every area with that count, so remembering or forgetting them changes the time and never a digit.
 *
 * <p>A column of the lattice is one standard deviation (predictor and count together) of distance from the count's
 * centre. A row is half an octave of the variance, read from its floating-point bits.
 */
public final class CountTable {
    private static final int COLUMNS = 32;
    private static final int ROWS = 64;

    /** Added to the relative variance, so that row 0 starts at a variance of 0. */
    private static final double FLOOR = 0.25;

    private static final long FLOOR_BITS = Double.doubleToRawLongBits(FLOOR);
    private static final double ROW_BITS = 0x1p51;

    /** Each node is about 20 bytes of patch: this keeps all tables under about 150 MB. */
    private static final long MOST_NODES = 5_000_000;

    private static final double NO_CASE_EXPECTED = 1e-10;

    private static final int MOST_TABLES = 50_000;
    private static final Map<Key, CountTable> TABLES = new ConcurrentHashMap<>();
    private static final AtomicLong NODES = new AtomicLong();

    // Spelled out, because the JVM takes some 40 ms to make a record's own methods.
    private record Key(Class<?> law, double count, double parameter) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key key && key.law == law && key.count == count && key.parameter == parameter;
        }

        @Override
        public int hashCode() {
            return 31 * Long.hashCode((long) count) + Long.hashCode((long) parameter);
        }
    }

    private final CountLaw law;
    private final PointTable points;
    private final double centre;
    private final double spread;
    private final double inverseSpread;

    // Filled without locks, as in PointTable.
    private final @Nullable Patch[] @Nullable [] rows = new Patch[ROWS][];

    private CountTable(CountLaw law) {
        this.law = law;
        this.points = new PointTable(law);
        this.centre = law.centre();
        this.spread = law.spread();
        this.inverseSpread = 1 / spread;
    }

    public static CountTable of(CountLaw law) {
        if (NODES.get() > MOST_NODES || TABLES.size() > MOST_TABLES) {
            TABLES.clear();
            NODES.set(0);
        }
        Key key = new Key(law.getClass(), law.count, law.parameter());
        return TABLES.computeIfAbsent(key, unused -> new CountTable(law));
    }

    /** The mass and tails at a known predictor. */
    public void at(double eta, Integrals out) {
        points.evaluate(eta, out);
    }

    /** The mass and tails over a normal predictor. */
    public void integrate(double mean, double variance, Integrals out) {
        double column = (mean - centre) / Math.sqrt(variance + spread) + COLUMNS / 2.0;
        double row = (double) (Double.doubleToRawLongBits(variance * inverseSpread + FLOOR) - FLOOR_BITS) / ROW_BITS;
        if (column >= 0 && column < COLUMNS && row >= 0 && row < ROWS) {
            patch((int) column, (int) row).evaluate(2 * (column - (int) column) - 1, 2 * (row - (int) row) - 1, out);
        } else if (law.mean(mean + (law.count + 0.5) * variance) < NO_CASE_EXPECTED) {
            // So far below the count, the log of its mass and tail are straight lines, and a normal averages those
            // exactly.
            points.evaluate(mean + 0.5 * law.count * variance, out);
        } else {
            integrateDirectly(mean, variance, out);
        }
    }

    /** The same by quadrature: quicker where a table would be used only a few dozen times. */
    public void integrateDirectly(double mean, double variance, Integrals out) {
        Quadrature.integrate(law, points::logOdds, mean, variance, out);
    }

    private Patch patch(int column, int row) {
        @Nullable Patch[] patches = rows[row];
        if (patches == null) {
            patches = new Patch[COLUMNS];
            rows[row] = patches;
        }
        Patch patch = patches[column];
        if (patch == null) {
            patch = new Patch(this::compute, column + 0.5, row + 0.5, 0.5, 0);
            patches[column] = patch;
        }
        return patch;
    }

    private void compute(double column, double row, Integrals out) {
        NODES.incrementAndGet();
        double variance = (Double.longBitsToDouble(FLOOR_BITS + (long) (row * ROW_BITS)) - FLOOR) * spread;
        integrateDirectly(centre + (column - COLUMNS / 2.0) * Math.sqrt(variance + spread), variance, out);
    }
}
