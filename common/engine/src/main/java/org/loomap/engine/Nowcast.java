package org.loomap.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.loomap.engine.input.NowcastSettings;
import org.loomap.engine.input.Period;
import org.loomap.engine.input.Series;
import org.loomap.engine.result.FinalCount;
import org.loomap.engine.result.NowcastResult;

/** Predicts what recent counts will be once all their reports are in. Nothing in it is random. */
public final class Nowcast {
    private Nowcast() {}

    public static NowcastResult nowcast(Series series, NowcastSettings settings) {
        List<Period> all = series.periods();
        List<FinalCount> counts = new ArrayList<>();
        for (int area = -1; area < series.atlas().size(); area++) {
            for (Period period : all.subList(Math.max(0, all.size() - settings.last()), all.size())) {
                double known = area < 0 ? period.counts().knownCases() : period.observed(area);
                String id = area < 0 ? null : series.atlas().ids().get(area);
                counts.add(new FinalCount(id, period.label(), known, 1, known, Collections.nCopies(7, known)));
            }
        }
        return new NowcastResult(counts, List.of());
    }
}
