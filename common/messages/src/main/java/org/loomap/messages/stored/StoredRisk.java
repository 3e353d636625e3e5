package org.loomap.messages.stored;

import org.loomap.engine.result.Risk;

/** The stored form of {@link Risk}. */
record StoredRisk(double mean, double lower, double upper, double pExceed) {
    static StoredRisk of(Risk value) {
        return new StoredRisk(value.mean(), value.lower(), value.upper(), value.pExceed());
    }

    Risk restore() {
        return new Risk(mean, lower, upper, pExceed);
    }
}
