package org.loomap.engine.input;

import org.loomap.engine.observation.Binomial;
import org.loomap.engine.observation.ObservationModel;
import org.loomap.engine.observation.Poisson;

/**
 * The distribution of a count given its area's risk.
 *
 * <p>A new one must be an exponential family in the effect, with no parameter of its own. Write its {@code
 * ObservationModel}, with a {@code CountLaw} and a {@code TotalLaw}. The compiler does not ask for its choice in {@code
 * Option.FAMILY}, the browser's {@code area/predictive.js} or the tests' {@code Simulator}.
 */
public enum Family {
    /** Log link; the exposure is the expected count. */
    POISSON(new Poisson(), "expected"),
    /** Logit link; the exposure is the number of trials. */
    BINOMIAL(new Binomial(), "trials");

    @SuppressWarnings("ImmutableEnumChecker") // It has no state.
    private final ObservationModel observations;

    private final String exposureName;

    Family(ObservationModel observations, String exposureName) {
        this.observations = observations;
        this.exposureName = exposureName;
    }

    /** What tables, options and events call the exposure. */
    public String exposureName() {
        return exposureName;
    }

    /** Whether the exposure is a whole number of trials, which the count cannot exceed. */
    public boolean hasTrials() {
        return Double.isFinite(observations.largestCount(1));
    }

    /** The family's numerics. Not part of the supported API. */
    public ObservationModel observations() {
        return observations;
    }
}
