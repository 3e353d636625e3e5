package org.loomap.formats.reshape;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.InputException;
import org.loomap.formats.Option;
import org.loomap.formats.Text;
import org.loomap.formats.column.Columns;
import org.loomap.formats.column.IdForms;
import org.loomap.formats.column.Ids;
import org.loomap.formats.table.ColumnRole;
import org.loomap.formats.table.Groups;
import org.loomap.formats.table.Table;

/** Recognises a table that needs {@code --wide} or {@code --line-list}, so that its refusal can say so. */
final class Layouts {
    private static final Pattern PLACE = Pattern.compile(
            "county|district|municip|region|province|state|area|kreis|fips|geo|zip|tract|commune|depart|orgunit|location|residen|hospital");
    private static final Pattern NUMBERING = Pattern.compile("(?i)^case$|id$|^age");
    private static final int ROWS_SAMPLED = 2000;
    private static final int LEAST_COLUMNS = 3;

    private Layouts() {}

    /** For a table without a column of counts. Returns if it looks like neither. */
    static void refuseIfRecognised(Table table, AnalysisOptions options, Set<String> knownIds, Findings findings) {
        findings.understand("columns", table.header());
        String noCounts = "no column of counts was found among " + Text.first(30, table.header());
        int period = PeriodColumn.find(table, List.of());
        int area = areaColumn(table, period == Columns.NONE ? List.of() : List.of(period), knownIds);
        boolean areasRepeat = area != Columns.NONE && table.coded(area).values().size() < table.size();
        if (WideTable.periodColumns(table).values().stream().anyMatch(periods -> periods.size() > 1)
                || hasMonths(table)) {
            findings.suggest(Option.WIDE, "periods");
            throw InputException.of(
                    table.file(),
                    0,
                    noCounts + ", and it looks like a table with a column for each period",
                    "Give --wide periods, or name one of them with --observed");
        }
        List<String> titles = List.copyOf(WideTable.otherCounts(table, options).keySet());
        if (titles.size() >= LEAST_COLUMNS
                && (2 * IdForms.countKnown(titles, knownIds) > titles.size()
                        || (period == 0
                                && area == Columns.NONE
                                && 2 * titles.size() > table.header().size()))) {
            findings.suggest(Option.WIDE, "areas");
            throw InputException.of(
                    table.file(),
                    0,
                    noCounts + ", and it looks like a table with a column for each area",
                    "Give --wide areas");
        }
        if (areasRepeat || (area != Columns.NONE && period != Columns.NONE)) {
            String id = table.header().get(area);
            // A few columns of numbers beside area and period are more likely counts under an unusual header.
            if (areasRepeat
                    && (period == Columns.NONE
                            || titles.stream()
                                    .allMatch(title -> title.equals(id)
                                            || NUMBERING.matcher(title).find())
                            || repeats(table, area, period))) {
                findings.suggest(Option.LINE_LIST, true);
                findings.suggest(Option.ID, id);
                findings.suggest(Option.ZERO, List.of("absent"));
            }
            throw InputException.of(
                    table.file(),
                    0,
                    noCounts + ", and it may be a line list, with a row for each case",
                    "Name the counts with --observed, or give --line-list --id " + Text.shellWord(id) + " --zero absent"
                            + (period == Columns.NONE || options.has(Option.PERIOD)
                                    ? ""
                                    : ", and for weeks --period "
                                            + Text.shellWord(table.header().get(period)) + " --interval week"));
        }
    }

    /** The column of a line list that says where a case is: the finest that the other files know, else the only one so headed. */
    static int areaColumn(Table table, List<Integer> taken, Set<String> knownIds) {
        int sampled = Math.min(ROWS_SAMPLED, table.size());
        Table sample = table.rows(IntStream.range(0, sampled)
                .map(k -> (int) ((long) k * table.size() / sampled))
                .toArray());
        List<Integer> places = new ArrayList<>();
        int best = Columns.NONE;
        long most = 0;
        for (int column = 0; column < table.header().size(); column++) {
            List<String> values =
                    taken.contains(column) ? List.of() : sample.coded(column).values();
            boolean headed = !values.isEmpty()
                    && PLACE.matcher(Table.plain(table.header().get(column))).find();
            // Case numbers and ages match any areas that are numbered from 1.
            boolean telling = headed
                    || (values.size() < sampled
                            && ColumnRole.ID.recognises(table.header().get(column)))
                    || values.stream().noneMatch(value -> Ids.number(value) >= 0 && Ids.number(value) < 100);
            long known = telling ? IdForms.countKnown(values, knownIds) : 0;
            if (known > most && 2 * known > values.size()) {
                best = column;
                most = known;
            }
            if (headed) {
                places.add(column);
            }
        }
        return best == Columns.NONE && places.size() == 1 ? places.get(0) : best;
    }

    static boolean namesAPlace(Table table) {
        return table.header().stream()
                .anyMatch(title -> PLACE.matcher(Table.plain(title)).find());
    }

    private static boolean hasMonths(Table table) {
        return table.header().stream()
                        .filter(title -> title.matches("\\p{L}{3,}") && PeriodColumn.isPeriod("1 " + title + " 2000"))
                        .count()
                >= LEAST_COLUMNS;
    }

    private static boolean repeats(Table table, int area, int period) {
        return Groups.of(table.size(), List.of(table.coded(area), table.coded(period)))
                        .count()
                < table.size();
    }
}
