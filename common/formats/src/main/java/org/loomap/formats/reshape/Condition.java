package org.loomap.formats.reshape;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.InputException;
import org.loomap.formats.Option;
import org.loomap.formats.Spelling;
import org.loomap.formats.Text;
import org.loomap.formats.column.IdForms;
import org.loomap.formats.table.Table;

/**
 * One {@code --where}: a column, and the values that a row must or must not have in it.
 *
 * @param values as they were typed, with commas between them
 */
public record Condition(String column, boolean keeps, String values) {
    public static List<Condition> all(AnalysisOptions options) {
        return options.list(Option.WHERE).stream().map(Condition::parse).toList();
    }

    /** Whether any is on the column of case ids, and so quotes some. */
    public static boolean nameCases(AnalysisOptions options) {
        return all(options).stream().anyMatch(condition -> condition.namesCases(options));
    }

    /** Options that may be passed on: without the column of case ids, or a condition that names any of them. */
    public static AnalysisOptions withoutCaseIds(AnalysisOptions options) {
        List<String> kept = options.list(Option.WHERE).stream()
                .filter(text -> !parse(text).namesCases(options))
                .toList();
        return options.with(Option.CASE_ID, null).with(Option.WHERE, kept.isEmpty() ? null : kept);
    }

    boolean namesCases(AnalysisOptions options) {
        return options.has(Option.CASE_ID)
                && Table.plain(column).equals(Table.plain(options.textOrDefault(Option.CASE_ID)));
    }

    public static Condition keeping(String column, String value) {
        return new Condition(column, true, value);
    }

    public static Condition without(String column, Collection<String> values) {
        return new Condition(column, false, String.join(",", values));
    }

    /** As the option's value. */
    public String text() {
        return column + (keeps ? "=" : "!=") + values;
    }

    /** As it is typed in a shell. */
    public String quoted() {
        return Text.shellWord(text());
    }

    public String asFlag() {
        return Option.WHERE.flag() + " " + quoted();
    }

    /** Whether one of these cells meets it. */
    public Predicate<String> among(List<String> cells) {
        Set<String> named = new HashSet<>();
        wanted(cells).forEach(value -> named.addAll(matching(value, cells)));
        return cell -> named.contains(cell) == keeps;
    }

    /** The values that none of these cells has. */
    List<String> absentFrom(List<String> cells) {
        return wanted(cells).stream()
                .filter(value -> matching(value, cells).isEmpty())
                .toList();
    }

    private static Condition parse(String text) {
        int sign = text.indexOf('=');
        boolean keeps = sign < 1 || text.charAt(sign - 1) != '!';
        String column = sign < 0 ? "" : Text.trimmed(text.substring(0, keeps ? sign : sign - 1));
        if (column.isEmpty()) {
            throw InputException.usage(
                    "--where cannot be " + Text.quoted(text),
                    "Give COL=A,B to keep rows, or COL!=A,B to leave them out");
        }
        return new Condition(column, keeps, text.substring(text.startsWith("==", sign) ? sign + 2 : sign + 1));
    }

    /** A comma parts two values, unless a cell has it, as 'Ash County, AL' does. */
    private List<String> wanted(List<String> cells) {
        List<String> pieces = List.of(values.split(",", -1));
        Set<String> withCommas = cells.stream()
                .filter(cell -> cell.contains(","))
                .map(Spelling::loose)
                .collect(Collectors.toSet());
        int mostPieces = withCommas.stream()
                .mapToInt(cell -> cell.split(",", -1).length)
                .max()
                .orElse(1);
        List<String> wanted = new ArrayList<>();
        int from = 0;
        while (from < pieces.size()) {
            int to = Math.min(pieces.size(), from + mostPieces);
            while (to > from + 1 && !withCommas.contains(Spelling.loose(joined(pieces, from, to)))) {
                to--;
            }
            wanted.add(joined(pieces, from, to));
            from = to;
        }
        return wanted;
    }

    private static String joined(List<String> pieces, int from, int to) {
        return Text.trimmed(String.join(",", pieces.subList(from, to)));
    }

    /** The cells that differ from it at most in case or leading zeros, or have it as their code. But 0 and 00 may be two codes. */
    private static List<String> matching(String value, List<String> cells) {
        if (!Spelling.digits(value).isEmpty() && cells.contains(value)) {
            return cells.stream()
                    .filter(cell -> Spelling.digits(cell).equals(Spelling.digits(value)))
                    .toList();
        }
        String loose = Spelling.loose(value);
        return cells.stream()
                .filter(cell ->
                        Spelling.loose(cell).equals(loose) || IdForms.code(cell).equals(value))
                .toList();
    }
}
