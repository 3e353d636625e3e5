package org.loomap.engine.detect.baseline;

import java.util.Arrays;

/**
 * What some periods have shown of each area's usual risk, relative to the map's. Nobody changes the arrays.
 *
 * @param uncertainty the relative variance of each estimate
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Risks(double[] risk, double[] uncertainty) {
    /** Before any count: areas differ by this relative variance. */
    static Risks unknown(int areas, double differences) {
        Risks risks = new Risks(new double[areas], new double[areas]);
        Arrays.fill(risks.risk, 1);
        Arrays.fill(risks.uncertainty, differences);
        return risks;
    }
}
