package org.loomap.results.counts.event;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.Option;
import org.loomap.formats.Text;
import org.loomap.formats.table.ColumnRole;
import org.loomap.formats.table.Table;

/** Finds the columns of a table of counts: as the request says, else as in the study's table, else by the usual headers. */
final class CountColumns {
    static final int NONE = -1;

    final int area;
    final int observed;
    final int exposure;
    final int period;
    /** Those of the study's covariates that the table has. */
    final Map<String, Integer> covariates = new LinkedHashMap<>();

    private final Table table;
    private final AnalysisOptions asked;
    private final AnalysisOptions study;
    private final Findings findings;
    private final List<Integer> taken = new ArrayList<>();

    /** Refuses if it is not clear which columns are meant. */
    CountColumns(
            Table table,
            TableParameters parameters,
            AnalysisOptions study,
            Set<String> covariateNames,
            Findings findings) {
        this.table = table;
        this.asked = parameters.reading();
        this.study = study;
        this.findings = findings;
        for (String name : covariateNames) {
            int column = single("the covariate " + Text.quoted(name), table.find(name));
            if (column != NONE) {
                covariates.put(name, column);
            }
        }
        observed = find(Option.OBSERVED, ColumnRole.OBSERVED, true);
        exposure = study.family().hasTrials()
                ? find(Option.TRIALS, ColumnRole.TRIALS, false)
                : find(Option.EXPECTED, ColumnRole.EXPECTED, false);
        List<Integer> periods = named(Option.PERIOD, List.of("period"));
        period = single(
                "'period_column'",
                periods.isEmpty() && parameters.findsPeriod() ? ColumnRole.PERIOD.candidates(table, taken) : periods);
        List<Integer> ids = named(Option.ID, List.of("id"));
        // As in an event, unless it is a polygon's size beside a code.
        boolean likeEvent = ids.isEmpty()
                && ColumnRole.ID.candidates(table, taken).stream()
                        .allMatch(column ->
                                ColumnRole.NAME.recognises(table.header().get(column)));
        area = likeEvent && table.find("area").size() == 1
                ? table.find("area").get(0)
                : choose(Option.ID, ids, ColumnRole.ID, true);
        List<Integer> dated = ColumnRole.PERIOD.candidates(table, taken);
        if (period == NONE && parameters.period() == null && !dated.isEmpty()) {
            problem(
                    "column " + Text.quoted(table.header().get(dated.get(0))) + " may hold the period",
                    "Name it with period_column (--period-column), or give the period of all rows with period (--period)");
        }
        if (period == NONE && parameters.period() == null && parameters.findsPeriod()) {
            problem("it has no column of periods, and no period is named", "Name the period of its rows");
        }
        if (exposure == NONE && !ColumnRole.POPULATION.candidates(table, taken).isEmpty()) {
            findings.warn(
                    "population_ignored",
                    "The column of populations is not used, and the expected counts stay as they were."
                            + " They are worked out anew only from a file with the columns of the study's table.");
        }
        findings.refuseIfProblems();
    }

    private int find(Option option, ColumnRole role, boolean needed) {
        return choose(option, named(option, List.of()), role, needed);
    }

    private int choose(Option option, List<Integer> named, ColumnRole role, boolean needed) {
        List<Integer> found = named.isEmpty() && !asked.has(option) ? role.candidates(table, taken) : named;
        if (found.isEmpty() && needed && !asked.has(option)) {
            problem(
                    "no column for '" + option.key() + "' was found among " + Text.first(30, table.header()),
                    "Name it with " + option.key() + " (" + option.flag() + ")");
        }
        return single("'" + option.key() + "'", found);
    }

    private List<Integer> named(Option option, List<String> usual) {
        String wanted = asked.text(option);
        if (wanted != null) {
            if (table.find(wanted).isEmpty()) {
                problem(
                        "there is no column " + Text.quoted(wanted),
                        "The columns are " + Text.first(30, table.header()));
            }
            return table.find(wanted);
        }
        return Stream.concat(Stream.ofNullable(study.text(option)), usual.stream())
                .map(table::find)
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    private int single(String what, List<Integer> found) {
        if (found.size() > 1) {
            problem(
                    "several columns could be " + what + ": "
                            + Text.some(found.stream().map(table.header()::get).toList()),
                    "Name one, and rename it if its header is not unique");
        }
        taken.addAll(found);
        return found.isEmpty() ? NONE : found.get(0);
    }

    private void problem(String cause, String remedy) {
        findings.problem(table.file(), 0, null, cause, remedy);
    }
}
