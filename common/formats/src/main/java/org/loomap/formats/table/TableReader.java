package org.loomap.formats.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.InputException;
import org.loomap.formats.InputFile;
import org.loomap.formats.Option;
import org.loomap.formats.Text;
import org.loomap.formats.decode.Archive;
import org.loomap.formats.decode.Content;
import org.loomap.formats.decode.Delimited;
import org.loomap.formats.decode.PackedCells;
import org.loomap.formats.decode.TextFile;
import org.loomap.formats.dhis2.Replies;
import org.loomap.formats.dhis2.Rows;

/** Reads delimited text, a workbook, a dBASE file or DHIS2's replies, plain or compressed. */
public final class TableReader {
    /** The names of files that only describe a table. */
    private static final Pattern ABOUT = Pattern.compile(
            "(?i)(read.?me|lies.?mich|lisez.?moi|le[ei]a?.?me|licen[cs]e|meta.?dat|codebook|dictionar|notes)[^/]*$");

    /** A table out of its archive, with the file that names a .dbf's encoding. */
    private record Unpacked(InputFile file, @Nullable InputFile cpg) {
        static Unpacked of(InputFile given) {
            InputFile file = Archive.gunzipped(given);
            Archive archive = Content.of(file) == Content.ZIP ? new Archive(file) : null;
            if (archive == null || Workbook.isOne(archive)) {
                return new Unpacked(file, null);
            }
            List<String> tables = archive.named(".csv", ".tsv", ".txt", ".xlsx", ".dbf");
            if (tables.size() > 1) {
                tables = tables.stream()
                        .filter(path -> !ABOUT.matcher(path).find())
                        .toList();
            }
            if (tables.size() > 1) {
                tables = tables.stream()
                        .filter(path -> !path.endsWith(".txt") || isTable(archive.read(path)))
                        .toList();
            }
            if (tables.size() != 1) {
                throw InputException.of(
                        file.name(),
                        0,
                        tables.isEmpty()
                                ? "the archive holds no table that can be read"
                                : "the archive holds several tables: " + Text.some(tables),
                        "Give one CSV or xlsx file");
            }
            return new Unpacked(
                    archive.read(tables.get(0)), archive.find(tables.get(0).replaceFirst("\\w+$", "cpg")));
        }
    }

    private TableReader() {}

    /** Prose has no numbers in cells of their own. */
    private static boolean isTable(InputFile file) {
        Findings findings = new Findings();
        Table table = findings.attempt(() -> read(file, AnalysisOptions.NONE, findings));
        return table != null
                && !findings.hasProblems()
                && IntStream.range(0, table.header().size())
                        .anyMatch(column -> Numbers.isNumber(table.cell(0, column)));
    }

    public static Table read(InputFile given, AnalysisOptions options, Findings findings) {
        // Whether a last row with only a name is a footnote depends on what a blank means.
        List<?> key = List.of(
                given,
                Objects.toString(options.text(Option.SHEET)),
                options.list(Option.ZERO).contains("blank"));
        return findings.once(Table.class, key, own -> parse(given, options, own));
    }

    private static Table parse(InputFile given, AnalysisOptions options, Findings findings) {
        Unpacked unpacked = Unpacked.of(given);
        InputFile file = unpacked.file;
        if (Replies.holdValues(file) || Replies.holdUnits(file)) {
            Rows rows = Replies.in(file, options, findings).table(findings);
            return Table.typed(rows.header(), rows.cells(file.name()));
        }
        return switch (Content.of(file)) {
            case ZIP -> Workbook.read(file, options, findings);
            case DBASE -> Dbase.read(file, unpacked.cpg, options, findings).table();
            default -> delimited(TextFile.of(file, options, findings).withinLineLimits(), options, findings);
        };
    }

    /** The rows of a workbook's first sheet or of a dBASE file, its header among them. */
    public static PackedCells rows(InputFile given, AnalysisOptions options, Findings findings) {
        Unpacked unpacked = Unpacked.of(given);
        InputFile file = unpacked.file;
        if (Content.of(file) == Content.ZIP) {
            return Workbook.firstSheet(file);
        }
        if (Content.of(file) != Content.DBASE) {
            throw InputException.of(file.name(), 0, "the archive holds no workbook or .dbf table", "Unpack it");
        }
        Table table = Dbase.read(file, unpacked.cpg, options, findings).table();
        PackedCells cells = new PackedCells(file.name());
        cells.add(0, table.header());
        for (int row = 0; row < table.size(); row++) {
            List<String> values = new ArrayList<>();
            for (int column = 0; column < table.header().size(); column++) {
                values.add(table.cell(row, column));
            }
            cells.add(table.line(row), values);
        }
        return cells;
    }

    /** Eurostat joins a row's dimensions in its first cell, under a header such as unit,sex,geo\time. */
    private static Table withFirstColumnSplit(Table table) {
        String[] titles = table.header().get(0).replaceFirst("\\\\.*", "").split(",", -1);
        Table split = table.withoutColumns(IntStream.range(0, table.size()).toArray(), table.delimiter());
        for (int k = 0; k < titles.length; k++) {
            int part = k;
            split = split.plus(titles[k], table.coded(0).map(cell -> {
                String[] parts = cell.split(",", titles.length);
                return part < parts.length ? parts[part] : "";
            }));
        }
        for (int column = 1; column < table.header().size(); column++) {
            split = split.plus(table.header().get(column), table.coded(column));
        }
        return split;
    }

    private static Table delimited(TextFile text, AnalysisOptions options, Findings findings) {
        PackedCells start = Delimited.sample(text, '\t', 1);
        if (start.get(0, 0).matches("(?is)(list ?\\(\\s*([\\w.\"`]+ ?=.*)?)")) {
            throw InputException.of(
                    text.name(),
                    0,
                    "it is a BUGS or R list, not a table",
                    "Give it as --neighbours if it has num and adj, and the counts as a table with a row for each area");
        }
        if (start.width(0) > 1 && start.get(0, 0).matches("[\\w,]+\\\\\\w+")) {
            return withFirstColumnSplit(new Sheet(Delimited.read(text, '\t'), '\t', options).table(findings));
        }
        Comparator<Sheet> better = Comparator.comparingInt(Sheet::recognised).thenComparingLong(Sheet::regularRows);
        char delimiter = ',';
        Sheet best = new Sheet(new PackedCells(text.name()), delimiter, options);
        for (char candidate : new char[] {',', ';', '\t', '|', Delimited.SPACES}) {
            // Spaces are the last resort, since a title or a padded header splits at them too.
            if (candidate == Delimited.SPACES ? best.recognised() < 2 : candidate == ',' || text.startHas(candidate)) {
                Sheet sample = new Sheet(Delimited.sample(text, candidate, Sheet.HEADER_SEARCH), candidate, options);
                if (better.compare(sample, best) > 0 && (candidate != Delimited.SPACES || sample.keepsUpWith(best))) {
                    best = sample;
                    delimiter = candidate;
                }
            }
        }
        return new Sheet(Delimited.read(text, delimiter), delimiter, options).table(findings);
    }
}
