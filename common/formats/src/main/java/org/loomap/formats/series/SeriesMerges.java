package org.loomap.formats.series;

import static org.loomap.engine.counts.Measure.CASES;
import static org.loomap.engine.counts.Measure.EXPOSURE;
import static org.loomap.engine.counts.Measure.HIDDEN_WIDTH;
import static org.loomap.engine.counts.Measure.KNOWN_OUTBREAK;
import static org.loomap.engine.counts.Measure.STAND_IN;
import static org.loomap.engine.counts.Measure.UNWEIGHTED;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loomap.engine.counts.Counts;
import org.loomap.engine.counts.Measure;
import org.loomap.engine.result.Warning;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.InputException;
import org.loomap.formats.Option;
import org.loomap.formats.Text;

/** The series that {@code --merge} counts as part of others: {@code FROM=INTO}. */
public final class SeriesMerges {
    /** The code of the warning that two merged series seem to hold the same cases. */
    public static final String SAME_CASES = "merged_twice";

    /** Fewer can be alike by chance. */
    private static final double FEWEST_ALIKE = 10;

    private final Map<String, String> targets = new LinkedHashMap<>();
    private final boolean addsExposures;

    /** Refuses what is malformed. */
    public SeriesMerges(AnalysisOptions options) {
        addsExposures = options.family().hasTrials();
        for (String text : options.list(Option.MERGE)) {
            List<String> sides =
                    Stream.of(text.split("=", -1)).map(Text::trimmed).toList();
            if (!options.has(Option.BY)
                    || sides.size() != 2
                    || sides.contains("")
                    || targets.containsKey(sides.get(0))
                    || into(sides.get(1)).equals(sides.get(0))) {
                throw InputException.usage(
                        Option.MERGE.flag() + " " + Text.quoted(text) + " does not lead one series into another",
                        "Give FROM=INTO, with values of the column of " + Option.BY.flag() + ", and each FROM once");
            }
            targets.put(sides.get(0), sides.get(1));
        }
    }

    /** The series that this one's cases are tested in, which may be itself. */
    public String into(String series) {
        String target = targets.get(series);
        return target == null ? series : into(target);
    }

    /** All the names under which this one's cases may come. */
    public Set<String> namesOf(String series) {
        Set<String> names = new LinkedHashSet<>(List.of(into(series)));
        targets.keySet().stream()
                .filter(name -> into(name).equals(into(series)))
                .forEach(names::add);
        return names;
    }

    /** Those that are counted in another. */
    public Set<String> sources() {
        return Set.copyOf(targets.keySet());
    }

    public SeriesTable applyTo(SeriesTable table) {
        return table.with(table.timeline(), applyTo(table, new ArrayList<>()), table.reporting());
    }

    /** Adds its warnings to the list. */
    Map<String, List<PeriodValues>> applyTo(SeriesTable table, List<Warning> warnings) {
        if (targets.isEmpty()) {
            return table.series();
        }
        Map<String, List<PeriodValues>> merged = new LinkedHashMap<>();
        table.series().keySet().stream().map(this::into).distinct().forEach(name -> {
            TreeMap<Long, PeriodValues> periods = new TreeMap<>();
            for (String part : namesOf(name)) {
                List<PeriodValues> own = table.series().getOrDefault(part, List.of());
                double alike = 0;
                double all = 0;
                for (PeriodValues values : own) {
                    long step = values.label().isEmpty() ? 0 : table.timeline().step(values.label());
                    PeriodValues other = periods.get(step);
                    double cases = values.counts().knownCases();
                    all += cases;
                    alike += other != null && Arrays.equals(known(other), known(values)) ? cases : 0;
                    periods.merge(step, values, this::sum);
                }
                if (alike >= Math.max(FEWEST_ALIKE, all / 2)) {
                    warnings.add(
                            Warning.of(
                                    SAME_CASES,
                                    Text.quoted(part) + " and " + Text.quoted(name)
                                            + " have the same counts in most periods, so merging them counts those cases twice."));
                }
            }
            merged.put(name, List.copyOf(periods.values()));
        });
        return merged;
    }

    private static double[] known(PeriodValues values) {
        return DoubleStream.of(values.counts().all(CASES))
                .map(cases -> Double.isNaN(cases) ? 0 : cases)
                .toArray();
    }

    /** The people at risk are the same, so the first keeps its exposures. */
    private PeriodValues sum(PeriodValues into, PeriodValues from) {
        if (IntStream.range(0, into.areas()).noneMatch(into::hasCount)) {
            return from;
        }
        Counts first = into.counts();
        // That a stray spelling has no case in an area is no report from there.
        BitSet added = new BitSet();
        IntStream.range(0, into.areas())
                .filter(area -> from.hasCount(area) && (into.hasCount(area) || from.exactCount(area) != 0))
                .forEach(added::set);
        Counts counts = first;
        for (Measure measure : List.of(CASES, HIDDEN_WIDTH, EXPOSURE, UNWEIGHTED, KNOWN_OUTBREAK, STAND_IN)) {
            double[] values = first.all(measure);
            added.stream().forEach(area -> {
                double other = from.counts().get(measure, area);
                values[area] = into.hasCount(area) ? together(measure, values[area], other) : other;
            });
            counts = counts.with(measure, values);
        }
        Counts unplaced = Counts.of(1).with(CASES, new double[] {
            into.unplaced().cases(0) + from.unplaced().cases(0)
        });
        return into.with(
                JoinedBreakdowns.of(counts, first.breakdown(), from.counts().breakdown()),
                JoinedBreakdowns.of(
                        unplaced, into.unplaced().breakdown(), from.unplaced().breakdown()));
    }

    private double together(Measure measure, double one, double other) {
        return switch (measure) {
            case CASES, HIDDEN_WIDTH -> one + other;
            case KNOWN_OUTBREAK -> Math.max(one, other);
            case STAND_IN -> Math.min(one, other);
            default -> addsExposures ? one + other : one;
        };
    }
}
