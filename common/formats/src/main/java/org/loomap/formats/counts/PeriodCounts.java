package org.loomap.formats.counts;

import static org.loomap.engine.counts.Dimension.AREA;
import static org.loomap.engine.counts.Dimension.PERIOD;
import static org.loomap.engine.counts.Dimension.SERIES;
import static org.loomap.engine.counts.Dimension.STRATUM;
import static org.loomap.engine.counts.Measure.CASES;
import static org.loomap.engine.counts.Measure.EXPOSURE;
import static org.loomap.engine.counts.Measure.ROW;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.counts.Counts;
import org.loomap.formats.Findings;
import org.loomap.formats.Option;
import org.loomap.formats.column.Columns;
import org.loomap.formats.column.CovariateColumn;
import org.loomap.formats.counts.entry.Origin;
import org.loomap.formats.counts.population.Standardisation;
import org.loomap.formats.counts.total.TotalAreas;

/** One period of one series, by area of the map, and with the rows that it came from. */
public final class PeriodCounts {
    /**
     * What all periods of a table have in common.
     *
     * @param covariates by row
     * @param rates of each stratum, if expected counts are to come from reference rates
     */
    record Shared(
            Origin origin,
            Exposure exposure,
            List<CovariateColumn> covariates,
            @Nullable IntToDoubleFunction rates) {}

    private final @Nullable String label;
    private final Counts entries;
    private final double stretch;
    private final Shared shared;
    private final Origin origin;
    private final Counts byArea;
    private final BitSet present = new BitSet();
    private final BitSet refused;

    /** Checks each area's count against its exposure. The entries are sorted, and of this series and period alone. */
    PeriodCounts(@Nullable String label, Counts entries, double stretch, Shared shared, @Nullable PeriodCounts before) {
        this.label = label;
        this.entries = entries;
        this.stretch = stretch;
        this.shared = shared;
        origin = shared.origin();
        Counts sums = summedByArea();
        IntToDoubleFunction rates = shared.rates();
        sums = rates == null ? sums : sums.with(EXPOSURE, standardisation().at(rates));
        if (shared.exposure() == Exposure.NONE) {
            sums = sums.with(
                    EXPOSURE,
                    Arrays.stream(sums.all(EXPOSURE)).map(Math::signum).toArray());
        }
        byArea = before == null ? sums : sums.sharing(before.byArea);
        TotalAreas.refuseExact(byArea, present, origin);
        refused = shared.exposure() == Exposure.POPULATION || shared.exposure() == Exposure.NONE
                ? new BitSet()
                : new CountChecks(origin.ids(), origin.options().family(), source(), origin.findings()).unsound(byArea);
    }

    /** Null without a period column. */
    public @Nullable String label() {
        return label;
    }

    /**
     * A cell for each area, missing where it has no row. Exposures are of the kind that {@link CountsTable#exposure} says,
     * and the row is the area's first in {@link CountsTable#table}. A zero for an absent row may borrow another period's.
     */
    public Counts byArea() {
        return byArea;
    }

    /** The same before an area's strata are summed, and only for those that have rows. */
    public Counts byStratum() {
        return entries;
    }

    /** Whether the area has a row, or a zero that stands for one. */
    public boolean has(int area) {
        return present.get(area);
    }

    /** Whether the area's count is known, not suppressed, and possible with its exposure. */
    public boolean hasExactCount(int area) {
        return !Double.isNaN(byArea.cases(area)) && byArea.hiddenWidth(area) == 0 && !refused.get(area);
    }

    public List<CovariateColumn> covariates() {
        List<CovariateColumn> columns = new ArrayList<>();
        for (CovariateColumn byRow : shared.covariates()) {
            double[] values = new double[byArea.size()];
            Arrays.fill(values, Double.NaN);
            forEachRow((area, row) -> values[area] = Double.isNaN(values[area]) ? byRow.values()[row] : values[area]);
            columns.add(new CovariateColumn(byRow.name(), values, byRow.levels()));
        }
        return columns;
    }

    /** The time that its cases cover, over the time that its exposures do: above 1 after a skipped running total. */
    public double stretch() {
        return stretch;
    }

    /** Gives each of the period's rows in {@link CountsTable#table} with its area, the area first. */
    public void forEachRow(BiConsumer<Integer, Integer> action) {
        int[] areas = entries.keys(AREA);
        for (int k = 0; k < areas.length; k++) {
            if (entries.row(k) != Counts.NO_ROW) {
                action.accept(areas[k], entries.row(k));
            }
        }
    }

    /** Every area: those with rows in the table's order, and then the others. */
    public int[] order() {
        boolean listsCases = origin.options().isOn(Option.LINE_LIST);
        return IntStream.range(0, byArea.size())
                .mapToLong(area ->
                        (long) (listsCases || byArea.row(area) == Counts.NO_ROW ? Integer.MAX_VALUE : byArea.row(area))
                                        << 32
                                | area)
                .sorted()
                .mapToInt(key -> (int) key)
                .toArray();
    }

    public PeriodSource source() {
        Columns columns = origin.columns();
        return new PeriodSource(
                origin.table().file(),
                label,
                origin.options().isOn(Option.LINE_LIST) ? null : columns.title(columns.observed),
                columns.exposure == Columns.NONE ? null : columns.title(columns.exposure),
                area -> origin.line(byArea.row(area)));
    }

    /** Expected counts from this period's own rates in each stratum, which are those of the areas that have a count. */
    public double[] expectedAtOwnRates(Findings findings) {
        double[] most = byArea.all(CASES);
        Arrays.setAll(most, area -> most[area] + byArea.hiddenWidth(area));
        double[] expected = standardisation().atOwnRates(most);
        findings.note(Standardisation.described(
                "the data's own rates",
                origin,
                Arrays.stream(entries.keys(STRATUM)).distinct().count()));
        return expected;
    }

    private Standardisation standardisation() {
        return new Standardisation(entries, origin.ids().size());
    }

    /** Also notes which areas are present. */
    private Counts summedByArea() {
        Counts sums = entries.without(SERIES).without(PERIOD).without(STRATUM).summed();
        int[] areas = sums.keys(AREA);
        int[] cellOfArea = new int[origin.ids().size()];
        Arrays.fill(cellOfArea, -1);
        for (int cell = 0; cell < areas.length; cell++) {
            cellOfArea[areas[cell]] = cell;
            present.set(areas[cell]);
        }
        Counts whole = areas.length == cellOfArea.length
                ? sums.without(AREA)
                : sums.without(AREA).picked(cellOfArea);
        if (sums.size() == entries.size()) {
            return whole;
        }
        double[] first = new double[cellOfArea.length];
        Arrays.fill(first, Counts.NO_ROW);
        forEachRow((area, row) -> first[area] = first[area] == Counts.NO_ROW ? row : Math.min(row, first[area]));
        return whole.with(ROW, first);
    }
}
