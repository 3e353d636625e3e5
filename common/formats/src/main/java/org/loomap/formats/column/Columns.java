package org.loomap.formats.column;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.result.Warning;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.InputException;
import org.loomap.formats.Option;
import org.loomap.formats.Subcommand;
import org.loomap.formats.Text;
import org.loomap.formats.table.ColumnRole;
import org.loomap.formats.table.Numbers;
import org.loomap.formats.table.Table;

/** Which column serves for what: as the options say, else by the usual headers. An absent one is {@link #NONE}. */
public final class Columns {
    public static final int NONE = -1;

    private static final String NEEDS_NO_SIZES = "A table with earlier periods needs neither: name them with --period";

    /**
     * What else was given.
     *
     * @param mapIds whatever on the map could be an id, in its loose form, which helps to find the table's ids
     * @param command says whether sizes and ids are needed
     * @param otherAreas whether a map or a population file has areas, to which the rows must be joined
     * @param knownColumn the header of the column that says when rows became known
     */
    public record Beside(
            Supplier<Set<String>> mapIds,
            boolean referenceRates,
            boolean populationTable,
            boolean tableIsMap,
            Subcommand command,
            boolean otherAreas,
            @Nullable String knownColumn) {

        /** Whether the areas may be held against their own past. */
        public boolean history() {
            return command.learnsFromHistory() || command == Subcommand.CHECK;
        }
    }

    public final int id;
    public final boolean idIsNamed;
    /** Whether there are no ids because all rows are about one place. */
    public final boolean oneArea;

    public final int name;
    public final int observed;
    /** Expected counts, populations or trials; none if a population file has them, or nothing does. */
    public final int exposure;

    /** Whether nothing says how large the areas are. Each then counts as a population of one. */
    public final boolean withoutSizes;

    public final boolean fromPopulation;
    public final int period;
    /** Says when each row became known. */
    public final int known;

    public final int series;
    public final int neighbours;
    /** Those that are named, and those of {@link #within} whose groups have exposures of their own. */
    public final List<Integer> strata;

    public final List<Integer> within;
    public final List<Integer> covariates;

    private final Table table;
    private final AnalysisOptions options;
    private final Findings findings;
    private final List<Integer> taken = new ArrayList<>();
    private final List<String> choices = new ArrayList<>();
    private final Map<String, String> roles = new LinkedHashMap<>();
    private boolean failed;

