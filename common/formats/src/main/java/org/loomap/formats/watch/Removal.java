package org.loomap.formats.watch;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.Text;

/** The cases that a file would take away, and whether that looks like a mistake: one county's file, or a cut first week. */
public final class Removal {
    /** Less than this of a period or a series is an ordinary correction. */
    private static final double SHARE = 0.2;

    private static final double FEWEST = 5;

    private record Cases(double before, double after) {
        Cases plus(Cases more) {
            return new Cases(before + more.before, after + more.after);
        }

        boolean losesMuch() {
            return before - after >= Math.max(FEWEST, SHARE * before);
        }
    }

    private final Map<String, Cases> byPeriod = new LinkedHashMap<>();
    private final Map<String, Cases> bySeries = new LinkedHashMap<>();

    /** Of the areas that had a count. */
    public void add(String series, String period, double before, double after) {
        byPeriod.merge(period, new Cases(before, after), Cases::plus);
        bySeries.merge(series, new Cases(before, after), Cases::plus);
    }

    /** A clause that says what would go; null if that is little. */
    public @Nullable String doubt() {
        List<String> periods = losses(byPeriod, " in ");
        List<String> losses = periods.isEmpty() ? losses(bySeries, " of ") : periods;
        if (losses.isEmpty()) {
            return null;
        }
        return losses.size() > 3 && !periods.isEmpty()
                ? "removes much of " + losses.size() + " periods, such as " + losses.get(losses.size() - 1)
                : "removes " + Text.first(3, losses);
    }

    /** Whether several periods lose much, and together half of all that the file covers. */
    public boolean isSweeping() {
        Cases all = byPeriod.values().stream().reduce(new Cases(0, 0), Cases::plus);
        return losses(byPeriod, "").size() > 1 && 2 * all.after <= all.before;
    }

    private static List<String> losses(Map<String, Cases> all, String word) {
        List<String> losses = new ArrayList<>();
        all.forEach((name, cases) -> {
            if (cases.losesMuch()) {
                losses.add((long) (cases.before - cases.after) + " of the " + (long) cases.before + " cases"
                        + (name.isEmpty() ? "" : word + name));
            }
        });
        return losses;
    }
}
