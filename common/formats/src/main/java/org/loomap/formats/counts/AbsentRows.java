package org.loomap.formats.counts;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.result.Warning;
import org.loomap.formats.Limit;
import org.loomap.formats.Text;
import org.loomap.formats.counts.entry.Entries;
import org.loomap.formats.counts.entry.Origin;
import org.loomap.formats.counts.entry.PeriodAxis;
import org.loomap.formats.counts.population.Populations;
import org.loomap.formats.period.Timeline;
import org.loomap.formats.reshape.Condition;
import org.loomap.formats.reshape.PeriodColumn;

/** Adds the rows that a table leaves out for having no cases: for areas, for strata, and for periods inside its span. */
final class AbsentRows {
    /** Empty stretches this much longer than all the periods with rows suggest a mistyped date. */
    private static final int SUSPICIOUS_GAP = 10;

    private final Origin origin;
    private final int strata;
    private final @Nullable Populations populations;
    private final Set<Integer> withoutExposure = new TreeSet<>();

    AbsentRows(Origin origin, int strata, @Nullable Populations populations) {
        this.origin = origin;
        this.strata = strata;
        this.populations = populations;
    }

    /** With the periods between the first and the last that have no row, unless {@code --where} left them out. */
    static PeriodAxis withGaps(PeriodAxis axis, Origin origin) {
        Timeline timeline = axis.timeline();
        int column = origin.columns().period;
        PeriodColumn.refuse(timeline.spacingDoubt(), origin.table(), column);
        Limit.AREA_PERIODS.require(
                origin.table().file(),
                (axis.size() + timeline.gapCount()) * origin.ids().size());
        List<Condition> conditions = Condition.all(origin.options()).stream()
                .filter(condition -> origin.table().find(condition.column()).contains(column))
                .toList();
        Set<Long> leftOut = conditions.stream()
                .flatMap(condition -> Arrays.stream(condition.values().split(",", -1)))
                .flatMap(label -> timeline.find(Text.trimmed(label)).stream().boxed())
                .collect(Collectors.toSet());
        List<String> gaps = conditions.stream().anyMatch(Condition::keeps)
                ? List.of()
                : timeline.gaps()
                        .filter(label -> !leftOut.contains(timeline.step(label)))
                        .toList();
        for (int k = 1; k < axis.size() && !gaps.isEmpty(); k++) {
            if (timeline.step(axis.labels().get(k))
                            - timeline.step(axis.labels().get(k - 1))
                    > (long) SUSPICIOUS_GAP * axis.size()) {
                origin.findings()
                        .warn(
                                "long_gap",
                                "No row lies between " + axis.labels().get(k - 1) + " and "
                                        + axis.labels().get(k)
                                        + ", so all periods between them have no cases. Check those two for a typing error.");
            }
        }
        return axis.with(gaps);
    }

    /**
     * The entries, which are by period, with zeros between them. A zero needs an exposure: from the population file, or
     * else from the nearest earlier row of its area and stratum, or the first later one.
     *
     * @param areas those whose absence is a zero; any other is given only the strata that it lacks in a period with rows
     */
    Entries filled(Entries given, int series, int periods, BitSet areas) {
        int size = origin.ids().size();
        Limit.ROWS.require(origin.table().file(), (long) series * periods * size * strata);
        Entries all = new Entries(series * periods * size * strata);
        int next = 0;
        for (int ofSeries = 0; ofSeries < series; ofSeries++) {
            int[] nearest = firstEntries(given, ofSeries);
            for (int period = 0; period < periods; period++) {
                for (int area = 0; area < size; area++) {
                    int start = next;
                    while (next < given.size
                            && given.series[next] == ofSeries
                            && given.period[next] == period
                            && given.area[next] == area) {
                        nearest[area * strata + given.stratum[next]] = next;
                        next++;
                    }
                    for (int stratum = 0; stratum < strata && (next > start || areas.get(area)); stratum++) {
                        int donor = nearest[area * strata + stratum];
                        if (donor >= start && donor < next) {
                            all.copy(given, donor);
                        } else {
                            int row = next > start ? given.row[start] : donor < 0 ? Entries.NO_ROW : given.row[donor];
                            addZero(all, all.add(ofSeries, period, area, stratum, row), given, donor);
                        }
                    }
                }
            }
        }
        report(all, given.size);
        return all;
    }

    private void addZero(Entries all, int at, Entries given, int donor) {
        if (populations != null) {
            all.exposure[at] = populations.of(all, at);
        } else if (origin.options().family().hasTrials()) {
            all.exposure[at] = 0;
        } else {
            all.exposure[at] = donor < 0 ? Double.NaN : given.exposure[donor];
        }
        all.borrowsAhead[at] = populations == null && all.exposure[at] > 0 && given.period[donor] > all.period[at];
        if (Double.isNaN(all.exposure[at])) {
            withoutExposure.add(all.area[at]);
            all.size--;
        }
    }

    /** For each area and stratum, its earliest entry, or -1. Another series can lend its people, but no more. */
    private int[] firstEntries(Entries given, int series) {
        int[] first = new int[origin.ids().size() * strata];
        Arrays.fill(first, -1);
        for (int k = 0; k < given.size; k++) {
            int place = given.area[k] * strata + given.stratum[k];
            boolean own = given.series[k] == series;
            int sooner = first[place] < 0 ? 1 : given.period[first[place]] - given.period[k];
            if (own ? sooner >= 0 : sooner > 0 && origin.columns().fromPopulation) {
                first[place] = k;
            }
        }
        return first;
    }

    private void report(Entries all, int given) {
        if (all.size > given) {
            origin.ledger()
                    .did("zero_absent", "Took " + Text.count(all.size - (long) given, "absent row") + " as no cases.");
        }
        IntStream.range(0, all.size).forEach(k -> withoutExposure.remove(all.area[k]));
        if (!withoutExposure.isEmpty()) {
            origin.findings()
                    .warn(Warning.of(
                                    "absent_without_exposure",
                                    "Without a population or expected count, "
                                            + Text.count(withoutExposure.size(), "absent area") + " must stay missing: "
                                            + Text.some(withoutExposure.stream()
                                                    .map(origin.ids()::get)
                                                    .toList()) + ". Give every area's population with ")
                            .option("population_file")
                            .then("."));
        }
    }
}
