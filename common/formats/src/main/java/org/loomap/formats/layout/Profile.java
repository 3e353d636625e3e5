package org.loomap.formats.layout;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.Spelling;
import org.loomap.formats.Text;
import org.loomap.formats.column.Heading;
import org.loomap.formats.column.Suppression;
import org.loomap.formats.column.TotalLabels;
import org.loomap.formats.reshape.PeriodColumn;
import org.loomap.formats.table.Column;
import org.loomap.formats.table.ColumnRole;
import org.loomap.formats.table.Numbers;
import org.loomap.formats.table.Table;

/** What one column holds, judged by its heading and by a sample of its rows. */
final class Profile {
    private static final Pattern SEX_OR_AGE = Pattern.compile(
            "(?iu)[mfwhk]|(fe)?males?|(wo)?men|m\\p{L}nnlich|weiblich|hommes?|femmes?|hombres?|mujer(es)?|mas[ck]\\p{L}*"
                    + "|fem\\p{L}*|(\\p{L}{0,5}[ ._]?)?(\\d{1,2} ?(-|–|to|a|bis) ?\\p{L}?\\d{1,3}|\\d{2} ?\\+|[<>]=? ?\\d{1,2})\\D*");
    private static final Pattern PART = Pattern.compile("(\\p{L}{0,9})[ .]?(\\d\\d?)");
    private static final int PARSED = 60;

    final int column;
    final String title;
    final Column sample;
    /** The sample's distinct values, but for those that are missing or say "total". */
    final List<String> values;
    /** By row of the sample; NaN where there is none. */
    final double[] numbers;

    final boolean numeric;
    final boolean whole;
    /** Whether no two rows have the same value. */
    final boolean unique;
    /** Whether it numbers the rows. */
    final boolean serial;
    /** Whether its values are periods by themselves, such as dates or years. */
    final boolean dated;

    /** Whether its heading is a usual one for counts. A letter is, unless other letters head other columns. */
    final boolean usual;

    private final Set<Heading> hints;
    private final DoubleSummaryStatistics range;

    Profile(Table rows, int column, AnalysisOptions options) {
        this.column = column;
        title = rows.header().get(column);
        hints = Heading.of(title);
        sample = rows.coded(column);
        usual = ColumnRole.OBSERVED.recognises(title)
                && (title.length() > 1
                        || rows.header().stream()
                                .filter(other -> other.matches("(?i)[a-df-mp-xz]"))
                                .findAny()
                                .isEmpty());
        values = sample.values().stream()
                .filter(cell -> !Numbers.isMissing(cell) && !Numbers.isDash(cell) && !TotalLabels.isTotal(cell))
                .toList();
        numeric = mostly(cell -> Numbers.mayBeCount(cell) || Suppression.isBetween(cell))
                && values.stream().anyMatch(Numbers::mayBeCount);
        numbers = numeric
                ? numbers(rows, column, options)
                : DoubleStream.generate(() -> Double.NaN).limit(rows.size()).toArray();
        range = Arrays.stream(numbers).filter(Double::isFinite).summaryStatistics();
        whole = numeric && share(number -> number != Math.rint(number)) == 0 && share(number -> number < 0) < 0.2;
        unique = values.size() > 2 && values.size() == rows.size();
        dated = !counts() && (numeric ? holdsNumberedPeriods() : mostly(PeriodColumn::isPeriod));
        serial = unique && !dated && !counts() && !is(Heading.PLACE) && numbersTheRows();
    }

    static double[] numbers(Table rows, int column, AnalysisOptions options) {
        return new Numbers(rows, List.of(column), options, new Findings()).column(column, true, cell -> true);
    }

    boolean is(Heading... any) {
        return Arrays.stream(any).anyMatch(hints::contains);
    }

    boolean varies() {
        return sample.values().size() > 1;
    }

    /** Whether its heading says that it counts cases. */
    boolean counts() {
        return numeric
                && !is(Heading.RATE, Heading.SIZE, Heading.CODE)
                && (is(Heading.CASES, Heading.OUTCOMES)
                        || usual
                        || (is(Heading.NUMBER) && !is(Heading.GROUP, Heading.PLACE) && !namesTime()));
    }

    /** Whether its heading leaves open what its numbers are. */
    boolean anonymous() {
        return !counts()
                && !is(
                        Heading.SIZE,
                        Heading.TRIALS,
                        Heading.RATE,
                        Heading.CODE,
                        Heading.PLACE,
                        Heading.LEVEL,
                        Heading.GROUP,
                        Heading.BIRTH);
    }

    boolean isComplete() {
        return sample.values().size() == values.size();
    }

    boolean holdsYears() {
        return dated && (numeric ? most() < 10_000 : mostly(cell -> PeriodColumn.seasonStart(cell) > 0));
    }

