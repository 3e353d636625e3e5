package org.loomap.engine;

import org.loomap.engine.input.NowcastSettings;
import org.loomap.engine.input.Series;
import org.loomap.engine.nowcast.FinalCounts;
import org.loomap.engine.result.NowcastResult;

/** Predicts what recent counts will be once all their reports are in. Nothing in it is random. */
public final class Nowcast {
    private Nowcast() {}

    /**
     * Answers for the total and each area.
     *
     * @throws IllegalArgumentException unless the series says {@linkplain Series#withReporting when it was drawn}
     */
    public static NowcastResult nowcast(Series series, NowcastSettings settings) {
        if (series.reporting().isFinished()) {
            throw new IllegalArgumentException("a nowcast needs a series that says when it was drawn");
        }
        return FinalCounts.of(series.knownAt(series.periods().size() - 1), settings);
    }
}
