package org.loomap.formats.study;

import static org.loomap.engine.counts.Measure.CASES;
import static org.loomap.engine.counts.Measure.EXPOSURE;
import static org.loomap.engine.counts.Measure.HIDDEN_WIDTH;
import static org.loomap.engine.counts.Measure.UNWEIGHTED;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.counts.Counts;
import org.loomap.formats.Findings;
import org.loomap.formats.column.CovariateColumn;
import org.loomap.formats.counts.CountChecks;
import org.loomap.formats.counts.PeriodSource;
import org.loomap.formats.series.PeriodValues;

/** A period's numbers, changed area by area and checked as a table's are. */
public final class Revision {
    /** Among an area's revised values, the name of its population. No covariate can have it. */
    public static final String POPULATION = "";

    private final StudyInput base;
    private final @Nullable String period;
    private final double[] observed;
    private final double[] hiddenWidth;
    private final double[] exposure;
    private final Map<String, Map<Integer, String>> covariates = new HashMap<>();

    private Revision(StudyInput base, @Nullable String period, double[] observed, double[] hiddenWidth) {
        this.base = base;
        this.period = period;
        this.observed = observed;
        this.hiddenWidth = hiddenWidth;
        this.exposure = base.exposure();
    }

    public static Revision of(StudyInput base) {
        return of(base, base.period());
    }

    /** The same under another label. */
    public static Revision of(StudyInput base, @Nullable String period) {
        return new Revision(base, period, base.observed.clone(), base.hiddenWidth.clone());
    }

    /** Another period with the same expected counts and covariates, in which no area has reported. */
    public static Revision following(StudyInput base, @Nullable String period) {
        double[] missing = new double[base.map().ids().size()];
        Arrays.fill(missing, Double.NaN);
        return new Revision(base, period, missing, new double[missing.length]);
    }

    /** The table's period that this started from, which has the map. */
    public StudyInput base() {
        return base;
    }

    /** False for a period that follows the table's. */
    public boolean isOfTable() {
        return Objects.equals(period, base.period());
    }

    /** Each covariate's column, and whether it holds numbers. */
    public static Map<String, Boolean> covariates(StudyInput input) {
        Map<String, Boolean> numeric = new LinkedHashMap<>();
        input.covariates.forEach(
                column -> numeric.put(column.name(), column.levels().isEmpty()));
        return numeric;
    }

    /** Whether a cell of a text covariate holds a value: "None", "Unknown" and "<5" are ordinary categories. */
    public static boolean isCategory(String cell) {
        return CovariateColumn.isCategory(cell);
    }

    /** NaN where missing. A suppressed count stands at the start of its range. */
    public double observed(int area) {
        return observed[area];
    }

    /** How many more cases than {@link #observed} a suppressed count may stand for; 0 for any other. */
    public double hiddenWidth(int area) {
        return hiddenWidth[area];
    }

    /** The expected count, or the trials; NaN where unknown. */
    public double exposure(int area) {
        return exposure[area];
    }

    /** An exposure of NaN, and a covariate that is not among the values, stay as they are. */
    public void set(int area, double count, double width, double given, Map<String, String> values) {
        double newExposure = exposureFrom(area, given, values);
        observed[area] = count;
        hiddenWidth[area] = Double.isNaN(count) ? 0 : width;
        if (!Double.isNaN(newExposure)) {
            exposure[area] = newExposure;
        }
        values.forEach((name, value) ->
                covariates.computeIfAbsent(name, unused -> new HashMap<>()).put(area, value));
    }

    /** Whether {@link #set} would change nothing. */
    public boolean holds(int area, double count, double width, double given, Map<String, String> values) {
        double newExposure = exposureFrom(area, given, values);
        return Double.compare(observed[area], count) == 0
                && hiddenWidth[area] == width
                && (Double.isNaN(newExposure) || newExposure == exposure[area])
                && base.covariates.stream().allMatch(column -> holds(column, area, values.get(column.name())));
    }

    private boolean holds(CovariateColumn column, int area, @Nullable String value) {
        String changed = covariates.getOrDefault(column.name(), Map.of()).get(area);
        if (value == null || changed != null) {
            return value == null || value.equals(changed);
        }
        double held = column.values()[area];
        return held
                == (column.levels().isEmpty()
                        ? Double.parseDouble(value)
                        : column.levels().indexOf(value));
    }

    /** Records what is wrong with one area, whatever the others may report later. Row 0 is no row. */
    public void check(int area, @Nullable String file, int row, Findings findings) {
        PeriodSource source = new PeriodSource(file, period, null, null, unused -> row);
        List<String> ids = base.map().ids();
        new CountChecks(ids, base.family(), source, findings).isSound(area, observed[area], exposure[area]);
        boolean counted = !Double.isNaN(observed[area]) && exposure[area] != 0;
        for (CovariateColumn column : base.covariates) {
            if (counted
                    && Double.isNaN(column.values()[area])
                    && !covariates.getOrDefault(column.name(), Map.of()).containsKey(area)) {
                source.problem(
                        findings,
                        area,
                        column.name(),
                        "area " + ids.get(area) + " has a count but no value of this covariate",
                        "Send the value with the count");
            }
        }
    }

    /** Refuses a period that cannot be analysed as a whole, as when too few areas have reported. */
    public StudyInput input() {
        return new StudyInput(
                base.reading,
                base.order,
                observed.clone(),
                hiddenWidth.clone(),
                exposure.clone(),
                base.covariates.stream().map(this::revised).toList(),
                new PeriodSource(null, period, null, null, area -> 0),
                new Findings());
    }

    /** As a period of a watched series. */
    public PeriodValues values() {
        Counts counts = Counts.of(observed.length)
                .with(CASES, observed)
                .with(HIDDEN_WIDTH, hiddenWidth)
                .with(EXPOSURE, exposure)
                .with(UNWEIGHTED, exposure);
        return new PeriodValues(
                Objects.toString(period, ""),
                PeriodValues.withSoundRanges(counts),
                base.covariates.stream().map(this::revised).toList(),
                1);
    }

    /** What an event would send to set it: the exposure, or the population before its strata were weighted. */
    public double exposureAsGiven(int area) {
        String revised = covariates.getOrDefault(POPULATION, Map.of()).get(area);
        return base.people == null ? exposure[area] : revised == null ? base.people[area] : Double.parseDouble(revised);
    }

    /** Expected counts are on another scale than populations, so they cannot replace them. An area keeps its mix of strata. */
    private double exposureFrom(int area, double given, Map<String, String> values) {
        double[] people = base.people;
        if (people == null) {
            return given;
        }
        double now = Double.parseDouble(values.getOrDefault(POPULATION, "NaN"));
        double weighted = base.exposure(area);
        return now == people[area] ? weighted : people[area] > 0 ? now * (weighted / people[area]) : now;
    }

    private CovariateColumn revised(CovariateColumn column) {
        Map<Integer, String> changes = covariates.getOrDefault(column.name(), Map.of());
        double[] values = column.values().clone();
        if (column.levels().isEmpty()) {
            changes.forEach((area, value) -> values[area] = Double.parseDouble(value));
            return new CovariateColumn(column.name(), values, List.of());
        }
        List<String> levels = Stream.concat(column.levels().stream(), changes.values().stream())
                .distinct()
                .sorted()
                .toList();
        Arrays.setAll(
                values,
                area -> Double.isNaN(values[area])
                        ? Double.NaN
                        : Collections.binarySearch(levels, column.levels().get((int) values[area])));
        changes.forEach((area, value) -> values[area] = Collections.binarySearch(levels, value));
        return new CovariateColumn(column.name(), values, levels);
    }
}
