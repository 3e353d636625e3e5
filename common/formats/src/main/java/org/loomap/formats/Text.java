package org.loomap.formats;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;

/** Users' text and numbers as they appear in messages. */
public final class Text {
    private static final int LONGEST_QUOTE = 60;

    private Text() {}

    /** Without the control and direction characters that would steer a terminal or forge a line of a log. */
    public static String printable(String text) {
        StringBuilder safe = new StringBuilder(text.length());
        for (int k = 0; k < text.length(); k++) {
            char c = text.charAt(k);
            boolean steers = Character.isISOControl(c) || (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
            safe.append(steers ? ' ' : c);
        }
        return safe.toString();
    }

    /** Without space at either end, including the no-break and zero-width kinds that come from web pages. */
    public static String trimmed(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isSpace(text.charAt(from))) {
            from++;
        }
        while (to > from && isSpace(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    public static boolean isSpace(char c) {
        return c <= ' ' || (c >= 0xa0 && (Character.isSpaceChar(c) || c == 0x200b || c == 0xfeff));
    }

    public static String quoted(String text) {
        return "'" + shortened(text) + "'";
    }

    /** As it is typed in a shell: in quotes unless it is a plain word. */
    public static String shellWord(String text) {
        return text.matches("[\\p{L}\\p{N}_.,:/=+@%-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
    }

    /** The first ten, and how many more there are. */
    public static String some(Collection<String> items) {
        return first(10, items);
    }

    public static String first(int most, Collection<String> items) {
        String listed = items.stream().limit(most).map(Text::shortened).collect(Collectors.joining(", "));
        return items.size() > most ? listed + " and " + (items.size() - most) + " more" : listed;
    }

    /** "1 area", "2 areas". */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** A number to seven digits, without an exponent. */
    public static String number(double value) {
        return Double.isFinite(value)
                ? new BigDecimal(value, new MathContext(7)).stripTrailingZeros().toPlainString()
                : String.valueOf(value);
    }

    /** A constant as options and results spell it: {@code MONTE_CARLO} is {@code monte-carlo}. */
    public static String label(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static String shortened(String text) {
        return text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    }
}
