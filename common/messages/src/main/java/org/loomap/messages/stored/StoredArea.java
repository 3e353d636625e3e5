package org.loomap.messages.stored;

import org.jspecify.annotations.Nullable;
import org.loomap.engine.result.AreaResult;

/** The stored form of {@link AreaResult}. */
record StoredArea(
        StoredRisk risk,
        @Nullable StoredTest test,
        @Nullable StoredPredictive predictive) {
    static StoredArea of(AreaResult value) {
        return new StoredArea(
                StoredRisk.of(value.risk()),
                value.test() == null ? null : StoredTest.of(value.test()),
                value.predictive() == null ? null : StoredPredictive.of(value.predictive()));
    }

    AreaResult restore() {
        return new AreaResult(
                risk.restore(), test == null ? null : test.restore(), predictive == null ? null : predictive.restore());
    }
}