    /** Weeks, months or quarters without their year, where a heading or the labels say so. */
    boolean holdsParts() {
        return !dated
                && (numeric
                        ? mayHoldParts()
                                && (is(Heading.PART)
                                        ? anonymous()
                                                && Arrays.stream(numbers)
                                                                .filter(Double::isNaN)
                                                                .count()
                                                        < 0.05 * numbers.length
                                        : anonymous() && turnsTheYear())
                        : mostly(Profile::isPart));
    }

    /** Whether it numbers something, in the way of a table's dimension: without a gap, and each about equally often. */
    boolean isIndex() {
        return whole && isEven() && gaps() <= (sample.values().size() < sample.size() ? 1 : 0);
    }

    /** Whether it has several values, each about equally often. */
    boolean isEven() {
        IntSummaryStatistics often = Arrays.stream(Rows.sizes(sample)).summaryStatistics();
        return varies() && often.getMax() <= 1.3 * often.getMin();
    }

    private boolean turnsTheYear() {
        return least() == 1 && most() >= 52 && values.size() >= 6 && gaps() <= 1 && (!unique || gaps() == 1);
    }

    private long gaps() {
        double[] sorted = Arrays.stream(numbers)
                .filter(Double::isFinite)
                .distinct()
                .sorted()
                .toArray();
        return IntStream.range(1, sorted.length)
                .filter(k -> sorted[k] > sorted[k - 1] + 1)
                .count();
    }

    boolean mayHoldParts() {
        return whole && least() >= 1 && most() <= 53;
    }

    static boolean isPart(String label) {
        Matcher numbered = PART.matcher(label);
        return numbered.matches()
                ? numbered.group(1).matches("(?i)[wq]|wk|se|sem")
                        || Heading.of(numbered.group(1)).contains(Heading.PART)
                : label.matches("\\p{L}{3,}\\.?") && PeriodColumn.isPeriod("1 " + label + " 2000");
    }

    /** Sexes or ages. */
    boolean holdsGroups() {
        return is(Heading.GROUP)
                || (!numeric
                        && 2
                                        * values.stream()
                                                .limit(PARSED)
                                                .filter(SEX_OR_AGE.asMatchPredicate())
                                                .count()
                                > Math.min(PARSED, values.size()));
    }

    /** Digits that nobody would add up: with leading zeros, or long and all of one length. */
    boolean holdsCodes() {
        return whole
                && (values.stream().anyMatch(cell -> cell.matches("0\\d+"))
                        || (least() >= 1000
                                && values.stream()
                                        .allMatch(cell -> Spelling.digits(cell).equals(cell))
                                && values.stream()
                                                .map(String::length)
                                                .distinct()
                                                .count()
                                        == 1));
    }

    double least() {
        return range.getMin();
    }

    double most() {
        return range.getMax();
    }

    double mean() {
        return range.getAverage();
    }

    /** Among the rows that have a number. */
    double share(DoublePredicate test) {
        long passing =
                Arrays.stream(numbers).filter(Double::isFinite).filter(test).count();
        return (double) passing / (double) Math.max(1, range.getCount());
    }

    @Override
    public String toString() {
        return quoted();
    }

    String quoted() {
        return Text.quoted(title);
    }

    private boolean namesTime() {
        return is(Heading.YEAR, Heading.PART, Heading.DAY)
                && (title.matches("(?is).*n(um|b).*") || isIndex())
                && !title.matches("(?is).*\\b(of|de|mean)\\b.*");
    }

    /** Counts and codes can look like years too, but are not packed so closely. */
    private boolean holdsNumberedPeriods() {
        if (!whole
                || is(Heading.SIZE, Heading.PLACE)
                || !mostly(cell -> PeriodColumn.isPeriod(PeriodColumn.ungrouped(cell)))) {
            return false;
        }
        double unit = Math.pow(10, Math.floor(Math.log10(most())) - 3);
        return ColumnRole.PERIOD.recognises(title)
                || is(Heading.YEAR, Heading.PART)
                || (least() >= 1900 * unit && most() < 2100 * unit && most() - least() <= 1.5 * unit * values.size());
    }

    /** Counts as close together as these would have ties. */
    private boolean numbersTheRows() {
        if (!whole) {
            return !numeric && is(Heading.CODE) && !ColumnRole.ID.recognises(title);
        }
        double rows = numbers.length;
        return most() - least() < Math.max(rows, rows * rows / 20)
                || (rows >= 20 && IntStream.range(1, numbers.length).allMatch(k -> numbers[k] > numbers[k - 1]))
                || (rows >= 20 && (is(Heading.CODE) || holdsCodes()) && !is(Heading.SIZE));
    }

    /** Of some rows that have a value, so that one mistyped cell among two years counts for little. */
    private boolean mostly(Predicate<String> test) {
        int[] rows = IntStream.range(0, sample.size())
                .filter(sample.where(Set.copyOf(values)::contains))
                .toArray();
        int step = 1 + 2 * (rows.length / PARSED / 2);
        return IntStream.iterate(0, k -> k < rows.length, k -> k + step)
                        .map(k -> test.test(sample.get(rows[k])) ? 1 : 0)
                        .average()
                        .orElse(0)
                > 0.75;
    }
}
