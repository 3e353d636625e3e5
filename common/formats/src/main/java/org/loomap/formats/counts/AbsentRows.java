package org.loomap.formats.counts;

import static org.loomap.engine.counts.Dimension.AREA;
import static org.loomap.engine.counts.Dimension.PERIOD;
import static org.loomap.engine.counts.Dimension.SERIES;
import static org.loomap.engine.counts.Dimension.STRATUM;
import static org.loomap.engine.counts.Measure.CASES;
import static org.loomap.engine.counts.Measure.EXPOSURE;
import static org.loomap.engine.counts.Measure.ROW;
import static org.loomap.engine.counts.Measure.STAND_IN;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.counts.Counts;
import org.loomap.engine.result.Warning;
import org.loomap.formats.Option;
import org.loomap.formats.Text;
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
    private final Counts given;
    private final int strata;
    private final @Nullable Populations populations;
    private final boolean hasTrials;
    private final boolean mapped;
    private final int[] firstHeardOf;
    /** Where each series starts among the given entries, and last their number. */
    private final int[] seriesStarts;

    private final int[] periodOf;
    /** Each given entry's area and stratum as one number, which grows within a period. */
    private final int[] placeOf;

    private final BitSet withoutExposure = new BitSet();
    private final BitSet withExposure = new BitSet();

    /**
     * The entries are sorted, and there is one for each place at most.
     *
     * @param mapped whether a map says which areas there are, before their first rows do
     * @param firstHeardOf for each area the period of its first report, which may be later than that of its first case
     */
    AbsentRows(
            Origin origin,
            Counts given,
            int series,
            int strata,
            @Nullable Populations populations,
            boolean mapped,
            int[] firstHeardOf) {
        this.firstHeardOf = firstHeardOf;
        this.mapped = mapped;
        this.origin = origin;
        this.given = given;
        this.strata = strata;
        this.populations = populations;
        hasTrials = origin.options().family().hasTrials();
        seriesStarts = new int[series + 1];
        Arrays.stream(given.keys(SERIES)).forEach(key -> seriesStarts[key + 1]++);
        for (int k = 0; k < series; k++) {
            seriesStarts[k + 1] += seriesStarts[k];
        }
        periodOf = given.keys(PERIOD);
        placeOf = given.keys(AREA);
        Arrays.setAll(placeOf, k -> placeOf[k] * strata + given.key(STRATUM, k));
    }

    /** With the periods after the last, up to that in which the table was drawn, unless {@code --where} left them out. */
    static PeriodAxis upToThePresent(PeriodAxis axis, Origin origin) {
        Timeline periods = origin.present().periods();
        long last = periods.find(axis.labels().get(axis.size() - 1)).orElse(Long.MAX_VALUE);
        if (origin.present().step() <= last && !origin.options().has(Option.REPORTED)) {
            return axis;
        }
        // Periods that only reports name can show how the labels are counted.
        long from = origin.options().has(Option.REPORTED)
                ? periods.step(axis.labels().get(0))
                : last;
        Extent.require(origin, 1, origin.present().step() - from, 1);
        List<String> later = LongStream.rangeClosed(from + 1, origin.present().step())
                .mapToObj(step -> periods.labelAt(step).orElseThrow())
                .toList();
        Set<Long> named = named(onPeriods(origin), periods);
        boolean keeps = onPeriods(origin).stream().anyMatch(Condition::keeps);
        List<String> labels = new ArrayList<>(axis.labels());
        Set<Long> present = labels.stream().map(periods::step).collect(Collectors.toSet());
        later.stream()
                .filter(label ->
                        !keeps && !named.contains(periods.step(label)) && !present.contains(periods.step(label)))
                .forEach(labels::add);
        return PeriodAxis.of(labels, axis.title(), origin.options(), true);
    }

    private static List<Condition> onPeriods(Origin origin) {
        return Condition.all(origin.options()).stream()
                .filter(condition -> origin.table().find(condition.column()).contains(origin.columns().period))
                .toList();
    }

    private static Set<Long> named(List<Condition> conditions, Timeline timeline) {
        return conditions.stream()
                .flatMap(condition -> Arrays.stream(condition.values().split(",", -1)))
                .flatMap(label -> timeline.find(Text.trimmed(label)).stream().boxed())
                .collect(Collectors.toSet());
    }

    /** With the periods between the first and the last that have no row, unless {@code --where} left them out. */
    static PeriodAxis withGaps(PeriodAxis axis, Origin origin) {
        Timeline timeline = axis.timeline();
        int column = origin.columns().period;
        PeriodColumn.refuse(timeline.spacingDoubt(), origin.table(), column);
        Extent.require(origin, 1, axis.size() + timeline.gapCount(), 1);
        List<Condition> conditions = onPeriods(origin);
        Set<Long> leftOut = named(conditions, timeline);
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
     * The entries of each series and period, with zeros between them. A zero needs an exposure: from the population file,
     * or else from the nearest earlier row of its area and stratum, or the first later one.
     *
     * @param areas those whose absence is a zero; any other is given only the strata that it lacks in a period with rows
     */
    List<Counts> filled(int periods, BitSet areas) {
        // Another series can lend its people, but no more.
        int[] lent = firstEntries(0, origin.columns().fromPopulation ? given.size() : 0);
        List<Counts> all = new ArrayList<>();
        long cells = 0;
        for (int series = 0; series + 1 < seriesStarts.length; series++) {
            int[] nearest = firstEntries(seriesStarts[series], seriesStarts[series + 1]);
            Arrays.setAll(nearest, place -> isSooner(lent[place], nearest[place]) ? lent[place] : nearest[place]);
            int next = seriesStarts[series];
            for (int period = 0; period < periods; period++) {
                int start = next;
                for (; next < seriesStarts[series + 1] && periodOf[next] == period; next++) {
                    nearest[placeOf[next]] = next;
                }
                Counts filled = new Filling(series, period, nearest).of(start, next, areas);
                if (filled.size() > 0) {
                    all.add(all.isEmpty() ? filled : filled.sharing(all.get(all.size() - 1)));
                    cells += filled.size();
                }
            }
        }
        report(cells - given.size());
        return all;
    }

    /** Gathers the cells of one series in one period. */
    private final class Filling {
        private final int series;
        private final int period;
        /** For each place, the entry that it is or borrows from; -1 if there is none. */
        private final int[] nearest;
        /** For each cell so far, its given entry; -1 for a zero. */
        private final int[] entry;

        private final int[] place;
        private final int[] row;
        private final double[] exposure;
        private final BitSet standIns = new BitSet();
        private int size;

        Filling(int series, int period, int[] nearest) {
            this.series = series;
            this.period = period;
            this.nearest = nearest;
            entry = new int[nearest.length];
            place = new int[nearest.length];
            row = new int[nearest.length];
            exposure = new double[nearest.length];
        }

        /** Takes the period's range of given entries. */
        Counts of(int from, int to, BitSet areas) {
            int next = from;
            for (int area = 0; area < nearest.length / strata; area++) {
                int start = next;
                while (next < to && placeOf[next] / strata == area) {
                    next++;
                }
                for (int stratum = 0; stratum < strata && (next > start || areas.get(area)); stratum++) {
                    int donor = nearest[area * strata + stratum];
                    if (donor >= start && donor < next) {
                        add(donor, area, stratum, given.row(donor), given.exposure(donor));
                    } else {
                        addZero(area, stratum, donor, next > start ? start : donor);
                    }
                }
            }
            return cells();
        }

        private void addZero(int area, int stratum, int donor, int describing) {
            boolean sized = !origin.columns().withoutSizes;
            double people = !sized
                    ? 1
                    : populations != null
                            ? populations.of(series, period, area, stratum)
                            : hasTrials ? 0 : donor < 0 ? Double.NaN : given.exposure(donor);
            if (Double.isNaN(people)) {
                withoutExposure.set(area);
                return;
            }
            standIns.set(size, isLearntFromRows(people) && (donor < 0 || periodOf[donor] > period));
            add(-1, area, stratum, describing < 0 ? Counts.NO_ROW : given.row(describing), people);
        }

        private void add(int givenEntry, int area, int stratum, int fromRow, double people) {
            withExposure.set(area);
            if (firstHeardOf[area] > period && isLearntFromRows(people)) {
                standIns.set(size);
            }
            entry[size] = givenEntry;
            place[size] = area * strata + stratum;
            row[size] = fromRow;
            exposure[size++] = people;
        }

        /** Whether nothing but its rows says that an area is there, or how large it is. */
        private boolean isLearntFromRows(double people) {
            return populations == null && people > 0 && (!origin.columns().withoutSizes || !mapped);
        }

        private Counts cells() {
            int[] areas = new int[size];
            int[] stratumOf = new int[size];
            double[] cases = new double[size];
            double[] rows = new double[size];
            for (int k = 0; k < size; k++) {
                areas[k] = place[k] / strata;
                stratumOf[k] = place[k] % strata;
                cases[k] = entry[k] < 0 ? 0 : given.cases(entry[k]);
                rows[k] = row[k];
            }
            return given.picked(Arrays.copyOf(entry, size))
                    .with(SERIES, series)
                    .with(PERIOD, period)
                    .with(AREA, areas)
                    .with(STRATUM, stratumOf)
                    .with(CASES, cases)
                    .with(EXPOSURE, Arrays.copyOf(exposure, size))
                    .with(ROW, rows)
                    .with(STAND_IN, standIns);
        }
    }

    /** For each place, the earliest of these entries, or -1. */
    private int[] firstEntries(int from, int to) {
        int[] first = new int[origin.ids().size() * strata];
        Arrays.fill(first, -1);
        for (int k = from; k < to; k++) {
            first[placeOf[k]] = isSooner(k, first[placeOf[k]]) ? k : first[placeOf[k]];
        }
        return first;
    }

    private boolean isSooner(int entry, int other) {
        return entry >= 0 && (other < 0 || periodOf[entry] < periodOf[other]);
    }

    private void report(long zeros) {
        if (zeros > 0) {
            origin.ledger().did("zero_absent", "Took " + Text.count(zeros, "absent row") + " as no cases.");
        }
        withoutExposure.andNot(withExposure);
        if (!withoutExposure.isEmpty()) {
            origin.findings()
                    .warn(Warning.of(
                                    "absent_without_exposure",
                                    "Without a population or expected count, "
                                            + Text.count(withoutExposure.cardinality(), "absent area")
                                            + " must stay missing: "
                                            + Text.some(withoutExposure.stream()
                                                    .mapToObj(origin.ids()::get)
                                                    .toList()) + ". Give every area's population with ")
                            .option("population_file")
                            .then("."));
        }
    }
}
