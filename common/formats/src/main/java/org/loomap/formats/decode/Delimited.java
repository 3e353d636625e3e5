package org.loomap.formats.decode;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.loomap.formats.InputException;
import org.loomap.formats.Limit;
import org.loomap.formats.Text;

/** Splits text into cells, leaving out blank lines, comments after '# ', code fences and Excel's 'sep=' line. */
public final class Delimited {
    /** Stands for any run of white space. */
    public static final char SPACES = ' ';

    private Delimited() {}

    public static PackedCells read(TextFile text, char delimiter) {
        PackedCells cells = new PackedCells(text.name(), Delimited::withoutTextMarks);
        split(text, delimiter, Integer.MAX_VALUE, cells);
        return cells;
    }

    /** The first rows, as far as they can be read with this delimiter. */
    public static PackedCells sample(TextFile text, char delimiter, int rows) {
        PackedCells cells = new PackedCells(text.name(), Delimited::withoutTextMarks);
        try {
            split(text, delimiter, rows, cells);
            return cells;
        } catch (InputException e) {
            return cells;
        }
    }

    /** Splits at white space; double quotes hold a word together. */
    public static List<String> words(String line) {
        List<String> words = new ArrayList<>();
        int at = 0;
        while (at < line.length()) {
            int close = line.charAt(at) == '"' ? line.indexOf('"', at + 1) : -1;
            int end = at;
            while (close < 0 && end < line.length() && !Text.isSpace(line.charAt(end))) {
                end++;
            }
            if (close >= 0 || end > at) {
                words.add(close >= 0 ? line.substring(at + 1, close) : line.substring(at, end));
            }
            at = Math.max(close, end) + 1;
        }
        return words;
    }

    private static void split(TextFile text, char delimiter, int mostRows, PackedCells cells) {
        int line = 1;
        try (BufferedReader reader = text.reader()) {
            if (delimiter == SPACES) {
                for (String next = reader.readLine();
                        next != null && cells.size() < mostRows;
                        next = reader.readLine()) {
                    add(cells, line++, words(next), next.startsWith("# "));
                }
                return;
            }
            if (!text.hasQuotes()) {
                splitUnquoted(reader, delimiter, mostRows, cells);
                return;
            }
            CSVParser parser = CSVFormat.RFC4180
                    .builder()
                    .setDelimiter(delimiter)
                    .setIgnoreSurroundingSpaces(delimiter != '\t')
                    .setTrailingData(true)
                    .get()
                    .parse(reader);
            for (CSVRecord record : parser) {
                add(cells, line, Arrays.asList(record.values()), record.get(0).startsWith("# ") && record.size() == 1);
                line = (int) parser.getCurrentLineNumber() + 1;
                if (cells.size() >= mostRows) {
                    break;
                }
            }
        } catch (IOException | UncheckedIOException e) {
            throw InputException.of(
                    text.name(),
                    line,
                    "a quotation mark opens a cell and is never closed",
                    "Close or remove it, and check that the file is whole");
        }
    }

    /** Without quotes a line is a row, which is several times quicker to split than to parse. */
    private static void splitUnquoted(Reader reader, char delimiter, int mostRows, PackedCells cells)
            throws IOException {
        Lines lines = new Lines(reader);
        for (int line = 1; cells.size() < mostRows && lines.advance(); line++) {
            // Such a line is neither blank, nor a comment or markup.
            if (line > 1 && lines.from < lines.to && Character.isLetterOrDigit(lines.text[lines.from])) {
                cells.addSplit(line, lines.text, lines.from, lines.to, delimiter);
                Limit.LINKS.require(cells.file(), cells.width(cells.size() - 1));
                continue;
            }
            String next = new String(lines.text, lines.from, lines.to - lines.from);
            List<String> row = new ArrayList<>();
            int start = 0;
            for (int end = next.indexOf(delimiter); end >= 0; end = next.indexOf(delimiter, start)) {
                row.add(next.substring(start, end));
                start = end + 1;
            }
            row.add(next.substring(start));
            row.set(0, row.get(0).stripLeading());
            add(cells, line, row, row.size() == 1 && row.get(0).startsWith("# "));
        }
    }

    private static void add(PackedCells cells, int line, List<String> row, boolean comment) {
        Limit.LINKS.require(cells.file(), row.size());
        String first = row.isEmpty() ? "" : row.get(0);
        boolean markup = (line == 1 && row.size() <= 2 && first.startsWith("sep="))
                || (row.size() == 1 && first.startsWith("```"));
        if (!comment && !markup) {
            cells.addIfFilled(line, row);
        }
    }

    /** Without what only tells a spreadsheet that a cell is text: ="01001", or an apostrophe before a formula's sign. */
    private static String withoutTextMarks(String cell) {
        if (cell.length() > 2 && cell.startsWith("=\"") && cell.indexOf('"', 2) == cell.length() - 1) {
            return cell.substring(2, cell.length() - 1);
        }
        return cell.indexOf('\'') < 0 ? cell : cell.replaceAll("(^|;)'(?=[ \"]*+[=+\\-@])", "$1");
    }
}
