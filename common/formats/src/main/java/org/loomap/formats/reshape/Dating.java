package org.loomap.formats.reshape;

import static org.loomap.formats.reshape.Present.OWN_DAY;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.loomap.engine.input.Interval;
import org.loomap.engine.input.Reporting;
import org.loomap.engine.result.Warning;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.InputException;
import org.loomap.formats.Option;
import org.loomap.formats.Text;
import org.loomap.formats.column.Columns;
import org.loomap.formats.period.Timeline;
import org.loomap.formats.table.Column;
import org.loomap.formats.table.Numbers;
import org.loomap.formats.table.Table;

/**
 * Applies {@code --as-of} and {@code --reported}: finds the table's present, and cuts the table there. No later stage
 * sees a later row, so the answer is that of a table drawn then.
 */
final class Dating {
    private static final int ROWS_NAMED = 10;

    private record Skipped(String code, String action, Table rows) {}

    private final AnalysisOptions options;
    private final Findings findings;
    private final boolean summed;
    private final int period;
    private final int known;
    private final List<Skipped> skipped = new ArrayList<>();
    private Table table;
    private Present present = Present.FINISHED;

    /**
     * @param history whether the command learns from earlier periods; no other has a present
     * @param summed whether the table is a line list's stored counts, whose dates have been checked
     */
    Dating(Table given, AnalysisOptions options, boolean history, boolean summed, Findings findings) {
        this.options = options;
        this.findings = findings;
        this.summed = summed;
        table = given;
        requireConsistent();
        period = history ? column(Option.PERIOD) : Columns.NONE;
        known = options.has(Option.REPORTED)
                ? column(Option.REPORTED)
                : given.header().indexOf(OWN_DAY);
        if (period != Columns.NONE && options.isOn(Option.LINE_LIST) && options.has(Option.INTERVAL)) {
            table = table.with(period, PeriodColumn.withoutTimes(table.coded(period)));
        }
        if (options.has(Option.REPORTED) && period != Columns.NONE) {
            if (known == period) {
                throw InputException.usage(
                        "--period and --reported name the same column",
                        "Name the column of onset as --period, or leave out --reported");
            }
            normalise(period);
            normalise(known);
            requireAny(period, "has a period");
            requireAny(known, "has a date of report");
        }
        boolean asked = options.has(Option.REPORTED) || options.has(Option.AS_OF);
        if (period != Columns.NONE && !Clock.labels(table.coded(period)).isEmpty()) {
            // Without those flags, a later stage says what is wrong with the periods, beside all else that is.
            Clock clock = asked ? clock() : new Findings().attempt(this::clock);
            if (clock != null) {
                cut(summed ? clock : withoutMistakes(clock));
            }
        }
    }

    Table table() {
        return table;
    }

    Present present() {
        return present;
    }

    void account(CaseCounter counter, CaseLedger ledger) {
        skipped.forEach(some -> ledger.skippedRows(some.code, some.action, some.rows.size(), counter.in(some.rows)));
    }

    private Clock clock() {
        return new Clock(table, period, known, summed, options);
    }

    private Clock withoutMistakes(Clock given) {
        StrayDates strays = new StrayDates(given, table.size(), given::known);
        long last = strays.last();
        // Under --as-of, only those that it leaves out.
        long limit = options.has(Option.AS_OF) ? Math.max(last, new AsOf(given, options).tick) : last;
        Clock clock = given;
        if (anyRow(row -> given.known(row) > limit)) {
            IntPredicate late = row -> given.known(row) > limit;
            findings.warn(Warning.of(
                            "date_far_ahead",
                            "Left out " + rows(late, known == Columns.NONE ? period : known)
                                    + ", far beyond all others, which end on " + given.text(last)
                                    + ". Correct the date; if it is right, give it as ")
                    .option(Option.AS_OF.key())
                    .then("."));
            skip("date_far_ahead", "Left out for a date far beyond the rest", late);
            clock = clock();
        }
        if (options.has(Option.REPORTED)) {
            clock = withoutEarlyReports(clock);
        }
        return options.absentIsZero() || options.has(Option.COORDINATES) ? withoutEarlyStrays(clock) : clock;
    }

