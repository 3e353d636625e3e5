package org.loomap.formats.table;

import java.util.regex.Pattern;

/**
 * A cell's value with a decimal point and with a decimal comma.
 *
 * @param marks what the cell tells of the decimal mark; 0 if it is no number
 */
record ParsedNumber(double withPoint, double withComma, int marks) {
    static final int POINT = 1;
    static final int COMMA = 2;

    /** Like 1,234, which may be either. */
    static final int AMBIGUOUS = 4;

    /** A whole number without a mark. */
    static final int UNMARKED = 8;

    private static final int LONGEST = 64;
    private static final ParsedNumber NONE = new ParsedNumber(Double.NaN, Double.NaN, 0);

    static ParsedNumber of(String cell) {
        int points = 0;
        boolean digit = false;
        boolean plain = true;
        for (int k = 0; k < cell.length(); k++) {
            char c = cell.charAt(k);
            points += c == '.' ? 1 : 0;
            digit |= Character.isDigit(c);
            plain &= c == '.' || (c >= '0' && c <= '9');
        }
        if (!digit || cell.length() > LONGEST) {
            return NONE;
        }
        if (plain && (points == 0 || (points == 1 && cell.indexOf('.') != cell.length() - 4))) {
            return unambiguous(cell, points == 0 ? UNMARKED : POINT);
        }
        return Formatted.read(cell);
    }

    private static ParsedNumber unambiguous(String text, int marks) {
        double value = Double.parseDouble(text) + 0.0;
        return Math.abs(value) < 1e100 ? new ParsedNumber(value, value, marks) : NONE;
    }

    /** Apart, so that a plain table compiles no pattern. */
    private static final class Formatted {
        private static final Pattern CURRENCY = Pattern.compile("^[$\u00a3\u20ac] ?|[ \u00a0]?\u20ac$");
        private static final Pattern PLAIN = Pattern.compile("[+-]?(\\d+\\.?\\d*+|\\.\\d+)([eE][+-]?\\d+)?");
        private static final Pattern EITHER = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
        private static final Pattern SPACED =
                Pattern.compile("[+-]?\\d{1,3}([ '\u2019\u00a0\u202f\u2009]\\d{3})+([.,]\\d*)?");
        private static final Pattern COMMA_GROUPS = Pattern.compile("[+-]?[1-9]\\d{0,2}(,\\d{2,3})*,\\d{3}(\\.\\d*)?");
        private static final Pattern POINT_GROUPS = Pattern.compile("[+-]?[1-9]\\d{0,2}(\\.\\d{3})+(,\\d*)?");

        static ParsedNumber read(String cell) {
            String text = CURRENCY.matcher(inAscii(cell)).replaceFirst("");
            if (EITHER.matcher(text).matches()) {
                return new ParsedNumber(
                        Double.parseDouble(text.replace(",", "")),
                        Double.parseDouble(text.replace(".", "").replace(',', '.')),
                        AMBIGUOUS);
            }
            if (PLAIN.matcher(text).matches()) {
                return unambiguous(text, text.contains(".") ? POINT : UNMARKED);
            }
            if (SPACED.matcher(text).matches()) {
                return unambiguous(
                        text.replaceAll("[^0-9.,+-]", "").replace(',', '.'),
                        text.contains(",") ? COMMA : text.contains(".") ? POINT : UNMARKED);
            }
            if (COMMA_GROUPS.matcher(text).matches()) {
                return unambiguous(text.replace(",", ""), POINT);
            }
            if (POINT_GROUPS.matcher(text).matches()) {
                return unambiguous(text.replace(".", "").replace(',', '.'), COMMA);
            }
            String pointed = text.replace(',', '.');
            return PLAIN.matcher(pointed).matches() ? unambiguous(pointed, COMMA) : NONE;
        }

        /** Turns the minus sign and full-width digits and marks; not superscripts, which are footnotes. */
        private static String inAscii(String cell) {
            char[] text = cell.toCharArray();
            for (int k = 0; k < text.length; k++) {
                boolean fullWidth = text[k] >= '\uff0b' && text[k] <= '\uff19';
                text[k] = fullWidth ? (char) (text[k] - '\uff10' + '0') : text[k] == '\u2212' ? '-' : text[k];
            }
            return new String(text);
        }
    }
}
