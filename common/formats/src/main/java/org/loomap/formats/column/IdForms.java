package org.loomap.formats.column;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.loomap.formats.Spelling;
import org.loomap.formats.Text;

/** Ids that another file knows in another form: the code or the name of '355030 São Paulo', or with a check digit. */
public final class IdForms {
    private static final Pattern CODE_FIRST = Pattern.compile("([A-Z]{0,3}\\d[0-9A-Z]*)(?: ?[-\u2013:] ?| +)(\\D.*)");
    private static final Pattern CODE_LAST = Pattern.compile("(.*\\S) ?[(\\[]([A-Z]{0,3}\\d[0-9A-Z]{2,})[)\\]]");
    /** Brazil's statistics office adds a seventh digit, as a check, to the six that its health ministry uses. */
    private static final int SHORT_CODE = 6;

    private static final int LEAST_MATCHES = 3;

    private IdForms() {}

    /** The code of a cell that holds a code and a name; else the cell. */
    public static String code(String cell) {
        return part(cell, 1, 2);
    }

    /** The name of a cell that holds a code and a name; else the cell. */
    public static String name(String cell) {
        return part(cell, 2, 1);
    }

    /**
     * What each id becomes in the one form that the other file knows best; nothing if it knows them as they are.
     *
     * @param known the other file's ids, in their loose forms
     */
    public static Map<String, String> knownAs(List<String> ids, Set<String> known) {
        long asGiven = known.isEmpty()
                ? 0
                : ids.stream().map(Spelling::loose).filter(known::contains).count();
        if (known.isEmpty() || 2 * asGiven > ids.size()) {
            return Map.of();
        }
        Map<String, String> longer = new HashMap<>();
        known.stream()
                .filter(id -> isDigits(id, SHORT_CODE + 1))
                .forEach(id -> longer.merge(id.substring(0, SHORT_CODE), id, (first, second) -> ""));
        List<UnaryOperator<String>> forms = new ArrayList<>(List.of(
                IdForms::code,
                id -> longer.getOrDefault(Spelling.loose(code(id)), ""),
                id -> isDigits(code(id), SHORT_CODE + 1) ? code(id).substring(0, SHORT_CODE) : ""));
        // Small numbers match any column of row numbers, so then the names are the better guide.
        boolean numbered = Ids.areRowNumbers(ids.stream().map(IdForms::code).toList(), ids.size());
        forms.add(numbered ? 0 : forms.size(), IdForms::name);
        Map<String, String> best = Map.of();
        for (UnaryOperator<String> form : forms) {
            Map<String, String> matched = new LinkedHashMap<>();
            for (String id : ids) {
                String other = form.apply(id);
                if (!other.isEmpty() && known.contains(Spelling.loose(other))) {
                    matched.put(id, other);
                }
            }
            best = matched.size() > best.size() ? matched : best;
        }
        return best.size() > 2 * asGiven && best.size() >= Math.min(LEAST_MATCHES, ids.size()) ? best : Map.of();
    }

    /** How many of the ids the other file knows, as they are or in another form. */
    public static long countKnown(List<String> ids, Set<String> known) {
        return Math.max(
                knownAs(ids, known).size(),
                ids.stream()
                        .filter(id -> !id.isEmpty() && known.contains(Spelling.loose(id)))
                        .count());
    }

    /** For each id that has several spellings, such as 01001 and 1001.0, the one that a spreadsheet has changed least. */
    public static Map<String, String> oneSpelling(List<String> ids) {
        Map<String, String> intact = new HashMap<>();
        ids.forEach(id -> intact.merge(Spelling.loose(id), id, Ids::intact));
        Map<String, String> changes = new LinkedHashMap<>();
        for (String id : intact.size() < ids.size() ? ids : List.<String>of()) {
            changes.put(id, intact.getOrDefault(Spelling.loose(id), id));
            changes.remove(id, id);
        }
        return changes;
    }

    private static String part(String cell, int ofCodeFirst, int ofCodeLast) {
        Matcher first = CODE_FIRST.matcher(cell);
        if (first.matches()) {
            return Text.trimmed(first.group(ofCodeFirst));
        }
        Matcher last = CODE_LAST.matcher(cell);
        return last.matches() ? last.group(ofCodeLast) : cell;
    }

    private static boolean isDigits(String id, int length) {
        return id.length() == length && Spelling.digits(id).equals(id);
    }
}
