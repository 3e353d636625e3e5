package org.loomap.results.counts.ledger;

import static org.loomap.engine.counts.Measure.EXPOSURE;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.counts.Exposure;
import org.loomap.formats.map.Unplaced;
import org.loomap.formats.series.PeriodValues;
import org.loomap.formats.series.SeriesTable;
import org.loomap.results.study.version.Change;
import org.loomap.results.study.version.Parts;

/** Works out the changes that give a watched study, on other files, the counts that those lack. */
final class Carriage {
    private final SeriesTable old;
    private final SeriesTable now;
    private final Map<String, List<String>> successors;
    private final boolean sameTicks;
    private final Map<String, Integer> places = new HashMap<>();

    /** @param sameTicks whether time is counted as before, so that cases keep their dates */
    Carriage(SeriesTable old, SeriesTable now, Map<String, List<String>> successors, boolean sameTicks) {
        this.old = old;
        this.now = now;
        this.successors = successors;
        this.sameTicks = sameTicks;
        now.map().ids().forEach(id -> places.put(id, places.size()));
    }

    /** Where the table stays: what events made of the areas that remain. */
    List<Change> remaining(List<Change> changes) {
        return together(changes.stream()
                .filter(change -> heir(change.area()) != null)
                .map(change -> new Change(
                        change.series(),
                        Objects.requireNonNull(heir(change.area())),
                        change.observed(),
                        change.hiddenWidth(),
                        change.exposure(),
                        change.covariates(),
                        change.parts(),
                        change.learnt()))
                .toList());
    }

    /** All of a series in a period that the new table lacks. Populations and covariates are the new table's. */
    List<Change> whole(String series, PeriodValues values, Map<String, Change> changed) {
        boolean ownExposures = old.exposure() == now.exposure()
                && Set.of(Exposure.EXPECTED, Exposure.TRIALS).contains(now.exposure());
        List<Parts> parts = Parts.in(values.counts());
        List<Change> all = new ArrayList<>();
        for (int area = 0; area < values.areas(); area++) {
            String id = old.map().ids().get(area);
            Change change = changed.get(id);
            if (values.hasCount(area)) {
                all.add(new Change(
                        series,
                        id,
                        values.counts().cases(area),
                        values.counts().hiddenWidth(area),
                        ownExposures ? values.counts().get(EXPOSURE, area) : Double.NaN,
                        Map.of(),
                        sameTicks ? parts.get(area) : undated(parts.get(area)),
                        sameTicks && change != null ? change.learnt() : Parts.NONE));
            }
        }
        if (values.unplaced().cases(0) > 0) {
            Change unplaced = Change.unplaced(series, values.unplaced());
            all.add(sameTicks ? unplaced : unplaced.divided(undated(unplaced.parts()), Parts.NONE));
        }
        return remaining(all);
    }

    /** Where the new table repeats a count, the server still knows when it learnt it. */
    List<Change> learnt(PeriodValues values, Collection<Change> changes) {
        List<Change> dated = remaining(changes.stream()
                .filter(change -> sameTicks
                        && !change.isUnplaced()
                        && !change.learnt().all().isEmpty())
                .toList());
        List<Parts> parts = dated.isEmpty() ? List.of() : Parts.in(values.counts());
        List<Change> kept = new ArrayList<>();
        for (Change change : dated) {
            int area = Objects.requireNonNull(places.get(change.area()));
            if (values.exactCount(area) >= change.observed()) {
                kept.add(new Change(
                        change.series(),
                        change.area(),
                        values.exactCount(area),
                        0,
                        Double.NaN,
                        Map.of(),
                        parts.get(area),
                        change.learnt()));
            }
        }
        return kept;
    }

    /** The counts of an area that has been split cannot be divided. */
    private @Nullable String heir(String area) {
        List<String> all = successors.getOrDefault(area, List.of());
        return area.equals(Unplaced.ID) ? area : all.size() == 1 ? all.get(0) : null;
    }

    private static List<Change> together(List<Change> changes) {
        Map<List<String>, Change> sums = new LinkedHashMap<>();
        changes.forEach(change -> sums.merge(
                List.of(change.series(), change.area()),
                change,
                (one, other) -> new Change(
                        one.series(),
                        one.area(),
                        one.observed() + other.observed(),
                        one.hiddenWidth() + other.hiddenWidth(),
                        one.exposure() + other.exposure(),
                        Map.of(),
                        one.parts().plus(other.parts()),
                        one.learnt().plus(other.learnt()))));
        return List.copyOf(sums.values());
    }

    private static Parts undated(Parts parts) {
        return Parts.of(parts.all().stream().map(part -> new Parts.Part(null, part.groups(), part.cases())));
    }
}
