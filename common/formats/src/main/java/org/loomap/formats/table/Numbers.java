package org.loomap.formats.table;

import static org.loomap.formats.table.ParsedNumber.AMBIGUOUS;
import static org.loomap.formats.table.ParsedNumber.COMMA;
import static org.loomap.formats.table.ParsedNumber.POINT;
import static org.loomap.formats.table.ParsedNumber.UNMARKED;

import java.math.BigDecimal;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.Option;
import org.loomap.formats.Text;

/**
 * Reads a table's numbers. Most cells show their own decimal mark. For one like 1,234 the rest of its column decides, then
 * the other numeric columns, then the delimiter; where all leave it open the cell is refused.
 */
public final class Numbers {
    private static final Set<String> MISSING = Set.of(
            "",
            "na",
            "n/a",
            "n.a.",
            "#n/a",
            "<na>",
            "nan",
            "null",
            "none",
            "missing",
            "unknown",
            "not available",
            "not applicable",
            "no data",
            ".",
            "..",
            "...",
            "\u2026",
            ":",
            "[x]",
            "data not available");
    private static final Set<String> SUPPRESSED = Set.of(
            "suppressed",
            "supp",
            "supp.",
            "censored",
            "masked",
            "confidential",
            "[c]",
            ": c",
            ":c",
            ": @c",
            "3 or fewer");
    /** Eurostat's letters, such as p for provisional. Neither k nor m is among them, since those may be units. */
    private static final String STATUS_LETTERS = "bcdefinprsuz";

    private static final int MARKS = POINT | COMMA;

    private final Table table;
    private final Collection<Integer> numericColumns;
    private final int chosenMark;
    private final Findings findings;

    public Numbers(Table table, Collection<Integer> numericColumns, AnalysisOptions options, Findings findings) {
        String mark = options.text(Option.DECIMAL);
        this.table = table;
        this.numericColumns = numericColumns;
        this.chosenMark = mark == null ? 0 : mark.equals("point") ? POINT : COMMA;
        this.findings = findings;
    }

    /** A stored number as a cell's text, in a form that cannot be taken for grouped thousands. */
    public static String text(BigDecimal number) {
        if (Math.abs((long) number.scale()) > 400) {
            return number.toString();
        }
        BigDecimal stripped = number.stripTrailingZeros();
        String plain = stripped.toPlainString();
        return plain.length() > 40 ? stripped.toString() : stripped.scale() == 3 ? plain + "0" : plain;
    }

    public static boolean isMissing(String cell) {
        return MISSING.contains(cell.toLowerCase(Locale.ROOT))
                || isSuppressed(cell)
                || (cell.startsWith(":") && cell.matches(": ?[a-z]{1,4}"));
    }

    public static boolean isDash(String cell) {
        return !cell.isEmpty() && cell.chars().allMatch(c -> c == '-' || c == '\u2013' || c == '\u2014');
    }

    /** Whether a cell is of a kind that a column of counts holds. */
    public static boolean mayBeCount(String cell) {
        return isNumber(withoutStatus(cell)) || isMissing(cell) || isDash(cell);
    }

    public static boolean isSuppressed(String cell) {
        if (cell.isEmpty()
                || (Character.isDigit(cell.charAt(0)) && Character.isDigit(cell.charAt(cell.length() - 1)))) {
            return false;
        }
        return SUPPRESSED.contains(cell.toLowerCase(Locale.ROOT))
                || ("*<\u2264".indexOf(cell.charAt(0)) >= 0 && cell.matches("\\*+|(<=?|\u2264) ?\\d+\\**"));
    }

    public static boolean isNumber(String cell) {
        return ParsedNumber.of(withoutPercent(cell)).marks() != 0;
    }

    /**
     * A column's values: NaN where missing, and where a problem was recorded.
     *
     * @param whole whether the column counts people or cases
     */
    public double[] column(int column, boolean whole) {
        return column(column, whole, cell -> false);
    }

    /** The same, but for cells that the caller reads itself, which are NaN here. */
    public double[] column(int column, boolean whole, Predicate<String> readByCaller) {
        return column(column, whole, readByCaller, "Write 0, or leave the cell blank if it is missing");
    }

    /**
     * Like {@link #column}, for the column that {@code --zero} applies to.
     *
     * @param isRange cells that the caller reads itself, and which are NaN here
     */
    public double[] counts(int column, Predicate<String> isRange) {
        return column(
                column,
                true,
                isRange,
                "Give --zero dash if it means no cases, or --missing dash if the count is unknown");
    }

