package org.loomap.formats.column;

import java.util.Collection;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.InputException;
import org.loomap.formats.Option;
import org.loomap.formats.Text;
import org.loomap.formats.table.Numbers;

/** What {@code --suppressed} makes of the cells of one column of counts. */
public final class Suppression {
    private static final String NUMBER = "(\\d{1,9})";
    private static final Pattern BETWEEN =
            Pattern.compile(NUMBER + " ?(?:[-\u2013\u2014]|\\.\\.|to) ?" + NUMBER + "\\**");
    private static final Pattern UP_TO = Pattern.compile("(<=?|\u2264|) ?" + NUMBER + "( or fewer|)\\**");

    /** The ends are included. */
    public record Range(long least, long most) {
        /** In words, since a spreadsheet takes 1-9 for a date. */
        @Override
        public String toString() {
            return least + " to " + most;
        }
    }

    private final Range usual;
    private final boolean zerosAreShown;

    private Suppression(Range usual, boolean zerosAreShown) {
        this.usual = usual;
        this.zerosAreShown = zerosAreShown;
    }

    /** Null without the option, and an {@link InputException} if its value is no range. */
    public static @Nullable Suppression of(AnalysisOptions options, Collection<String> cells) {
        String given = options.text(Option.SUPPRESSED);
        if (given == null) {
            return null;
        }
        Range range = stated(given, 0);
        if (range == null) {
            throw InputException.usage(
                    Option.SUPPRESSED.flag() + " cannot be " + Text.quoted(given),
                    "Give the least and the most that a hidden count can be, such as 1-9");
        }
        return new Suppression(range, range.least > 0 && cells.contains("0"));
    }

    /** Whether a cell is like 1-4, which without the option is refused, since it could be a typing error. */
    public static boolean isBetween(String cell) {
        return !cell.isEmpty()
                && Character.isDigit(cell.charAt(0))
                && BETWEEN.matcher(cell).matches();
    }

    /** Null unless the cell hides a count. {@code <5} starts at 1 only where both the option and a shown 0 say so. */
    public @Nullable Range rangeOf(String cell) {
        if (isBetween(cell)) {
            return stated(cell, 0);
        }
        if (!Numbers.isSuppressed(cell)) {
            return null;
        }
        Range own = stated(cell, zerosAreShown ? 1 : 0);
        return own == null ? usual : own;
    }

    private static @Nullable Range stated(String text, long lowest) {
        Matcher between = BETWEEN.matcher(text);
        if (between.matches()) {
            Range range = new Range(Long.parseLong(between.group(1)), Long.parseLong(between.group(2)));
            return range.least <= range.most ? range : null;
        }
        Matcher upTo = UP_TO.matcher(text.toLowerCase(Locale.ROOT));
        if (!upTo.matches() || (upTo.group(1) + upTo.group(3)).isEmpty()) {
            return null;
        }
        long most = Long.parseLong(upTo.group(2)) - (upTo.group(1).equals("<") ? 1 : 0);
        return most < 0 ? null : new Range(Math.min(lowest, most), most);
    }
}
