package org.loomap.messages.stored;

import org.jspecify.annotations.Nullable;
import org.loomap.engine.result.Flag;
import org.loomap.engine.result.LooTest;
import org.loomap.engine.result.Method;

/** The stored form of {@link LooTest}. */
record StoredTest(
        double pPch,
        double pNis,
        double pGhost,
        double pIis,
        double pLoocv,
        double p,
        double pLower,
        String method,
        double mcse,
        double paretoK,
        boolean reliable,
        double logPred,
        double z,
        double q,
        String flag,
        boolean borderline,
        @Nullable Boolean disputed) {
    static StoredTest of(LooTest value) {
        return new StoredTest(
                value.pPch(),
                value.pNis(),
                value.pGhost(),
                value.pIis(),
                value.pLoocv(),
                value.p(),
                value.pLower(),
                value.method().name(),
                value.mcse(),
                value.paretoK(),
                value.reliable(),
                value.logPred(),
                value.z(),
                value.q(),
                value.flag().name(),
                value.borderline(),
                value.disputed());
    }

    LooTest restore() {
        return new LooTest(
                pPch,
                pNis,
                pGhost,
                pIis,
                pLoocv,
                p,
                pLower,
                Method.valueOf(method),
                mcse,
                paretoK,
                reliable,
                logPred,
                z,
                q,
                Flag.valueOf(flag),
                borderline,
                disputed);
    }
}
