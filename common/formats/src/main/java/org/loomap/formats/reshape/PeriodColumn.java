package org.loomap.formats.reshape;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.input.Interval;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.InputException;
import org.loomap.formats.Option;
import org.loomap.formats.Problem;
import org.loomap.formats.Text;
import org.loomap.formats.column.Columns;
import org.loomap.formats.period.DateOrder;
import org.loomap.formats.period.Doubt;
import org.loomap.formats.period.Timeline;
import org.loomap.formats.period.WeekCalendar;
import org.loomap.formats.table.Column;
import org.loomap.formats.table.ColumnRole;
import org.loomap.formats.table.Groups;
import org.loomap.formats.table.Numbers;
import org.loomap.formats.table.Table;

/** A table's column of periods, placed in time as the options say. */
public final class PeriodColumn {
    private static final int ROWS_SAMPLED = 1000;
    private static final Pattern SEASON = Pattern.compile("\\D{0,9}(\\d{4}) ?[-/_\u2013] ?(\\d{4}|\\d\\d)");

    private static final Pattern NUMERIC_YEAR = Pattern.compile("([12])[,. \u00a0\u202f]?([09]\\d\\d)([.,]0)?");

    private PeriodColumn() {}

    public static Timeline timeline(Collection<String> labels, String title, AnalysisOptions options) {
        return Timeline.of(
                labels,
                title,
                DateOrder.valueOf(options.textOrDefault(Option.DATE_ORDER).toUpperCase(Locale.ROOT)),
                WeekCalendar.valueOf(
                        Objects.toString(options.text(Option.WEEKS), "auto").toUpperCase(Locale.ROOT)));
    }

    /** Each date as it is written, in whatever zone. With their times, millions of rows would have as many labels. */
    static Column withoutTimes(Column cells) {
        boolean timed = IntStream.range(0, Math.min(cells.size(), ROWS_SAMPLED))
                .anyMatch(row -> cells.get(row).indexOf(':') > 0);
        return timed
                ? Column.of(cells.size(), row -> withoutTime(cells.get(row)))
                : cells.map(PeriodColumn::withoutTime);
    }

    public static String withoutTime(String cell) {
        int colon = cell.indexOf(':');
        int end = colon < 0 ? -1 : Math.max(cell.lastIndexOf(' ', colon), cell.lastIndexOf('T', colon));
        return end > 0 && colon - end <= "T00".length() ? cell.substring(0, end) : cell;
    }

    /** The length that periods are pooled to, if any. */
    public static @Nullable Interval pooling(AnalysisOptions options) {
        String interval = options.text(Option.INTERVAL);
        return interval == null ? null : Interval.valueOf(interval.toUpperCase(Locale.ROOT));
    }

    /** Refuses with the row of the label that is in doubt, and offers to leave out a label that is no period. */
    public static void refuse(Optional<Doubt> doubt, Table table, int column) {
        if (doubt.isPresent()) {
            String title = table.header().get(column);
            String label = doubt.get().label();
            int row = table.coded(column).firstRow(label);
            String remedy = doubt.get().remedy();
            if (table.coded(column).values().stream().allMatch(cell -> cell.matches("[345]\\d{4}|"))) {
                throw InputException.of(
                        table.file(),
                        0,
                        "column " + Text.quoted(title) + " seems to hold a spreadsheet's day numbers, such as " + label,
                        "Format it as dates, and export it again");
            }
            throw new InputException(List.of(new Problem(
                    table.file(),
                    row < 0 || table.line(row) == 0 ? null : table.line(row),
                    title,
                    doubt.get().cause(),
                    remedy.contains("--")
                            ? remedy
                            : remedy + " with "
                                    + Condition.without(title, List.of(label)).asFlag())));
        }
    }

    /** Whether a text is a year, quarter, month, week or date on its own. */
    public static boolean isPeriod(String text) {
        return text.length() >= 4
                && text.chars().anyMatch(Character::isDigit)
                && Stream.of(DateOrder.DMY, DateOrder.MDY)
                        .anyMatch(order -> Timeline.of(List.of(text), "", order).interval() != Interval.STEP);
    }

