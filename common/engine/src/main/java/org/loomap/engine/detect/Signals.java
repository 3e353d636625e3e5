package org.loomap.engine.detect;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.result.Signal;
import org.loomap.engine.result.Total;

/** Copies of a signal with what a later step has found out. */
final class Signals {
    private Signals() {}

    /** With its p among more tests, and its pattern numbered among theirs. */
    static Signal ranked(Signal signal, double p, @Nullable Integer pattern) {
        return copy(signal, signal.period(), p, signal.status(), pattern, signal.curve());
    }

    /** As a later period tells it. */
    static Signal seenIn(Signal signal, String period, List<Total> curve) {
        return copy(signal, period, signal.p(), signal.status(), signal.pattern(), curve);
    }

    static Signal continuing(Signal signal) {
        return copy(signal, signal.period(), signal.p(), Signal.Status.CONTINUING, signal.pattern(), signal.curve());
    }

    private static Signal copy(
            Signal signal,
            String period,
            double p,
            Signal.Status status,
            @Nullable Integer pattern,
            List<Total> curve) {
        return new Signal(
                period,
                signal.kind(),
                signal.areas(),
                signal.since(),
                signal.until(),
                signal.observed(),
                signal.predicted(),
                p,
                status,
                pattern,
                signal.precedent(),
                curve,
                signal.within(),
                signal.profile());
    }
}
