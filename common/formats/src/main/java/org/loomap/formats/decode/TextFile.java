package org.loomap.formats.decode;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.result.Warning;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.InputException;
import org.loomap.formats.InputFile;
import org.loomap.formats.Limit;
import org.loomap.formats.Option;
import org.loomap.formats.Text;

/** A file with its encoding found: by its byte-order mark, else UTF-16 or UTF-8 if it is that, else a code page. */
public final class TextFile {
    private static final int MOST_BYTES_REPAIRED = 32 << 20;

    private final InputFile file;
    private final Charset charset;
    private final int start;
    private @Nullable Boolean hasQuotes;

    private TextFile(InputFile file, Charset charset, int start) {
        this.file = file;
        this.charset = charset;
        this.start = start;
    }

    public static TextFile of(InputFile file, AnalysisOptions options, Findings findings) {
        TextFile text = detect(file, options, findings);
        int end = text.start + Math.min(4096, file.bytes().length - text.start);
        String head = new String(file.bytes(), text.start, end - text.start, text.charset);
        if (file.startsWith(0xd0, 0xcf, 0x11, 0xe0)) {
            throw InputException.of(
                    file.name(), 0, "it is an old (.xls) or password-protected Excel file", "Save it as .xlsx or CSV");
        }
        if (isBinary(head)) {
            throw InputException.of(
                    file.name(),
                    0,
                    "it is a binary file of a kind that is not read",
                    "Export it as CSV, xlsx, GeoJSON, GeoPackage or a shapefile");
        }
        if (Text.trimmed(head).regionMatches(true, 0, "<?xml", 0, 5)
                || Text.trimmed(head).regionMatches(true, 0, "<html", 0, 5)
                || Text.trimmed(head).regionMatches(true, 0, "<!doctype", 0, 9)) {
            throw InputException.of(
                    file.name(),
                    0,
                    "it is a web page or XML, which is not read",
                    "Download the file itself, or export it as CSV, xlsx, GeoJSON or a shapefile");
        }
        if (Text.trimmed(head).isEmpty() && end == file.bytes().length) {
            throw InputException.of(file.name(), 0, "it is empty", "Check that the export or download finished");
        }
        return text;
    }

    /** The encoding of text that is not Unicode. */
    public static Charset codePage(AnalysisOptions options) {
        String name = options.text(Option.ENCODING);
        Charset charset = name == null ? Charset.forName("windows-1252") : CodePages.named(name);
        if (charset == null) {
            throw InputException.usage(
                    "--encoding cannot be " + Text.quoted(String.valueOf(name)),
                    "Give a name such as windows-1250, ISO-8859-7 or Shift_JIS");
        }
        return charset;
    }

    public static boolean isUtf8(byte[] bytes) {
        CharsetDecoder decoder = UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(Math.min(8192, bytes.length + 2));
        CoderResult result;
        do {
            result = decoder.decode(in, out.clear(), true);
        } while (result.isOverflow());
        return !result.isError();
    }

    public String name() {
        return file.name();
    }

    /** Whether this ASCII character is among the first lines. */
    public boolean startHas(char wanted) {
        byte[] bytes = file.bytes();
        for (int k = start; k < Math.min(bytes.length, 1 << 16); k++) {
            if (bytes[k] == wanted) {
                return true;
            }
        }
        return false;
    }

    /** Whether any cell may be quoted. */
    boolean hasQuotes() {
        if (hasQuotes == null) {
            byte[] bytes = file.bytes();
            int at = 0;
            while (at < bytes.length && bytes[at] != '"') {
                at++;
            }
            hasQuotes = at < bytes.length;
        }
        return hasQuotes;
    }

    public BufferedReader reader() {
        return new BufferedReader(
                new InputStreamReader(new ByteArrayInputStream(file.bytes(), start, file.bytes().length), charset));
    }

