package org.loomap.formats.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.InputException;
import org.loomap.formats.Limit;
import org.loomap.formats.Option;
import org.loomap.formats.Problem;
import org.loomap.formats.Text;
import org.loomap.formats.decode.Delimited;
import org.loomap.formats.decode.PackedCells;

/** Finds the table among a sheet's rows: its header below any titles, and its end above any footnotes. */
final class Sheet {
    static final int HEADER_SEARCH = 60;

    private static final Pattern NOTE = Pattern.compile(
            "(?is)((sources?|notes?|quelle|fuente|fonte|bron|exported|generated|printed|created)\\b[^:]{0,20}:|[#*]+ |\u00a9|---|___|(?-i:END)$).*");

    private final PackedCells cells;
    private final char delimiter;
    private final int headerRow;
    private final int recognised;
    private final AnalysisOptions options;
    private @Nullable ShortRows shortRows;

    Sheet(PackedCells cells, char delimiter, AnalysisOptions options) {
        this.cells = cells;
        this.delimiter = delimiter;
        this.options = options;
        Set<String> named = List.of(
                        Option.ID, Option.OBSERVED, Option.EXPECTED, Option.POPULATION, Option.TRIALS, Option.PERIOD)
                .stream()
                .filter(options::has)
                .map(option -> Table.plain(String.valueOf(options.text(option))))
                .collect(Collectors.toSet());
        int best = 0;
        long bestScore = -1;
        int widest = IntStream.range(0, Math.min(HEADER_SEARCH, cells.size()))
                .map(this::filled)
                .max()
                .orElse(0);
        boolean dataSeen = false;
        for (int row = 0; row < Math.min(HEADER_SEARCH, cells.size()) && !dataSeen; row++) {
            int tried = row;
            long known = IntStream.range(0, (int) Math.min(cells.width(row), Limit.COLUMNS.most()))
                    .filter(column -> !isValue(tried, column))
                    .mapToObj(column -> cells.get(tried, column))
                    .filter(title -> title.length() < 200 && !title.isEmpty())
                    .filter(title -> named.contains(Table.plain(title))
                            || Arrays.stream(ColumnRole.values()).anyMatch(role -> role.recognises(title)))
                    .count();
            boolean wide = filled(row) >= Math.max(2, widest / 2 + 1);
            long score = filled(row) < 2 || (known < 2 && isNote(row)) || (known < 2 && !wide)
                    ? 0
                    : 2 * known + (wide ? 1 : 0);
            if (score > bestScore) {
                best = row;
                bestScore = score;
            }
            // A name in the data, such as a county called Pop, must not pass for the header.
            dataSeen = bestScore > 0
                    && wide
                    && cells.row(row).stream()
                                    .limit(Limit.COLUMNS.most())
                                    .filter(Numbers::isNumber)
                                    .count()
                            >= 2
                    && delimiter != ' '
                    && row > best;
        }
        headerRow = bestScore < 4 && namesDimensions(best) ? best + 1 : best;
        recognised = (int) Math.max(0, bestScore / 2);
    }

    /** A word such as "cases" that stands beside numbers, and comes again in another row, heads no column. */
    private boolean isValue(int row, int column) {
        String cell = cells.get(row, column);
        return row > 0
                && !cell.isEmpty()
                && Arrays.stream(ColumnRole.values()).anyMatch(role -> role.recognises(cell))
                && cells.row(row).stream().anyMatch(Numbers::isNumber)
                && IntStream.range(1, Math.min(2 * HEADER_SEARCH, cells.size()))
                        .anyMatch(other -> cells.get(other, column).equals(cell)
                                && !cells.row(other).equals(cells.row(row)));
    }

    /** A cross-table, as from SurvStat, names what its rows and columns are in a row above the columns' own headers. */
    private boolean namesDimensions(int row) {
        return row >= 0
                && filled(row) == 2
                && !cells.get(row, 0).isEmpty()
                && cells.get(row + 1, 0).isEmpty()
                && !cells.get(row + 2, 0).isEmpty()
                && cells.width(row + 1) >= cells.width(row + 2);
    }

    /** How many headers have a usual name, or one that the options give. */
    int recognised() {
        return recognised;
    }

    /** How many rows are as wide as the header. */
    long regularRows() {
        int width = cells.width(headerRow);
        return width < 2
                ? 0
                : IntStream.range(headerRow, cells.size())
                        .filter(row -> cells.width(row) == width)
                        .count();
    }

    /** Whether it has as many regular rows as another, and does not just take that one's title for its header. */
    boolean keepsUpWith(Sheet other) {
        long gained = regularRows() - other.regularRows();
        return gained >= 0 && (recognised > other.recognised || gained > other.headerRow - headerRow);
    }

