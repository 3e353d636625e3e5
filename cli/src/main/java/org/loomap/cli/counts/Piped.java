package org.loomap.cli.counts;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.InputException;
import org.loomap.formats.InputFile;
import org.loomap.formats.Text;
import org.loomap.formats.decode.Content;

/** A pipe ends alike whether its writer finished or died, so what came through one must show that it is whole. */
public final class Piped {
    private static final String NAME = "standard input";

    private static final String REMEDY = "Nothing of it was used. Check the command that writes it";

    public static final String MARK_HELP = "The last line of stdin, without which it counts as cut short.";

    private Piped() {}

    public static boolean is(InputFile file) {
        return file.name().equals("-");
    }

    /**
     * Any other file is returned as it is.
     *
     * @param mark the last line, which is taken off; null if there is none
     */
    public static InputFile whole(InputFile given, @Nullable String mark) {
        if (mark != null && (!is(given) || mark.isBlank())) {
            throw InputException.usage("--end-mark needs some text, and standard input", "Give - as the file");
        }
        if (!is(given)) {
            return given;
        }
        byte[] bytes = given.bytes();
        int end = withoutLineEnds(bytes);
        if (mark != null) {
            byte[] wanted = mark.getBytes(UTF_8);
            int start = end - wanted.length;
            if (start < 0
                    || !Arrays.equals(bytes, start, end, wanted, 0, wanted.length)
                    || (start > 0 && bytes[start - 1] != '\n' && !given.startsWith('{'))) {
                throw InputException.of(
                        NAME, 0, "its last line is not " + Text.quoted(mark) + ", so it may be cut short", REMEDY);
            }
            bytes = Arrays.copyOf(bytes, start);
        }
        InputFile file = new InputFile(NAME, bytes);
        if (withoutLineEnds(bytes) == 0) {
            throw InputException.of(NAME, 0, "it is empty", REMEDY);
        }
        // JSON and packed files show by themselves where they are cut.
        if (Content.of(file) == Content.TEXT && !file.startsWith(0x1f, 0x8b) && !endsALine(bytes)) {
            throw InputException.of(NAME, 0, "it ends within a line, so it may be cut short", REMEDY);
        }
        return file;
    }

    private static int withoutLineEnds(byte[] bytes) {
        int end = bytes.length;
        while (end > 0 && (bytes[end - 1] == '\n' || bytes[end - 1] == '\r')) {
            end--;
        }
        return end;
    }

    /** In UTF-16 a zero may follow. */
    private static boolean endsALine(byte[] bytes) {
        byte last = bytes[bytes.length - (bytes.length > 1 && bytes[bytes.length - 1] == 0 ? 2 : 1)];
        return last == '\n' || last == '\r';
    }
}
