package org.loomap.formats.nowcast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.input.Period;
import org.loomap.engine.input.Series;
import org.loomap.engine.result.FinalCount;
import org.loomap.engine.result.Warning;
import org.loomap.formats.Json;
import org.loomap.formats.output.Digits;
import org.loomap.formats.signal.Unfinished;

/** One series' nowcast for the drawing code, as {@link Json} values. See nowcast.d.ts; the shape is not public. */
public final class NowcastFigures {
    /** Before the predicted periods, this many times as many are drawn, and at least {@link #FEWEST_EARLIER}. */
    private static final int EARLIER = 2;

    private static final int FEWEST_EARLIER = 18;

    private NowcastFigures() {}

    /** The counts are the series that the document has at this index. */
    public static Map<String, @Nullable Object> of(NowcastDocument document, int series, Series counts) {
        List<Period> periods = counts.knownAt(counts.periods().size() - 1).periods();
        List<FinalCount> finals = document.result(series).counts();
        Unfinished unfinished = new Unfinished(finals);
        int areas = counts.atlas().placed().size();
        int last = finals.size() / (areas + 1);
        int first = Math.max(0, periods.size() - last - Math.max(FEWEST_EARLIER, EARLIER * last));
        List<Object> curves = new ArrayList<>();
        for (int area = -1; area < areas; area++) {
            List<String> ids =
                    area < 0 ? List.of() : List.of(counts.atlas().ids().get(area));
            List<Object> curve = new ArrayList<>();
            for (int index = first; index < periods.size(); index++) {
                Period period = periods.get(index);
                int back = periods.size() - index;
                FinalCount count = back <= last ? finals.get((area + 2) * last - back) : null;
                double known = count != null
                        ? count.observed()
                        : sum(periods, index, document.settings().sum(), area);
                curve.add(Arrays.<@Nullable Object>asList(
                        period.label(),
                        period.step(),
                        Double.isNaN(known) ? 0 : 1,
                        Double.isNaN(known) ? 0 : Digits.given(known),
                        null,
                        null,
                        null,
                        count == null ? null : Digits.of(count.complete(), 3),
                        unfinished.in(period.label(), ids)));
            }
            curves.add(curve);
        }
        return Json.members(
                "series", document.outline().seriesName(series),
                "last", last,
                "total", curves.get(0),
                "areas", curves.subList(1, curves.size()),
                "warnings",
                        document.result(series).warnings().stream()
                                .map(Warning::text)
                                .toList());
    }

    /** Over so many steps, up to the period at an index. Area -1 is the total. */
    private static double sum(List<Period> periods, int index, int steps, int area) {
        double sum = 0;
        long end = periods.get(index).step();
        for (int k = index; k >= 0 && end - periods.get(k).step() < steps; k--) {
            sum += area < 0
                    ? periods.get(k).counts().knownCases()
                    : periods.get(k).observed(area);
        }
        return sum;
    }
}
