package org.loomap.messages.stored;

import java.util.List;
import org.loomap.engine.step.Convergence;

/** The stored form of {@link Convergence}. */
public record StoredConvergence(List<StoredParameter> parameters, boolean converged, int round, int memory) {
    public static StoredConvergence of(Convergence value) {
        return new StoredConvergence(
                value.parameters().stream().map(StoredParameter::of).toList(),
                value.converged(),
                value.round(),
                value.memory());
    }

    public Convergence restore() {
        return new Convergence(parameters.stream().map(StoredParameter::restore).toList(), converged, round, memory);
    }
}
