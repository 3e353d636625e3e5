package org.loomap.formats.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.InputException;
import org.loomap.formats.InputFile;
import org.loomap.formats.Limit;
import org.loomap.formats.Option;
import org.loomap.formats.Text;
import org.loomap.formats.decode.Archive;
import org.loomap.formats.decode.PackedCells;

/** Reads the sheet of an xlsx workbook that holds the table. */
final class Workbook {
    /** What Excel shows; the digits beyond are left over from binary arithmetic. */
    private static final MathContext SHOWN = new MathContext(15);

    private Workbook() {}

    static boolean isOne(Archive archive) {
        return !archive.named("[content_types].xml").isEmpty();
    }

    static Table read(InputFile file, AnalysisOptions options, Findings findings) {
        PackedCells cells = open(file, sheets -> {
            org.dhatim.fastexcel.reader.Sheet chosen = choose(file, sheets, options, findings);
            findings.note("Read sheet " + Text.quoted(chosen.getName()) + " of " + file.name() + ".");
            return chosen;
        });
        return new Sheet(cells, Table.TYPED, options).table(findings);
    }

    static PackedCells firstSheet(InputFile file) {
        return open(
                file,
                sheets -> sheets.stream().filter(Workbook::isShown).findFirst().orElseThrow());
    }

    private static PackedCells open(
            InputFile file,
            Function<List<org.dhatim.fastexcel.reader.Sheet>, org.dhatim.fastexcel.reader.Sheet> choice) {
        Archive archive = new Archive(file);
        archive.verify();
        boolean styled = !archive.named("styles.xml").isEmpty();
        try (ReadableWorkbook book =
                new ReadableWorkbook(new ByteArrayInputStream(file.bytes()), new ReadingOptions(styled, true))) {
            return cells(file, choice.apply(book.getSheets().toList()), Long.MAX_VALUE);
        } catch (InputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw InputException.of(
                    file.name(),
                    0,
                    "it is not an xlsx workbook that can be read",
                    "Open it and save it again as .xlsx or CSV");
        }
    }

    private static org.dhatim.fastexcel.reader.Sheet choose(
            InputFile file,
            List<org.dhatim.fastexcel.reader.Sheet> sheets,
            AnalysisOptions options,
            Findings findings) {
        String wanted = options.text(Option.SHEET);
        int[] scores = sheets.stream()
                .mapToInt(sheet -> wanted != null
                        ? (sheet.getName().strip().equalsIgnoreCase(wanted) ? 1 : 0)
                        : isShown(sheet) ? likenessToATable(cells(file, sheet, Sheet.HEADER_SEARCH), options) : 0)
                .toArray();
        int best = Math.max(1, IntStream.of(scores).max().orElse(0));
        int[] chosen =
                IntStream.range(0, scores.length).filter(k -> scores[k] == best).toArray();
        if (chosen.length != 1) {
            findings.ask(
                    "Which sheet is the table?",
                    Option.SHEET,
                    IntStream.of(chosen)
                            .mapToObj(k -> sheets.get(k).getName())
                            .filter(name -> !name.isBlank())
                            .toList());
            String cause = chosen.length > 1
                    ? "several sheets could be the table"
                    : wanted == null
                            ? "no sheet holds a header with rows below it"
                            : "there is no sheet " + Text.quoted(wanted);
            throw InputException.of(
                    file.name(),
                    0,
                    cause,
                    "Name one with --sheet: "
                            + Text.some(sheets.stream()
                                    .map(sheet -> sheet.getName())
                                    .toList()));
        }
        return sheets.get(chosen[0]);
    }

    private static boolean isShown(org.dhatim.fastexcel.reader.Sheet sheet) {
        return sheet.getVisibility() == SheetVisibility.VISIBLE;
    }

    private static int likenessToATable(PackedCells sample, AnalysisOptions options) {
        return sample.size() < 2 ? 0 : new Sheet(sample, Table.TYPED, options).recognised() >= 2 ? 2 : 1;
    }

    private static PackedCells cells(InputFile file, org.dhatim.fastexcel.reader.Sheet sheet, long mostRows) {
        PackedCells cells = new PackedCells(file.name());
        long[] visited = {0};
        try (Stream<Row> rows = sheet.openStream()) {
            rows.limit(mostRows).forEach(row -> {
                visited[0] += row.getCellCount();
                Limit.CELLS.require(file.name(), visited[0]);
                List<String> texts = new ArrayList<>();
                row.forEach(cell -> texts.add(text(cell)));
                while (!texts.isEmpty() && texts.get(texts.size() - 1).isEmpty()) {
                    texts.remove(texts.size() - 1);
                }
                cells.addIfFilled(row.getRowNum(), texts);
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return cells;
    }

    /**
     * The built-in formats of East Asia and Thailand are stored only as numbers (ECMA-376, 18.8.30). Some of those are dates
     * in one country and times of day, which are below 1, in another.
     */
    private static boolean isDate(String format, int builtIn, BigDecimal value) {
        boolean local = (builtIn >= 27 && builtIn <= 36 && builtIn != 32 && builtIn != 33)
                || (builtIn >= 50 && builtIn <= 58)
                || (builtIn >= 71 && builtIn <= 74)
                || builtIn == 77
                || builtIn == 81;
        return format.contains("yy")
                || format.contains("mmm")
                || (format.contains("d") && format.contains("m"))
                || (builtIn >= 14 && builtIn <= 17)
                || (local && value.compareTo(BigDecimal.ONE) >= 0);
    }

    private static String text(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        String raw = Objects.toString(cell.getRawValue(), "");
        if (cell.getType() == CellType.ERROR) {
            return raw.isEmpty() ? "#ERROR" : raw;
        }
        if (cell.getFormula() != null && cell.getRawValue() == null) {
            return "=" + cell.getFormula(); // never calculated, so it must not pass for a blank
        }
        if (!(cell.getValue() instanceof BigDecimal number)) {
            return cell.getText();
        }
        String format = Objects.toString(cell.getDataFormatString(), "")
                .replaceAll("\"[^\"]*\"|\\[[^]]*]|\\\\.", "")
                .toLowerCase(Locale.ROOT);
        Integer builtIn = cell.getDataFormatId();
        if (isDate(format, builtIn == null ? 0 : builtIn, number)) {
            return cell.asDate().toLocalDate().toString();
        }
        String text = Numbers.text(number.round(SHOWN));
        return format.matches("00+") && text.matches("\\d+")
                ? "0".repeat(Math.max(0, format.length() - text.length())) + text
                : text;
    }
}