    private double[] column(int column, boolean whole, Predicate<String> readByCaller, String dashRemedy) {
        List<String> cells = table.coded(column).values();
        double[] ofCell = new double[cells.size()];
        BitSet refused = new BitSet();
        boolean percent = !whole && cells.stream().noneMatch(cell -> !cell.endsWith("%") && isNumber(cell));
        boolean lettered = false;
        int mark = -1;
        for (int k = 0; k < ofCell.length; k++) {
            String cell = cells.get(k);
            String number = withoutStatus(percent ? withoutPercent(cell) : cell);
            ParsedNumber parsed = ParsedNumber.of(number);
            ofCell[k] = parsed.withPoint();
            if (parsed.marks() == AMBIGUOUS) {
                mark = mark < 0 ? markOf(column, whole, number) : mark;
                ofCell[k] = mark == POINT ? parsed.withPoint() : mark == COMMA ? parsed.withComma() : Double.NaN;
            }
            if (Double.isNaN(ofCell[k]) && !isMissing(cell) && !readByCaller.test(cell)) {
                refused.set(k);
            } else if (!lettered
                    && !Double.isNaN(ofCell[k])
                    && !withoutStatus(cell).equals(cell)) {
                lettered = true;
                findings.note("In column " + Text.quoted(table.header().get(column)) + ", status letters as in "
                        + Text.quoted(cell) + " were ignored.");
            }
        }
        int[] codes = table.coded(column).codes();
        double[] values = new double[codes.length];
        for (int row = 0; row < values.length; row++) {
            values[row] = ofCell[codes[row]];
            if (refused.get(codes[row])) {
                refuse(row, column, dashRemedy);
            }
        }
        return values;
    }

    private void refuse(int row, int column, String dashRemedy) {
        String cell = table.cell(row, column);
        if (isDash(cell)) {
            findings.problem(
                    table.problem(row, column, "a dash means zero in some tables and missing in others", dashRemedy),
                    "the source writes a dash for zero");
        } else if (ParsedNumber.of(withoutStatus(withoutPercent(cell))).marks() == AMBIGUOUS) {

            findings.problem(
                    table.problem(
                            row,
                            column,
                            Text.quoted(cell) + " could have a decimal mark or a thousands separator",
                            "Give --decimal point or --decimal comma"),
                    "the whole column is written one way");
        } else {
            findings.problem(
                    table.problem(
                            row,
                            column,
                            Text.quoted(cell) + " is not a number",
                            "Correct it, or leave the cell blank if it is missing"
                                    + (cell.matches("\\d+ ?[-\u2013] ?\\d+")
                                            ? "; a range of counts needs --suppressed, and its lower end first"
                                            : "")),
                    "");
        }
    }

    /** The decimal mark for the cells that leave it open, of which one is given; 0 if nothing settles it. */
    private int markOf(int column, boolean whole, String example) {
        if (chosenMark != 0) {
            return chosenMark;
        }
        int own = marksIn(column);
        if ((own & MARKS) != 0) {
            return (own & MARKS) == MARKS ? 0 : own & MARKS;
        }
        int mark = markFromElsewhere(column, whole, (own & UNMARKED) != 0, example.contains(".") ? POINT : COMMA);
        ParsedNumber parsed = ParsedNumber.of(withoutPercent(example));
        if (mark != 0 && (mark == COMMA || !example.contains(".") || whole)) {
            findings.note("In column " + Text.quoted(table.header().get(column)) + ", " + Text.quoted(example)
                    + " was read as " + Text.number(mark == POINT ? parsed.withPoint() : parsed.withComma())
                    + ". If that is wrong, give --decimal.");
        }
        return mark;
    }

    /** For a column whose only marks are these separators, each before three digits. */
    private int markFromElsewhere(int column, boolean whole, boolean hasUnmarked, int separator) {
        int ifThousands = MARKS - separator;
        int others = numericColumns.stream().mapToInt(this::marksIn).reduce(0, (a, b) -> a | b) & MARKS;
        int ofDelimiter = table.delimiter() == ';' ? COMMA : POINT;
        if (others == ifThousands || others == MARKS) {
            return others == MARKS ? 0 : others;
        }
        if (whole && others == 0 && ofDelimiter == ifThousands && isGrouped(column)) {
            return ifThousands;
        }
        // 487 beside 1.091 are not both people, unless the second is a thousand.
        if (whole && hasUnmarked) {
            return 0;
        }
        if (others == separator) {
            return separator;
        }
        return (separator == POINT && (ofDelimiter == POINT || !hasUnmarked))
                        || (separator == ofDelimiter && !hasUnmarked)
                ? separator
                : 0;
    }

    /** Whether the separators can be thousands: no large number lacks one, and not every cell ends in 000. */
    private boolean isGrouped(int column) {
        List<String> cells = table.coded(column).values();
        return cells.stream()
                        .map(ParsedNumber::of)
                        .noneMatch(cell -> cell.marks() == UNMARKED && cell.withPoint() >= 1000)
                && !cells.stream().filter(Numbers::isNumber).allMatch(cell -> cell.endsWith("000"));
    }

    private int marksIn(int column) {
        int marks = 0;
        for (String cell : table.coded(column).values()) {
            marks |= ParsedNumber.of(withoutStatus(withoutPercent(cell))).marks();
        }
        return marks;
    }

    private static String withoutStatus(String cell) {
        int end = cell.length();
        while (end > 0 && cell.length() - end < 4 && STATUS_LETTERS.indexOf(cell.charAt(end - 1)) >= 0) {
            end--;
        }
        return end > 1 && end < cell.length() && cell.charAt(end - 1) == ' ' ? cell.substring(0, end - 1) : cell;
    }

    private static String withoutPercent(String cell) {
        return cell.endsWith("%") ? Text.trimmed(cell.substring(0, cell.length() - 1)) : cell;
    }
}