    /** Refuses if a needed column cannot be found. */
    public Columns(Table table, AnalysisOptions options, Beside beside, Findings findings) {
        this.table = table;
        this.options = options;
        this.findings = findings;
        boolean binomial = options.family().hasTrials();
        boolean hasRates = beside.referenceRates() || beside.populationTable();
        requireConsistent(binomial, hasRates);
        List<Integer> namedStrata = named(Option.STRATA, options.list(Option.STRATA));
        within = named(Option.WITHIN, options.list(Option.WITHIN));
        covariates = named(Option.COVARIATES, options.list(Option.COVARIATES));
        period = options.has(Option.PERIOD) ? choose(Option.PERIOD, ColumnRole.PERIOD) : NONE;
        known = beside.knownColumn() == null ? NONE : table.header().indexOf(beside.knownColumn());
        if (options.has(Option.REPORTED)) {
            take(Option.REPORTED, known);
        } else if (known != NONE) {
            taken.add(known);
        }
        series = options.has(Option.BY) ? choose(Option.BY, ColumnRole.PERIOD) : NONE;
        for (Option option : List.of(
                Option.ID, Option.OBSERVED, Option.EXPECTED, Option.POPULATION, Option.TRIALS, Option.GROUP_BY)) {
            taken.addAll(options.has(option) ? table.find(String.valueOf(options.text(option))) : List.of());
        }
        if (within.stream().anyMatch(taken::contains)) {
            fail(
                    "a column of --within is also named as another",
                    "Name a column that says who the cases are, such as their age");
        }
        taken.addAll(namedStrata);
        taken.addAll(within);
        observed = require(
                Option.OBSERVED, ColumnRole.OBSERVED, "counts", "; a SaTScan case file needs --population-file");
        withoutSizes = (beside.command() == Subcommand.CHECK || (beside.history() && period != NONE))
                && !binomial
                && !hasRates
                && isSilent(Option.EXPECTED, ColumnRole.EXPECTED)
                && isSilent(Option.POPULATION, ColumnRole.POPULATION)
                && described(Option.EXPECTED.key()).isEmpty();
        fromPopulation = !binomial
                && !options.has(Option.EXPECTED)
                && (options.has(Option.POPULATION)
                        || withoutSizes
                        || hasRates
                        || (!ColumnRole.POPULATION.candidates(table, taken).isEmpty()
                                && (!namedStrata.isEmpty()
                                        || ColumnRole.EXPECTED
                                                .candidates(table, taken)
                                                .isEmpty())));
        exposure = beside.populationTable() || withoutSizes
                ? NONE
                : binomial
                        ? require(Option.TRIALS, ColumnRole.TRIALS, "trials", "")
                        : fromPopulation
                                ? require(Option.POPULATION, ColumnRole.POPULATION, "populations", "")
                                : require(
                                        Option.EXPECTED,
                                        ColumnRole.EXPECTED,
                                        "expected counts",
                                        ", or give --population or --population-file to compute them"
                                                + (beside.history() ? ". " + NEEDS_NO_SIZES : ""));
        neighbours = ColumnRole.NEIGHBOURS.candidates(table, taken).stream()
                .filter(this::listsNeighbours)
                .findFirst()
                .orElse(NONE);
        if (neighbours != NONE) {
            taken.add(neighbours);
        }
        taken.addAll(covariates);
        idIsNamed = options.has(Option.ID);
        boolean mayBeOne = beside.history() && period != NONE && !beside.otherAreas() && neighbours == NONE;
        id = idIsNamed
                ? choose(Option.ID, ColumnRole.ID)
                : findId(beside, mayBeOne, !namedStrata.isEmpty() || !within.isEmpty());
        oneArea = id == NONE && mayBeOne;
        strata = Stream.concat(
                        namedStrata.stream(), within.stream().filter(column -> dividesExposure(column, namedStrata)))
                .distinct()
                .toList();
        int named = options.has(Option.NAME)
                ? choose(Option.NAME, ColumnRole.NAME)
                : ColumnRole.NAME.candidates(table, taken).stream().findFirst().orElse(NONE);
        name = named == NONE && id != NONE && ColumnRole.NAME.recognises(title(id)) ? id : named;
        if (observed != NONE && (observed == exposure || covariates.contains(observed))) {
            fail(
                    "the counts in " + Text.quoted(title(observed)) + " are also named as what explains them",
                    "Name different columns");
        }
        findings.understand("columns", table.header());
        if (name != NONE) {
            roles.put("name", title(name));
        }
        if (id != NONE) {
            roles.put("id", title(id));
        }
        findings.understand("roles", roles);
        if (failed) {
            throw findings.refusal();
        }
        findings.note("Columns of " + table.file() + ": " + String.join(", ", choices) + ".");
        if (oneArea) {
            findings.note("It has no column of ids, so all its rows are about one place.");
        } else if (withoutSizes && period != NONE) {
            findings.note("It has no populations or expected counts, so each area's size is learnt from its past.");
        }
    }

    /** The headers that were chosen, by option, but for one. */
    public Map<String, String> rolesWithout(Option option) {
        Map<String, String> others = new LinkedHashMap<>(roles);
        others.remove(option.key());
        return others;
    }

    /** CDC WONDER marks its totals in a first column of notes. */
    public boolean hasNotesFirst() {
        return Table.plain(title(0)).equals("notes");
    }

    public String title(int column) {
        return table.header().get(column);
    }

    /** The columns that the analysis does not read. */
    public List<Integer> unused() {
        return IntStream.range(0, table.header().size())
                .filter(column -> !taken.contains(column)
                        && column != name
                        && !title(column).isEmpty())
                .boxed()
                .toList();
    }

    private void requireConsistent(boolean binomial, boolean hasRates) {
        if (options.list(Option.COVARIATES).size() > Dataset.MAX_COVARIATES) {
            throw InputException.usage(
                    "--covariates is past the limit of " + Dataset.MAX_COVARIATES + " covariates", "Name fewer");
        }
        boolean standardised = options.has(Option.POPULATION) || hasRates;
        if (binomial ? (standardised || options.has(Option.EXPECTED)) : options.has(Option.TRIALS)) {
            throw InputException.usage(
                    "the binomial family takes --trials, and the Poisson family --expected or --population",
                    "Give only those of one family");
        }
        if (standardised && options.has(Option.EXPECTED)) {
            throw InputException.usage(
                    "expected counts are both given and to be computed", "Give either --expected or --population");
        }
    }

    private boolean dividesExposure(int column, List<Integer> namedStrata) {
        Stream<Integer> keys = Stream.of(List.of(id, period, known, series), namedStrata, within)
                .flatMap(List::stream);
        return !failed && exposure != NONE && GroupExposures.areTheirOwn(table, column, keys, exposure);
    }

    /** 'adj' and 'nb' are also short for an adjusted rate and a number. */
    private boolean listsNeighbours(int column) {
        return title(column).length() > 3
                || table.coded(column).values().stream()
                        .anyMatch(cell -> !Numbers.isMissing(cell) && !Numbers.isNumber(cell));
    }

