package org.loomap.formats.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.linuxense.javadbf.DBFReader;
import java.io.ByteArrayInputStream;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.text.SimpleDateFormat;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.result.Warning;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.InputException;
import org.loomap.formats.InputFile;
import org.loomap.formats.Limit;
import org.loomap.formats.Option;
import org.loomap.formats.Text;
import org.loomap.formats.decode.CodePages;
import org.loomap.formats.decode.PackedCells;
import org.loomap.formats.decode.TextFile;

/**
 * A shapefile's attribute table.
 *
 * @param deleted the records, from 0, that are marked as deleted and are not in the table
 */
public record Dbase(Table table, BitSet deleted) {
    private static final int LANGUAGE_DRIVER = 29;

    /** Text that is not UTF-8 is read as {@code --encoding} says, else as the .cpg file does, else as the header does. */
    public static Dbase read(InputFile file, @Nullable InputFile cpg, AnalysisOptions options, Findings findings) {
        Dbase raw = read(file, UnaryOperator.identity());
        List<String> beyondAscii = new ArrayList<>(raw.table.header());
        IntStream.range(0, raw.table.header().size()).forEach(column -> beyondAscii.addAll(raw.table.column(column)));
        beyondAscii.removeIf(text -> text.chars().allMatch(c -> c < 0x80));
        if (beyondAscii.isEmpty()) {
            return raw;
        }
        long unicode = beyondAscii.stream()
                .filter(text -> TextFile.isUtf8(text.getBytes(ISO_8859_1)))
                .count();
        Charset declared = unicode == beyondAscii.size() ? UTF_8 : declared(file, cpg, options, findings);
        Charset codePage = declared != null ? declared : TextFile.codePage(options);
        // A short name in a code page can be valid UTF-8 by chance, but hardly most of them.
        boolean mixed = declared == null || 2 * unicode > beyondAscii.size();
        return read(file, text -> {
            byte[] bytes = text.getBytes(ISO_8859_1);
            return new String(bytes, mixed && TextFile.isUtf8(bytes) ? UTF_8 : codePage);
        });
    }

    /** The decoder is given a character for each byte. */
    private static Dbase read(InputFile file, UnaryOperator<String> decoder) {
        try (DBFReader reader = new DBFReader(new ByteArrayInputStream(file.bytes()), ISO_8859_1, true)) {
            Limit.ROWS.require(file.name(), reader.getRecordCount());
            List<String> header = new ArrayList<>();
            for (int field = 1; field < reader.getFieldCount(); field++) {
                header.add(text(reader.getField(field).getName(), decoder));
            }
            PackedCells cells = new PackedCells(file.name());
            BitSet deleted = new BitSet();
            for (int record = 0; record < reader.getRecordCount(); record++) {
                Object[] values = Objects.requireNonNull(reader.nextRecord());
                List<String> row = new ArrayList<>();
                for (int field = 1; field < values.length; field++) {
                    row.add(text(values[field], decoder));
                }
                if (Objects.equals(values[0], true)) {
                    deleted.set(record);
                } else {
                    cells.add(record + 1, row);
                }
            }
            return new Dbase(Table.typed(header, cells), deleted);
        } catch (InputException e) {
            throw e;
        } catch (RuntimeException e) {
            throw InputException.of(file.name(), 0, "the .dbf table is damaged or incomplete", "Export it again");
        }
    }

    /** Null, with a warning, if nothing says. */
    private static @Nullable Charset declared(
            InputFile file, @Nullable InputFile cpg, AnalysisOptions options, Findings findings) {
        if (options.has(Option.ENCODING)) {
            return TextFile.codePage(options);
        }
        String name = cpg == null ? "" : Text.trimmed(new String(cpg.bytes(), UTF_8));
        Charset named = CodePages.named(name);
        Charset declared =
                named != null ? named : CodePages.ofLanguageDriver(Byte.toUnsignedInt(file.bytes()[LANGUAGE_DRIVER]));
        if (declared == null || (named == null && !name.isEmpty())) {
            findings.warn(Warning.of(
                            "encoding_guessed",
                            "The .dbf table of " + file.name()
                                    + (name.isEmpty()
                                            ? " names no encoding"
                                            : " names the unknown encoding " + Text.quoted(name))
                                    + ", and was read as " + (declared == null ? "Windows-1252" : declared.name())
                                    + ". If names look wrong, give ")
                    .option(Option.ENCODING.key())
                    .then("."));
        }
        return declared;
    }

    private static String text(@Nullable Object value, UnaryOperator<String> decoder) {
        if (value instanceof String text) {
            return decoder.apply(text);
        }
        if (value instanceof Number number) {
            return Numbers.text(new BigDecimal(number.toString()));
        }
        if (value instanceof Date date) {
            return new SimpleDateFormat("yyyy-MM-dd", Locale.ROOT).format(date);
        }
        return value instanceof Boolean ? value.toString() : "";
    }
}
