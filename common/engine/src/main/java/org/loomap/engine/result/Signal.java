package org.loomap.engine.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An excess of cases that ordinary variation does not explain.
 *
 * @param period the tested period
 * @param areas ids; empty for {@link Kind#MAP}
 * @param since the first period of the excess
 * @param until its last period, which is before the tested one where its cases came late or that is unfinished
 * @param observed cases in its areas from {@code since} to {@code until}
 * @param predicted the same, by the model fitted without any signal's cells
 * @param p the chance that ordinary variation gives a signal as strong, anywhere and of any kind
 * @param pattern a number that the signals of a period share if they were found only together, such as scattered areas
 * @param precedent null without earlier periods, and in an answer that release 0.2.0 stored
 * @param curve its areas' cases in each period from the start of the history to the tested one
 */
public record Signal(
        String period,
        Kind kind,
        List<String> areas,
        String since,
        String until,
        double observed,
        double predicted,
        double p,
        Status status,
        @Nullable Integer pattern,
        @Nullable Precedent precedent,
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

    /** Of so many periods before an excess began, so many had one as strong: anywhere, or for a map signal in the total. */
    public record Precedent(int periods, int asStrong) {}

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
