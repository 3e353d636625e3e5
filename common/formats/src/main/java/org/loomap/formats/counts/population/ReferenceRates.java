package org.loomap.formats.counts.population;

import static org.loomap.engine.counts.Dimension.STRATUM;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.loomap.engine.counts.Counts;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.InputException;
import org.loomap.formats.InputFile;
import org.loomap.formats.Option;
import org.loomap.formats.Text;
import org.loomap.formats.counts.entry.Strata;
import org.loomap.formats.table.ColumnRole;
import org.loomap.formats.table.Numbers;
import org.loomap.formats.table.Table;
import org.loomap.formats.table.TableReader;

/** A rate for each stratum, from a table with the strata's columns and either a rate or cases and population. */
public final class ReferenceRates {
    private static final Pattern RATE = Pattern.compile("(?:reference|ref)?rate(?:per(\\d{1,9})(k?))?");

    private final String file;
    private final Map<List<String>, Double> rates = new HashMap<>();

    public ReferenceRates(InputFile input, AnalysisOptions options, Findings findings) {
        file = input.name();
        Table table = TableReader.read(input, options.with(Option.SHEET, null), findings);
        List<Integer> strata = options.list(Option.STRATA).stream()
                .map(name -> one(table.find(name), "the stratum " + Text.quoted(name)))
                .distinct()
                .toList();
        double[] values = rates(table, options, findings);
        for (int row = 0; row < table.size(); row++) {
            if (!(values[row] >= 0 && values[row] <= 1)) {
                findings.problem(
                        file,
                        table.line(row),
                        null,
                        "the rate " + Text.number(values[row]) + " is not from 0 to 1",
                        "Give cases per person, or say the unit in the header, as in rate_per_100000");
            }
            if (rates.put(Strata.key(table, row, strata), values[row]) != null) {
                findings.problem(
                        file,
                        table.line(row),
                        null,
                        "the stratum is a duplicate",
                        "Give one rate for each, and name all of their columns in --strata");
            }
        }
    }

    /** The rate of each stratum that the periods have. */
    public double[] of(Strata strata, List<Counts> periods, Findings findings) {
        double[] ofStratum = new double[strata.size()];
        periods.stream()
                .flatMapToInt(period -> Arrays.stream(period.keys(STRATUM)))
                .distinct()
                .forEach(stratum -> ofStratum[stratum] = rate(strata.keys().get(stratum), findings));
        return ofStratum;
    }

    private double rate(List<String> stratum, Findings findings) {
        if (!rates.containsKey(stratum)) {
            findings.problem(
                    file,
                    0,
                    null,
                    "there is no rate for the stratum " + Text.some(stratum),
                    "Add it, spelt as in the table");
        }
        double rate = rates.getOrDefault(stratum, Double.NaN);
        return rate >= 0 && rate <= 1 ? rate : 1e-3; // already refused; any rate lets the other checks run
    }

    private double[] rates(Table table, AnalysisOptions options, Findings findings) {
        List<Integer> found = IntStream.range(0, table.header().size())
                .filter(k -> RATE.matcher(Table.plain(table.header().get(k))).matches())
                .boxed()
                .toList();
        if (found.isEmpty()) {
            int cases = one(ColumnRole.OBSERVED.candidates(table, List.of()), "the rate, or else the cases");
            int people = one(ColumnRole.POPULATION.candidates(table, List.of()), "the rate, or else the population");
            Numbers numbers = new Numbers(table, List.of(cases, people), options, findings);
            double[] rate = numbers.column(cases, true);
            double[] population = numbers.column(people, true);
            return IntStream.range(0, rate.length)
                    .mapToDouble(row -> rate[row] / population[row])
                    .toArray();
        }
        int column = one(found, "the rate");
        Matcher unit = RATE.matcher(Table.plain(table.header().get(column)));
        double per = unit.matches() && unit.group(1) != null
                ? Double.parseDouble(unit.group(1)) * (unit.group(2).isEmpty() ? 1 : 1000)
                : 1;
        return Arrays.stream(new Numbers(table, found, options, findings).column(column, false))
                .map(rate -> rate / per)
                .toArray();
    }

    private int one(List<Integer> found, String what) {
        if (found.size() != 1) {
            throw InputException.of(
                    file,
                    0,
                    "it needs exactly one column for " + what,
                    "Give the columns of --strata and a column 'rate'");
        }
        return found.get(0);
    }
}
