package org.loomap.formats;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes RFC 4180 rows, with line feeds, in which no text can act as a formula. */
public final class Csv {
    private final StringBuilder text = new StringBuilder();

    /** Null is an empty cell. Only a {@link Number} may begin with a sign. */
    public Csv row(List<?> cells) {
        for (int k = 0; k < cells.size(); k++) {
            text.append(k == 0 ? "" : ",").append(cell(cells.get(k)));
        }
        text.append('\n');
        return this;
    }

    @Override
    public String toString() {
        return text.toString();
    }

    private static String cell(@Nullable Object value) {
        if (!(value instanceof String given)) {
            return Objects.toString(value, "");
        }
        if (isPlain(given)) {
            return given;
        }
        // A spreadsheet set to semicolons starts a new cell after one, whatever the quotes say.
        String safe = Text.printable(given);
        if (safe.chars().anyMatch(c -> "=+-@".indexOf(c) >= 0) && !safe.matches("-\\d+(\\.\\d+)?")) {
            safe = safe.replaceAll("(^|;)(?=[ \"]*+[=+\\-@])", "$1'");
        }
        return safe.chars().anyMatch(c -> c == ',' || c == '"' || c == ';')
                ? '"' + safe.replace("\"", "\"\"") + '"'
                : safe;
    }

    /** Whether it needs neither quotes nor any change, as most ids, dates and numbers do not. */
    private static boolean isPlain(String text) {
        for (int k = 0; k < text.length(); k++) {
            char c = text.charAt(k);
            if (!Character.isLetterOrDigit(c) && (k == 0 || (c != '-' && c != '.' && c != ' '))) {
                return false;
            }
        }
        return true;
    }
}