    /** The first column that holds periods, by its header or else by its first cells; {@link Columns#NONE} if none does. */
    public static int find(Table table, List<Integer> taken) {
        return IntStream.concat(
                        ColumnRole.PERIOD.all(table, taken).stream().mapToInt(column -> column),
                        IntStream.range(0, table.header().size())
                                .filter(column -> !taken.contains(column) && holdsPeriods(table, column)))
                .findFirst()
                .orElse(Columns.NONE);
    }

    /** Any count can look like a year, so bare numbers are periods only under a header that says so. */
    static boolean holdsPeriods(Table table, int column) {
        return ColumnRole.PERIOD.recognises(table.header().get(column))
                || IntStream.range(0, Math.min(3, table.size()))
                        .mapToObj(row -> table.cell(row, column))
                        .allMatch(cell -> !Numbers.isNumber(cell) && isPeriod(cell));
    }

    /** A year without the marks that a spreadsheet gives a number, as in 2,031 or 2031.0; any other cell as it is. */
    public static String ungrouped(String cell) {
        Matcher year = NUMERIC_YEAR.matcher(cell);
        return year.matches() ? year.group(1) + year.group(2) : cell;
    }

    /** The first year of a label such as 2030/31; else 0. */
    public static int seasonStart(String label) {
        Matcher years = SEASON.matcher(label);
        int first = years.matches() ? Integer.parseInt(years.group(1)) : 0;
        return first > 0 && Integer.parseInt(years.group(2)) % 100 == (first + 1) % 100 ? first : 0;
    }

    /** The years and quarters among labels that are mostly their months or weeks, and so are totals. */
    public static Set<String> totalsAmong(List<String> labels) {
        Map<Boolean, List<String>> coarse =
                labels.stream().collect(Collectors.partitioningBy(label -> label.matches("\\d{4}(\\W?Q\\d)?")));
        List<String> fine = coarse.getOrDefault(false, List.of());
        return coarse.getOrDefault(true, List.of()).stream()
                .filter(label -> 2 * fine.size() > labels.size() || label.length() == 4)
                .filter(label -> (label.length() == 4 ? labels : fine)
                                .stream()
                                        .filter(part -> part.contains(label.substring(0, 4))
                                                && part.length() > 4
                                                && isPeriod(part))
                                        .limit(2)
                                        .count()
                        > 1)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /**
     * With a column for {@code --period year,week} or {@code year,month,day}, whose columns together make the labels.
     *
     * @param asWritten whether periods keep the cells as they are, as in 2030/31-07, and not their place in the calendar
     */
    static Table joined(Table table, AnalysisOptions options, boolean asWritten, Findings findings) {
        Table withPeriods = joined(table, Objects.toString(options.text(Option.PERIOD), ""), asWritten, findings);
        return joined(withPeriods, Objects.toString(options.text(Option.REPORTED), ""), false, findings);
    }

    private static Table joined(Table table, String wanted, boolean asWritten, Findings findings) {
        List<Column> parts = Arrays.stream(wanted.split(",", -1))
                .flatMap(name -> table.find(name).stream())
                .map(table::coded)
                .toList();
        if (parts.size() != wanted.split(",", -1).length
                || parts.size() < 2
                || parts.size() > 3
                || table.header().contains(wanted)) {
            return table;
        }
        Groups periods = Groups.of(table.size(), parts);
        List<List<String>> cells = Arrays.stream(periods.firstRows())
                .mapToObj(row -> parts.stream()
                        .map(part -> part.get(row))
                        .map(cell -> asWritten ? cell : ungrouped(cell).replaceFirst("^(\\d\\d?)[.,]0$", "$1"))
                        .toList())
                .toList();
        Seasons seasons = new Seasons(cells, wanted, asWritten, findings);
        List<String> labels = cells.stream().map(seasons::label).toList();
        return table.plus(wanted, Column.of(table.size(), row -> labels.get(periods.ofRow()[row])));
    }
}