    private Clock withoutEarlyReports(Clock clock) {
        IntPredicate early = row -> clock.known(row) != Clock.NONE && clock.known(row) < clock.onset(row);
        long count = IntStream.range(0, table.size()).filter(early).count();
        if (count > 2 && count > table.size() / 4) {
            throw InputException.of(
                    table.file(),
                    0,
                    "the report comes before the period in " + rows(early, known),
                    "Check that --period names the column of onset, and --reported that of reports");
        }
        return doubt(clock, early, "report_before_onset", "The report comes before the onset in ");
    }

    /** Each would bring years of zeros into the history. */
    private Clock withoutEarlyStrays(Clock clock) {
        long first = new StrayDates(clock, table.size(), clock::onset).first();
        IntPredicate early = row -> clock.onset(row) != Clock.NONE && clock.onset(row) < first;
        return doubt(clock, early, "date_far_back", "The period lies far before all others in ");
    }

    /** A case that has a report keeps its place in the counts, as if its onset were blank. */
    private Clock doubt(Clock clock, IntPredicate doubtful, String code, String finding) {
        if (!anyRow(doubtful)) {
            return clock;
        }
        boolean placed = options.has(Option.REPORTED) && options.isOn(Option.LINE_LIST);
        findings.warn(
                code,
                finding + rows(doubtful, period) + ". Correct the dates. Until then, such rows are "
                        + (placed ? "placed as if their onset were blank." : "left out."));
        if (placed) {
            table = table.with(period, Column.of(table.size(), row -> doubtful.test(row) ? "" : clock.onsets.get(row)));
        } else {
            skip(code, "Left out for a date that cannot be right", doubtful);
        }
        requireAny(period, "has a period that can be right");
        return clock();
    }

    private void cut(Clock whole) {
        long latest =
                IntStream.range(0, table.size()).mapToLong(whole::known).max().orElseThrow();
        AsOf asked = options.has(Option.AS_OF) ? new AsOf(whole, options) : null;
        long tick = asked == null ? whole.coveredBy(latest) : asked.tick;
        LocalDate cutOn = asked == null ? null : asked.dayWithinPeriod;
        if (asked != null) {
            asked.warnings.forEach(findings::warn);
        }
        if (asked != null
                && whole.step(tick) > whole.step(latest) + 1
                && (tick - latest) * whole.daysPerTick() >= StrayDates.NEARLY_A_YEAR) {
            findings.warn(
                    Warning.of("as_of_far_ahead", "No row is later than " + whole.text(latest) + ". Check the year in ")
                            .option(Option.AS_OF.key())
                            .then("."));
        }
        if (cutOn != null && (options.has(Option.REPORTED) || latest > tick)) {
            // Rows that do not say their day cannot be cut at one.
            boolean wasOver = latest > tick;
            findings.warn(
                    "as_of_within_period",
                    "The rows of " + whole.text(tick) + " do not say on which day they became known, so "
                            + (wasOver
                                    ? "they are left out, and the period before is tested."
                                    : "they are taken as all of that period's reports."));
            tick -= wasOver ? 1 : 0;
            cutOn = null;
        }
        long asOf = tick;
        boolean dated = known != Columns.NONE || whole.inDays;
        if (dated) {
            table = known == Columns.NONE
                    ? table.plus(OWN_DAY, whole.knownCells())
                    : table.with(known, whole.knownCells());
        }
        if (latest > asOf) {
            skip("as_of", "Left out for becoming known after " + whole.text(asOf), row -> whole.known(row) > asOf);
            requireAny(period, "with a period was known by --as-of " + options.text(Option.AS_OF));
        }
        Timeline periods = whole.periods;
        long step = whole.step(asOf);
        LocalDate day = whole.inDays ? LocalDate.ofEpochDay(asOf) : cutOn;
        Reporting reporting = day != null
                ? Reporting.inDays(day, periods.firstDay(step).getDayOfWeek())
                : dated ? Reporting.inPeriods(asOf) : Reporting.FINISHED;
        present = new Present(
                withDelays(reporting),
                dated ? (known == Columns.NONE ? OWN_DAY : table.header().get(known)) : null,
                periods,
                step,
                whole.stretch(asOf));
        if (options.has(Option.REPORTED) || asked != null || whole.inDays) {
            describe(periods, step, reporting);
        }
    }

