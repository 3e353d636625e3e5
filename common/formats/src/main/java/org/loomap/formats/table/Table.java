package org.loomap.formats.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loomap.formats.InputException;
import org.loomap.formats.Limit;
import org.loomap.formats.Option;
import org.loomap.formats.Problem;
import org.loomap.formats.Text;
import org.loomap.formats.decode.PackedCells;

/** Named columns of text. A table made from another shares its cells, and remembers each row's line. */
public final class Table {
    /** The delimiter of a file whose numbers are stored as numbers. */
    public static final char TYPED = 0;

    private final String file;
    private final List<String> header;
    private final List<String> plainHeader;
    private final List<Column> columns;
    /** By header, for a column that was gathered from several: the one that each cell came from. */
    private final Map<String, Column> sources;

    private final int[] lines;
    private final char delimiter;

    Table(List<String> header, PackedCells cells, int[] rows, char delimiter) {
        this(
                cells.file(),
                header,
                IntStream.range(0, header.size())
                        .mapToObj(column -> new Column(
                                rows.length, row -> cells.get(rows[row], column), () -> cells.numbers(rows, column)))
                        .toList(),
                Map.of(),
                cells.lines(rows),
                delimiter);
    }

    private Table(
            String file,
            List<String> header,
            List<Column> columns,
            Map<String, Column> sources,
            int[] lines,
            char delimiter) {
        Limit.COLUMNS.require(file, header.size());
        this.file = file;
        this.header = List.copyOf(header);
        this.plainHeader = header.stream().map(Table::plain).toList();
        this.columns = columns;
        this.sources = sources;
        this.lines = lines;
        this.delimiter = delimiter;
    }

    /** Every row of the cells is data, with numbers as {@link Numbers#text} writes them. */
    public static Table typed(List<String> header, PackedCells cells) {
        return new Table(header, cells, IntStream.range(0, cells.size()).toArray(), TYPED);
    }

    public String file() {
        return file;
    }

    public List<String> header() {
        return header;
    }

    public int size() {
        return lines.length;
    }

    /** Empty below the last row. */
    public String cell(int row, int column) {
        return row < lines.length ? columns.get(column).get(row) : "";
    }

    public List<String> column(int column) {
        String[] values = new String[size()];
        Arrays.setAll(values, columns.get(column)::get);
        return List.of(values);
    }

    public Column coded(int column) {
        return columns.get(column);
    }

    /** The row's number as an editor or a spreadsheet shows it. */
    public int line(int row) {
        return lines[row];
    }

    /** A problem with a cell, at its place in the user's file. */
    public Problem problem(int row, int column, String cause, String remedy) {
        Column source = sources.get(header.get(column));
        return new Problem(
                file,
                lines[row] == 0 ? null : lines[row],
                header.get(column),
                source == null ? cause : "under " + Text.quoted(source.get(row)) + ", " + cause,
                remedy);
    }

    public Table where(IntPredicate kept) {
        BitSet rows = new BitSet();
        for (int row = 0; row < lines.length; row++) {
            if (kept.test(row)) {
                rows.set(row);
            }
        }
        return rows.cardinality() == size() ? this : rows(rows.stream().toArray());
    }

    /** These rows, which may repeat. */
    public Table rows(int[] rows) {
        if (rows.length == size() && IntStream.range(0, rows.length).allMatch(k -> rows[k] == k)) {
            return this;
        }
        Map<String, Column> chosenSources = new HashMap<>();
        sources.forEach((title, source) -> chosenSources.put(title, source.rows(rows)));
        return new Table(
                file,
                header,
                columns.stream().map(column -> column.rows(rows)).toList(),
                chosenSources,
                linesOf(rows),
                delimiter);
    }

    /** The lines of these rows, for new columns to be added to. */
    public Table withoutColumns(int[] rows) {
        return withoutColumns(rows, TYPED);
    }

    Table withoutColumns(int[] rows, char newDelimiter) {
        return new Table(file, List.of(), List.of(), Map.of(), linesOf(rows), newDelimiter);
    }

    public Table without(Set<Integer> dropped) {
        List<Integer> kept = IntStream.range(0, header.size())
                .filter(column -> !dropped.contains(column))
                .boxed()
                .toList();
        return new Table(
                file,
                kept.stream().map(header::get).toList(),
                kept.stream().map(columns::get).toList(),
                sources,
                lines,
                delimiter);
    }

    public Table with(int column, Column cells) {
        List<Column> changed = new ArrayList<>(columns);
        changed.set(column, cells);
        return new Table(file, header, changed, sources, lines, delimiter);
    }

    public Table renamed(int column, String title) {
        List<String> changed = new ArrayList<>(header);
        changed.set(column, title);
        return new Table(file, changed, columns, sources, lines, delimiter);
    }

    public Table plus(String title, Column cells) {
        return new Table(
                file,
                Stream.concat(header.stream(), Stream.of(title)).toList(),
                Stream.concat(columns.stream(), Stream.of(cells)).toList(),
                sources,
                lines,
                delimiter);
    }

    /** With a column that was gathered from several, whose headers messages then name. */
    public Table plus(String title, Column cells, Column sourceHeaders) {
        Table wider = plus(title, cells);
        Map<String, Column> more = new HashMap<>(sources);
        more.put(title, sourceHeaders);
        return new Table(file, wider.header, wider.columns, more, lines, delimiter);
    }

    char delimiter() {
        return delimiter;
    }

    private int[] linesOf(int[] rows) {
        return Arrays.stream(rows).map(row -> lines[row]).toArray();
    }

    /** The columns of this name; failing that, those that differ from it only in case, spaces or punctuation. */
    public List<Integer> find(String name) {
        List<Integer> exact = among(header, List.of(name));
        String plain = plain(name);
        return !exact.isEmpty() || plain.isEmpty() ? exact : plainly(List.of(plain));
    }

    /** The one column of a name that an option gives, or a refusal. */
    public int require(Option option, String name) {
        List<Integer> found = find(name);
        if (found.size() != 1) {
            throw InputException.of(
                    file,
                    0,
                    "there is " + (found.isEmpty() ? "no" : "more than one") + " column " + Text.quoted(name) + " for "
                            + option.flag(),
                    "The columns are " + Text.first(30, header));
        }
        return found.get(0);
    }

    /** The columns whose {@link #plain} header is one of these. */
    List<Integer> plainly(List<String> wanted) {
        return among(plainHeader, wanted);
    }

    private static List<Integer> among(List<String> titles, List<String> wanted) {
        List<Integer> found = new ArrayList<>();
        for (int column = 0; column < titles.size(); column++) {
            if (wanted.contains(titles.get(column))) {
                found.add(column);
            }
        }
        return found;
    }

    /** A header's letters and digits, in lower case. */
    public static String plain(String title) {
        StringBuilder plain = new StringBuilder();
        for (char c : title.toLowerCase(Locale.ROOT).toCharArray()) {
            if (Character.isLetterOrDigit(c)) {
                plain.append(c);
            }
        }
        return plain.toString();
    }
}
