package org.loomap.formats.counts.population;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.result.Warning;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.Option;
import org.loomap.formats.Question;
import org.loomap.formats.Text;
import org.loomap.formats.column.TotalLabels;
import org.loomap.formats.reshape.Condition;
import org.loomap.formats.table.Numbers;
import org.loomap.formats.table.Table;

/** Without a map, the areas of the population file that {@code --zero absent} adds to those of the table. */
public final class AreasWithoutCases {
    /** With this many cases for each area of the table, hardly any other would have none. */
    private static final int MANY_CASES = 3;

    private static final int MOST_NAMED = 60;

    private final Table file;
    private final int column;
    private final Set<String> withRows = new LinkedHashSet<>();
    private final List<String> added = new ArrayList<>();

    /** Unless all are wanted, neither those that {@code --where} left out, nor regions, whose codes begin their areas'. */
    public AreasWithoutCases(PopulationTable people, int column, List<String> ids, Set<String> leftOut, boolean all) {
        file = people.table;
        this.column = column;
        List<String> cells = file.coded(column).values();
        int[] known = Populations.areasOf(cells, ids);
        int[] excluded = Populations.areasOf(cells, List.copyOf(leftOut));
        IntStream.range(0, known.length)
                .filter(k -> known[k] >= 0)
                .mapToObj(cells::get)
                .forEach(withRows::add);
        int shortest = withRows.stream().mapToInt(String::length).min().orElse(0);
        NavigableSet<String> sorted = new TreeSet<>(cells);
        for (int k = 0; k < known.length; k++) {
            String id = cells.get(k);
            String next = Objects.toString(sorted.higher(id), "");
            boolean region = id.length() < shortest && id.matches("[A-Z]{2}[A-Z0-9]*") && next.startsWith(id);
            if (known[k] < 0 && !id.isEmpty() && !TotalLabels.isTotal(id) && (all || (excluded[k] < 0 && !region))) {
                added.add(id);
            }
        }
    }

    /** Gives them, and warns if they are so many that the table seems not to cover them. */
    public List<String> doubted(double cases, Findings findings) {
        if (2 * added.size() > withRows.size() && cases >= MANY_CASES * withRows.size()) {
            Condition covered = covered();
            Warning warning = Warning.of(
                    "areas_without_rows",
                    file.file() + " has " + Text.count(added.size(), "area")
                            + " without any row in the table, which were given no cases: " + Text.some(added)
                            + ". If the table does not cover them, every other area looks high: ");
            findings.warn(
                    covered == null
                            ? warning.then("give a population file without them.")
                            : warning.then("give ")
                                    .option(Option.WHERE.key(), covered.quoted())
                                    .then("."));
            List<AnalysisOptions> answers = new ArrayList<>(List.of(AnalysisOptions.NONE));
            if (covered != null) {
                answers.add(AnalysisOptions.NONE.with(Option.WHERE, covered.text()));
            }
            findings.ask(new Question(
                    "Does the table cover " + Text.first(3, added) + ", which have no row?", answers, false));
        }
        return added;
    }

    /** By a column such as the state, which has one value for the table's areas and others elsewhere; else by the ids. */
    private @Nullable Condition covered() {
        Table own = file.where(file.coded(column).where(withRows::contains));
        return IntStream.range(0, file.header().size())
                .filter(other -> !file.header().get(other).isEmpty())
                .filter(other -> own.coded(other).values().size() == 1
                        && file.coded(other).values().size() > 1
                        && !Numbers.isNumber(own.cell(0, other)))
                .mapToObj(other -> Condition.keeping(file.header().get(other), own.cell(0, other)))
                .findFirst()
                .orElse(
                        withRows.size() > MOST_NAMED
                                        || file.header().get(column).isEmpty()
                                ? null
                                : Condition.keeping(file.header().get(column), String.join(",", withRows)));
    }
}