    private Reporting withDelays(Reporting reporting) {
        Double longest = options.number(Option.MAX_DELAY);
        Reporting delayed = options.has(Option.REPORTED) ? reporting.withDelays() : reporting;
        return longest == null ? delayed : delayed.withMaxDelay(longest.intValue());
    }

    private void describe(Timeline periods, long step, Reporting reporting) {
        String label = periods.labelAt(step).orElseThrow();
        if (reporting.weekStart() == null || periods.interval() == Interval.DAY) {
            findings.note("The table is read as of " + label + ".");
            return;
        }
        long first = periods.firstDay(step).toEpochDay();
        findings.note("The table is read as of " + LocalDate.ofEpochDay(reporting.asOf()) + ", day "
                + (reporting.asOf() + 1 - first) + " of the "
                + (periods.lastDay(step).toEpochDay() + 1 - first) + " in " + label + ".");
    }

    private void requireConsistent() {
        for (Option option : List.of(Option.REPORTED, Option.AS_OF)) {
            if (options.has(option) && !options.has(Option.PERIOD)) {
                throw InputException.usage(
                        option.flag() + " needs to know each row's period", "Name its column with --period");
            }
        }
        Double longest = options.number(Option.MAX_DELAY);
        if (longest != null && (longest < 0 || !options.has(Option.REPORTED))) {
            throw longest < 0
                    ? InputException.usage("--max-delay cannot be negative", "Give 0 or more periods")
                    : InputException.usage(
                            "--max-delay needs to know when each row was reported", "Name that column with --reported");
        }
        if (options.has(Option.REPORTED) && options.family().hasTrials()) {
            throw InputException.usage(
                    "--reported is for counts of cases, and the delays of trials are unknown",
                    "Give the trials as --population, or leave out --reported");
        }
    }

    /** The period's column is refused later, with the others. */
    private int column(Option option) {
        List<Integer> found = options.has(option) ? table.find(options.textOrDefault(option)) : List.of();
        if (found.size() != 1 && option == Option.REPORTED) {
            throw InputException.of(
                    table.file(),
                    0,
                    "there is " + (found.isEmpty() ? "no" : "more than one") + " column "
                            + Text.quoted(options.textOrDefault(option)) + " for " + option.flag(),
                    "The columns are " + Text.first(30, table.header()));
        }
        return found.size() == 1 ? found.get(0) : Columns.NONE;
    }

    /** Without times of day, and with one spelling of a blank. */
    private void normalise(int column) {
        table = table.with(
                column,
                PeriodColumn.withoutTimes(table.coded(column)).map(cell -> Numbers.isMissing(cell) ? "" : cell));
    }

    private void requireAny(int column, String what) {
        if (Clock.labels(table.coded(column)).isEmpty()) {
            throw InputException.of(
                    table.file(),
                    0,
                    "no row " + what,
                    "Check the dates in column " + Text.quoted(table.header().get(column)));
        }
    }

    private boolean anyRow(IntPredicate test) {
        return IntStream.range(0, table.size()).anyMatch(test);
    }

    private void skip(String code, String action, IntPredicate gone) {
        skipped.add(new Skipped(code, action, table.where(gone)));
        table = table.where(gone.negate());
    }

    /** "2 rows of cases.csv: row 7 (2031-04-01), row 9 (2031-04-02)". */
    private String rows(IntPredicate chosen, int column) {
        int[] rows = IntStream.range(0, table.size()).filter(chosen).toArray();
        List<String> named = IntStream.of(rows)
                .limit(ROWS_NAMED)
                .mapToObj(row -> "row " + table.line(row) + " (" + table.cell(row, column) + ")")
                .toList();
        return Text.count(rows.length, "row") + " of " + table.file() + ": " + String.join(", ", named)
                + (rows.length > named.size() ? " and more" : "");
    }
}
