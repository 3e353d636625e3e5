package org.loomap.formats.counts.population;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.loomap.engine.counts.Measure;
import org.loomap.engine.result.Warning;
import org.loomap.formats.Findings;
import org.loomap.formats.Option;
import org.loomap.formats.Text;
import org.loomap.formats.column.TotalLabels;
import org.loomap.formats.table.Table;

/** Adds up the rows of a population file that are finer than the table, such as ages where the table has none. */
final class PopulationParts {
    private final Table table;
    private final int people;
    private final List<Integer> keys;
    private final double[] values;
    private final Findings findings;
    private final Set<Integer> summedOver = new HashSet<>();

    PopulationParts(Table table, int people, List<Integer> keys, double[] values, Findings findings) {
        this.table = table;
        this.people = people;
        this.keys = keys;
        this.values = values;
        this.findings = findings;
    }

    /** The people of rows that agree in every key. Where a column has a total among its values, the total is taken. */
    double total(List<Integer> given) {
        if (given.size() == 1) {
            return values[given.get(0)];
        }
        List<Integer> rows = given;
        for (int column : varying(given)) {
            List<Integer> totals = rows.stream()
                    .filter(row -> TotalLabels.isTotalStratum(table.cell(row, column))
                            || table.cell(row, column).equals("T"))
                    .toList();
            rows = totals.isEmpty() ? rows : totals;
        }
        List<Integer> varying = varying(rows);
        Set<List<String>> seen = new HashSet<>();
        List<Integer> distinct = rows.stream()
                .filter(row -> seen.add(
                        varying.stream().map(column -> table.cell(row, column)).toList()))
                .toList();
        if (distinct.size() < rows.size()
                && rows.stream().map(row -> values[row]).distinct().count() > 1) {
            findings.problem(
                    table.problem(
                            rows.get(1),
                            people,
                            "the area already has another population, in row " + table.line(rows.get(0)),
                            "Keep one row for each area"),
                    "its ids do not tell the areas apart");
        }
        double[] parts = distinct.stream().mapToDouble(row -> values[row]).toArray();
        double sum = Measure.sum(parts, 0, parts.length);
        for (int column : varying) {
            if (summedOver.add(column)) {
                findings.warn(Warning.of(
                                "populations_summed",
                                "The populations in " + table.file() + " were added up over column "
                                        + Text.quoted(table.header().get(column)) + " ("
                                        + Text.first(5, table.coded(column).values())
                                        + "). If those are not parts of one whole, choose among them with ")
                        .option(Option.WHERE.key())
                        .then("."));
            }
        }
        return sum;
    }

    private List<Integer> varying(List<Integer> rows) {
        return IntStream.range(0, table.header().size())
                .filter(column -> column != people && !keys.contains(column))
                .filter(column ->
                        rows.stream().anyMatch(row -> !table.cell(row, column).equals(table.cell(rows.get(0), column))))
                .boxed()
                .toList();
    }
}
