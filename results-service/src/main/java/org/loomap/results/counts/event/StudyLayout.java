package org.loomap.results.counts.event;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.InputException;
import org.loomap.formats.InputFile;
import org.loomap.formats.Json;
import org.loomap.formats.Option;
import org.loomap.formats.Task;
import org.loomap.formats.Text;
import org.loomap.formats.study.StudyInput;
import org.loomap.formats.table.ColumnRole;
import org.loomap.formats.table.Table;
import org.loomap.formats.table.TableReader;

/** Tells a later file that is laid out as the study's table was from one with a plain row for each area. */
public final class StudyLayout {
    /** These only name columns, which the reader of plain tables follows too. */
    private static final Set<Option> PLAIN =
            EnumSet.of(Option.ID, Option.OBSERVED, Option.EXPECTED, Option.TRIALS, Option.PERIOD);

    private final AnalysisOptions study;
    private final boolean fromCases;
    private final List<String> firstHeader;
    private final Map<String, ?> roles;

    public StudyLayout(AnalysisOptions study, StudyInput map) {
        this.study = study;
        fromCases = map.map().sites().personal() && study.isOn(Option.LINE_LIST);
        firstHeader = Json.array(map.understood().get("columns")).stream()
                .map(String::valueOf)
                .toList();
        roles = Json.object(map.understood().get("roles"));
    }

    /** The options to read the file with; empty if it is a plain table. */
    public Optional<AnalysisOptions> optionsFor(InputFile file, TableParameters asked) {
        boolean forced = asked.layout() == TableParameters.Layout.STUDY;
        if (asked.layout() == TableParameters.Layout.PLAIN
                || !(forced || isSpecial() || asked.reading().isOn(Option.SKIP_UNMATCHED))) {
            return Optional.empty();
        }
        // Places that were made from cases have no rows of their own.
        AnalysisOptions options = (fromCases
                        ? study.with(
                                Option.ZERO,
                                Stream.concat(study.list(Option.ZERO).stream(), Stream.of("absent"))
                                        .distinct()
                                        .toList())
                        : study)
                .overriddenBy(asked.reading());
        Findings ignored = new Findings();
        Table table = forced
                ? TableReader.read(file, options, ignored)
                : ignored.attempt(() -> TableReader.read(file, options, ignored));
        if (table == null || !(forced || resembles(table, asked.reading()))) {
            return Optional.empty();
        }
        // Covariates that it lacks stay as they were.
        List<String> covariates = options.list(Option.COVARIATES).stream()
                .filter(name -> has(table, name))
                .toList();
        AnalysisOptions dated = withPeriod(options.with(Option.COVARIATES, covariates), table, asked);
        return Optional.of(
                Task.of(study) == Task.DETECT ? watched(dated, asked.timing().day()) : dated);
    }

    /** The study's own date is that of its first table. */
    private static AnalysisOptions watched(AnalysisOptions options, @Nullable LocalDate day) {
        boolean hasDays = options.has(Option.PERIOD)
                && (options.has(Option.INTERVAL) || options.has(Option.REPORTED) || options.isOn(Option.LINE_LIST));
        return options.with(Option.AS_OF, day != null && hasDays ? day.toString() : null);
    }

    private boolean isSpecial() {
        return roles.get("population") != null
                || (roles.get("expected") == null && roles.get("trials") == null)
                || study.has(Option.ENCODING)
                || Arrays.stream(Option.values())
                        .anyMatch(option -> option.definesCounts() && !PLAIN.contains(option) && study.has(option));
    }

    /** It has the columns that the first table's counts came from, and no column of counts or of an event that that lacked. */
    private boolean resembles(Table table, AnalysisOptions overrides) {
        // These tables have no column of counts, and the header that is known of the first is one that was made from
        // it.
        if (study.has(Option.WIDE) || (study.isOn(Option.LINE_LIST) && !study.has(Option.OBSERVED))) {
            String dates = study.isOn(Option.LINE_LIST) ? study.text(Option.PERIOD) : null;
            return table.header().stream().noneMatch(ColumnRole.OBSERVED::recognises)
                    || (dates != null && !ColumnRole.PERIOD.recognises(dates) && has(table, dates));
        }
        Stream<String> ofRoles = Stream.of(
                        Option.ID, Option.OBSERVED, Option.EXPECTED, Option.POPULATION, Option.TRIALS)
                .filter(option -> !overrides.has(option))
                .map(option -> Objects.toString(roles.get(option.key()), ""));
        Stream<String> ofConditions = study.list(Option.WHERE).stream()
                .map(condition -> condition.replaceFirst("(?s)!?=.*", "").strip());
        boolean complete = Stream.of(ofRoles, ofConditions, study.list(Option.STRATA).stream())
                .flatMap(names -> names)
                .filter(this::wasColumn)
                .allMatch(name -> has(table, name));
        return complete
                && table.header().stream()
                        .filter(title -> !wasColumn(title) && !title.equalsIgnoreCase(overrides.text(Option.OBSERVED)))
                        .noneMatch(title -> ColumnRole.OBSERVED.recognises(title)
                                || title.equals("event_id")
                                || title.equals("mode"));
    }

    private AnalysisOptions withPeriod(AnalysisOptions options, Table table, TableParameters asked) {
        String column = options.text(Option.PERIOD);
        if (options.has(Option.WIDE)
                || asked.reading().has(Option.PERIOD)
                || (column != null
                        && (has(table, column)
                                || Stream.of(column.split(",", -1)).allMatch(part -> has(table, part))))) {
            return options;
        }
        List<Integer> dated =
                has(table, "period") ? table.find("period") : ColumnRole.PERIOD.candidates(table, List.of());
        if (dated.size() == 1 && (asked.findsPeriod() || has(table, "period"))) {
            return options.with(Option.PERIOD, table.header().get(dated.get(0)));
        }
        if (!dated.isEmpty() && asked.period() == null) {
            throw InputException.of(
                    table.file(),
                    0,
                    "column " + Text.quoted(table.header().get(dated.get(0))) + " may hold the period",
                    "Name it with period_column (--period-column), or give the period of all rows with period (--period)");
        }
        return options.with(Option.PERIOD, null).with(Option.INTERVAL, null);
    }

    private boolean wasColumn(String name) {
        return firstHeader.stream().anyMatch(name::equalsIgnoreCase);
    }

    private static boolean has(Table table, String column) {
        return !table.find(column).isEmpty();
    }
}
