package org.loomap.engine.result;

import java.util.List;

/**
 * An excess of cases that ordinary variation does not explain.
 *
 * @param period the tested period
 * @param areas ids; empty for {@link Kind#MAP}
 * @param since the first period of the excess
 * @param observed cases in its areas from {@code since} to {@code period}
 * @param predicted the same, by the model fitted without any signal's cells
 * @param p the chance that a period without an outbreak gives a signal as strong, anywhere and of any kind
 * @param curve its areas' cases in each period from the start of the history to the tested one
 */
public record Signal(
        String period,
        Kind kind,
        List<String> areas,
        String since,
        double observed,
        double predicted,
        double p,
        Status status,
        List<Total> curve) {
    public enum Kind {
        AREA,
        CLUSTER,
        MAP
    }

    public enum Status {
        NEW,
        /** The period before had an overlapping signal. */
        CONTINUING
    }

    public Signal {
        areas = List.copyOf(areas);
        curve = List.copyOf(curve);
    }

    public double ratio() {
        return observed / predicted;
    }

    /** The periods between such signals by chance. */
    public double recurrence() {
        return 1 / p;
    }
}
