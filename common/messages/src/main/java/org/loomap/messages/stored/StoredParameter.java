package org.loomap.messages.stored;

import java.util.List;
import org.loomap.engine.result.Parameter;

/** The stored form of {@link Parameter}. */
record StoredParameter(
        String name,
        double mean,
        double sd,
        double lower,
        double upper,
        double rhat,
        double essBulk,
        List<List<Double>> trace) {
    static StoredParameter of(Parameter value) {
        return new StoredParameter(
                value.name(),
                value.mean(),
                value.sd(),
                value.lower(),
                value.upper(),
                value.rhat(),
                value.essBulk(),
                value.trace());
    }

    Parameter restore() {
        return new Parameter(name, mean, sd, lower, upper, rhat, essBulk, trace);
    }
}