    private int findId(Beside beside, boolean mayBeOne, boolean divided) {
        IdColumn search = new IdColumn(table, taken);
        if (mayBeOne && search.isNeedless(observed, exposure)) {
            return NONE;
        }
        int headed = single(Option.ID, null, search.byHeader());
        List<Integer> keys = Stream.of(period, known, series)
                .filter(column -> column != NONE)
                .toList();
        // Rows that have no ids at all may be meant to be joined by position.
        boolean searches = !failed && !divided && (headed != NONE || beside.tableIsMap() || !keys.isEmpty());
        int usual = searches ? search.unique(headed, keys, beside.tableIsMap()) : headed;
        int found = failed || neighbours != NONE
                ? usual
                : search.knownTo(beside.mapIds().get(), usual);
        if (found == usual && usual != headed) {
            findings.warn(Warning.of(
                            "id_column_unique",
                            "Column " + Text.quoted(title(found))
                                    + " tells the areas apart and looks like ids, so it was used. Confirm it with ")
                    .option(Option.ID.key())
                    .then("."));
        } else if (found != usual && usual != NONE) {
            findings.warn(Warning.of(
                            "id_column_from_map",
                            "The map does not know the ids in column " + Text.quoted(title(usual))
                                    + " but knows those in " + Text.quoted(title(found))
                                    + ", which were used. Confirm it with ")
                    .option(Option.ID.key())
                    .then("."));
        } else if (found == usual && found != NONE && !ColumnRole.ID.recognises(title(found))) {
            findings.warn(Warning.of(
                            "id_column_guessed",
                            "No header says which column holds the ids, so the first (" + Text.quoted(title(0))
                                    + ") was used. Name it with ")
                    .option(Option.ID.key())
                    .then("."));
        }
        if (found != NONE || failed || mayBeOne) {
            return take(Option.ID, found);
        }
        if (period != NONE || series != NONE || divided) {
            fail("no column of ids was found", "Name it with --id");
        }
        findings.warn(
                "no_id_column",
                "The table has no column of ids, so its rows are numbered from 1 and joined to the map by position. Check their order.");
        return NONE;
    }

    private int require(Option option, ColumnRole role, String what, String alternative) {
        boolean silent = isSilent(option, role);
        List<Integer> described = silent ? described(option.key()) : List.of();
        if (!described.isEmpty()) {
            return take(option, single(option, null, described));
        }
        if (silent) {
            fail(
                    "no column of " + what + " was found among " + Text.first(30, table.header()),
                    "Name it with " + option.flag() + alternative);
        }
        return choose(option, role);
    }

    private boolean isSilent(Option option, ColumnRole role) {
        return !options.has(option) && role.candidates(table, taken).isEmpty();
    }

    private List<Integer> described(String word) {
        return IntStream.range(0, table.header().size())
                .filter(column -> !taken.contains(column) && !covariates.contains(column))
                .filter(column -> describes(title(column), word))
                .boxed()
                .toList();
    }

    /** Headers such as 'Observed deaths, 2019', but no rates, ratios or bounds. */
    private static boolean describes(String title, String word) {
        return title.matches(
                "(?is)" + word + "(?!.*(rat[ei]|per|prop|share|dens|thousand|[%/]|expected|lower|upper|\\b0?00)).*");
    }

    private int choose(Option option, ColumnRole role) {
        String wanted = options.text(option);
        return take(
                option, single(option, wanted, wanted == null ? role.candidates(table, taken) : table.find(wanted)));
    }

    private int take(Option option, int column) {
        if (column != NONE) {
            taken.add(column);
            roles.put(option.key(), title(column));
            choices.add(option.key() + " = " + Text.quoted(title(column)));
        }
        return column;
    }

    private List<Integer> named(Option option, List<String> names) {
        return names.stream()
                .map(wanted -> single(option, wanted, table.find(wanted)))
                .distinct()
                .toList();
    }

    private int single(Option option, @Nullable String wanted, List<Integer> found) {
        if (found.size() == 1) {
            return found.get(0);
        }
        if (found.size() > 1) {
            fail(
                    "several columns could be " + option.flag() + ": "
                            + Text.some(found.stream().map(this::title).toList()),
                    "Name one with " + option.flag() + ", and rename it if its header is not unique");
        } else if (wanted != null) {
            fail(
                    "there is no column " + Text.quoted(wanted) + " for " + option.flag(),
                    "The columns are " + Text.first(30, table.header()));
        }
        return NONE;
    }

    private void fail(String cause, String remedy) {
        failed = true;
        findings.problem(table.file(), 0, null, cause, remedy);
    }
}