    Table table(Findings findings) {
        Limit.COLUMNS.require(cells.file(), cells.width(headerRow));
        List<String> header = new ArrayList<>(cells.row(headerRow));
        if (namesDimensions(headerRow - 1)) {
            header.set(0, cells.get(headerRow - 1, 0));
        }
        int end = endOfData();
        if (end <= headerRow + 1) {
            throw InputException.of(
                    cells.file(), 0, "it has no rows below a header", "Give a header and then a row for each area");
        }
        if (headerRow > 0) {
            findings.note("The header is in row " + cells.line(headerRow) + " of " + cells.file()
                    + "; the rows above it were skipped.");
        }
        if (end < cells.size()) {
            // Warnings are stored, and nothing of a line list's rows may be.
            String quoted = options.isOn(Option.LINE_LIST) ? "" : ": " + Text.quoted(firstFilled(end));
            findings.warn(
                    "footnotes_skipped",
                    "From row " + cells.line(end) + " on, " + cells.file() + " was taken as footnotes and skipped"
                            + quoted + ".");
        }
        int named = header.size();
        if (delimiter != Table.TYPED && hasRowNames(named, end)) {
            header.add(0, "");
        }
        String first = header.get(0);
        // Where the last column may be blank, a stray delimiter can shift a row and leave only an empty cell over.
        boolean lastMayBeBlank = false;
        for (int row = headerRow + 1; row < end && !lastMayBeBlank; row++) {
            lastMayBeBlank = cells.width(row) == header.size()
                    && cells.get(row, header.size() - 1).isEmpty();
        }
        int start = headerRow + 1;
        while (start + 1 < end && header.size() > 1 && filled(start) < filled(headerRow) && isNote(start)) {
            findings.note("Row " + cells.line(start++) + " of " + cells.file() + " was taken as a note and skipped.");
        }
        int[] rows = new int[end - headerRow - 1];
        int kept = 0;
        for (int row = start; row < end; row++) {
            boolean repeatsHeader =
                    cells.get(row, 0).equals(first) && cells.row(row).equals(header);
            if (!repeatsHeader && (delimiter == Table.TYPED || isRegular(row, end, header, lastMayBeBlank, findings))) {
                rows[kept++] = row;
            }
        }
        if (shortRows != null) {
            shortRows.report(findings);
        }
        return new Table(header, cells, kept == rows.length ? rows : Arrays.copyOf(rows, kept), delimiter);
    }

    /** R's write.table starts each row with a name, for which the header has no cell. */
    private boolean hasRowNames(int named, int end) {
        for (int row = headerRow + 1; row < end; row++) {
            if (cells.width(row) != named + 1) {
                return false;
            }
        }
        // With commas the extra cell may be half of a decimal number, so only row numbers will do.
        return IntStream.range(headerRow + 1, end)
                        .anyMatch(row -> !cells.get(row, named).isEmpty())
                && (delimiter != ','
                        || IntStream.range(headerRow + 1, end)
                                .allMatch(row -> cells.get(row, 0).equals(Integer.toString(row - headerRow))
                                        && !ColumnRole.ID.recognises(cells.get(headerRow, 0))));
    }

    private boolean isRegular(int row, int end, List<String> header, boolean lastMayBeBlank, Findings findings) {
        int width = cells.width(row);
        int shared = Math.min(width, header.size());
        boolean surplus = width > shared
                && cells.row(row).subList(lastMayBeBlank ? shared - 1 : shared, width).stream()
                        .anyMatch(cell -> !cell.isEmpty());
        boolean lacking = width < header.size()
                && header.subList(shared, header.size()).stream()
                        .anyMatch(title -> !title.isEmpty()
                                && !ColumnRole.NEIGHBOURS.recognises(title)
                                && !Table.plain(title).matches("(note|comment|remark)s?"));
        if (lacking && shortRows == null) {
            shortRows = new ShortRows(cells, headerRow + 1, end, header.size());
        }
        // Between spaces a blank cell leaves no trace, so it could be any.
        if (surplus
                || (lacking
                        && (delimiter == Delimited.SPACES
                                || !Objects.requireNonNull(shortRows).accepts(row)))) {
            findings.problem(
                    new Problem(
                            cells.file(),
                            cells.line(row),
                            null,
                            "the row has " + Text.count(width, "cell") + " but the header has " + header.size(),
                            "Give every row a cell for each column, and put quotes round text that holds the delimiter"),
                    surplus ? "names or decimal numbers hold the delimiter" : "blank cells were left out");
            return false;
        }
        boolean spansLines = row + 1 == cells.size() || cells.line(row + 1) > cells.line(row) + 1;
        if (spansLines
                && cells.row(row).stream()
                        .anyMatch(cell -> cell.lines().count() > 1
                                && cell.chars().filter(c -> c == delimiter).count()
                                        >= Math.max(2, header.size() - 1))) {
            findings.problem(
                    cells.file(),
                    cells.line(row),
                    null,
                    "a quotation mark swallows the next rows into one cell",
                    "Close or remove it");
        }
        return true;
    }

    private int endOfData() {
        int end = cells.size();
        for (int row = cells.size() - 1; row > headerRow; row--) {
            String text = firstFilled(row);
            boolean note = NOTE.matcher(text).matches() && filled(row) < filled(headerRow);
            boolean full = cells.width(row) >= cells.width(headerRow);
            boolean prose =
                    !full && text.contains(" ") && cells.row(row).stream().noneMatch(Numbers::isNumber);
            // A list of cases may have one column, and an area without cases only its name.
            boolean mayBeAlone = filled(headerRow) == 1
                    || (full
                            && options.list(Option.ZERO).contains("blank")
                            && cells.line(row) == cells.line(row - 1) + 1);
            if (!note && (mayBeAlone || (filled(row) > 1 && !prose))) {
                break;
            }
            if (note || text.contains(" ") || (cells.line(row) > cells.line(row - 1) + 1 && !Numbers.isNumber(text))) {
                end = row;
            }
        }
        return end;
    }

    private boolean isNote(int row) {
        return NOTE.matcher(firstFilled(row)).matches()
                && cells.row(row).stream().noneMatch(Numbers::isNumber);
    }

    private String firstFilled(int row) {
        return cells.row(row).stream()
                .filter(cell -> !cell.isEmpty())
                .findFirst()
                .orElse("");
    }

    private int filled(int row) {
        return (int) cells.row(row).stream().filter(cell -> !cell.isEmpty()).count();
    }
}