    /** Refuses too many lines or cells, or too long a line, before any memory is spent on them. */
    public TextFile withinLineLimits() {
        if (file.bytes().length <= Math.min(Limit.LINE_BYTES.most(), Limit.ROWS.most())) {
            return this;
        }
        long feeds = 0;
        long returns = 0;
        long separators = 0;
        long spaces = 0;
        int length = 0;
        int longest = 0;
        byte previous = 0;
        for (byte next : file.bytes()) {
            feeds += next == '\n' ? 1 : 0;
            returns += next == '\r' ? 1 : 0;
            length = next == '\n' || next == '\r' ? 0 : length + 1;
            longest = Math.max(longest, length);
            if (next == ',' || next == ';' || next == '\t' || next == '|') {
                separators++;
            } else if (next == ' ' && previous != ' ' && previous != ',') {
                spaces++;
            }
            previous = next;
        }
        Limit.ROWS.require(name(), Math.max(feeds, returns));
        Limit.LINE_BYTES.require(name(), longest);
        // Where every line has another separator, spaces are within the cells.
        Limit.TEXT_CELLS.require(name(), separators >= Math.max(feeds, returns) ? separators : separators + spaces);
        return this;
    }

    private static TextFile detect(InputFile file, AnalysisOptions options, Findings findings) {
        byte[] bytes = file.bytes();
        Charset codePage = codePage(options);
        if (file.startsWith(0xff, 0xfe, 0, 0) || file.startsWith(0, 0, 0xfe, 0xff)) {
            return new TextFile(file, Charset.forName(bytes[0] == 0 ? "UTF-32BE" : "UTF-32LE"), 4);
        }
        if (file.startsWith(0xff, 0xfe) || file.startsWith(0xfe, 0xff)) {
            return new TextFile(file, file.startsWith(0xff) ? UTF_16LE : UTF_16BE, 2);
        }
        if (bytes.length >= 4
                && (bytes[0] == 0) != (bytes[1] == 0)
                && (bytes[0] == 0) == (bytes[2] == 0)
                && (bytes[1] == 0) == (bytes[3] == 0)) {
            return new TextFile(file, bytes[0] == 0 ? UTF_16BE : UTF_16LE, 0);
        }
        int start = file.startsWith(0xef, 0xbb, 0xbf) ? 3 : 0;
        if (isUtf8(bytes)) {
            return new TextFile(file, UTF_8, start);
        }
        if (!options.has(Option.ENCODING)) {
            InputFile repaired = repaired(file, codePage);
            if (repaired != null) {
                findings.warn(
                        "mixed_encoding",
                        file.name() + " is UTF-8 but for some bytes, which were read as Windows-1252.");
                return new TextFile(repaired, UTF_8, start);
            }
            findings.warn(Warning.of(
                            "encoding_guessed",
                            file.name() + " is not UTF-8 and was read as Windows-1252. If names look wrong, give ")
                    .option(Option.ENCODING.key())
                    .then("."));
        }
        return new TextFile(file, codePage, start);
    }

    /** Text may be padded with NULs, but has none of the other lowest control characters. */
    private static boolean isBinary(String head) {
        for (int k = 0; k < head.length(); k++) {
            if (head.charAt(k) < '\t' && (head.charAt(k) != 0 || k < 2)) {
                return true;
            }
        }
        return false;
    }

    /** A file that is mostly UTF-8, as after pasting from another, with its stray bytes converted; else null. */
    private static @Nullable InputFile repaired(InputFile file, Charset codePage) {
        if (file.bytes().length > MOST_BYTES_REPAIRED) {
            return null;
        }
        CharsetDecoder decoder = UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(file.bytes());
        CharBuffer out = CharBuffer.allocate(file.bytes().length);
        int stray = 0;
        while (decoder.decode(in, out, true).isError()) {
            out.put(new String(new byte[] {in.get()}, codePage));
            stray++;
        }
        long beyondAscii = out.flip().chars().filter(c -> c > 0x7f).count();
        return beyondAscii >= 2L * stray
                ? new InputFile(file.name(), out.toString().getBytes(UTF_8))
                : null;
    }
}
