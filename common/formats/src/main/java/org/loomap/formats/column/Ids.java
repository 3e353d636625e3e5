package org.loomap.formats.column;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.loomap.formats.Spelling;
import org.loomap.formats.table.Numbers;

/** Finds areas by id: exactly if possible, else as a spreadsheet or a typist may have changed it, if that is unambiguous. */
public final class Ids {
    private static final int AMBIGUOUS = -1;

    private final Map<String, Integer> exact = new HashMap<>();
    private final Map<String, Integer> loose = new HashMap<>();

    public Ids(List<String> ids) {
        for (int k = 0; k < ids.size(); k++) {
            if (exact.putIfAbsent(ids.get(k), k) == null) {
                loose.merge(Spelling.loose(ids.get(k)), k, (first, second) -> AMBIGUOUS);
            }
        }
    }

    /** The id's index, or -1. */
    public int find(String id) {
        Integer index = exact.get(id);
        return index != null ? index : loose.getOrDefault(Spelling.loose(id), -1);
    }

    /** For each of some distinct ids its index here, or -1. No index is given twice, and an exact match comes first. */
    public int[] findEach(List<String> others) {
        int[] found = others.stream().mapToInt(this::find).toArray();
        Map<Integer, Integer> claims = new HashMap<>();
        for (int index : found) {
            claims.merge(index, 1, Integer::sum);
        }
        for (int k = 0; k < found.length; k++) {
            if (claims.getOrDefault(found[k], 0) > 1 && !exact.containsKey(others.get(k))) {
                found[k] = -1;
            }
        }
        return found;
    }

    /** Of two spellings of one id, the one that a spreadsheet has not changed; else the table's. */
    public static String intact(String inTable, String onMap) {
        String table = Spelling.digits(inTable);
        String map = Spelling.digits(onMap);
        if (table.isEmpty() || map.isEmpty() || inTable.equals(onMap)) {
            return inTable;
        }
        return map.length() > table.length() ? map : table;
    }

    /** The id as a small whole number, or -1. */
    public static int number(String id) {
        String form = Spelling.loose(id);
        return isDigits(form) && form.length() < 9 ? Integer.parseInt(form) : -1;
    }

    /** Whole numbers by value and then other ids as text, so that lost zeros or another case do not change the order. */
    public static String sortKey(String id) {
        String form = Spelling.loose(id);
        return (isDigits(form) ? "0" + (char) form.length() : "1") + form + '\0' + id;
    }

    /** Whether the ids may be no more than positions among this many rows. */
    public static boolean areRowNumbers(Collection<String> ids, int rows) {
        for (String id : ids) {
            if (number(id) < 0 || number(id) > rows) {
                return false;
            }
        }
        return true;
    }

    /** Whether a cell is a number with a fraction, and so hardly an id. */
    public static boolean isMeasure(String cell) {
        return (cell.contains(".") || cell.contains(","))
                && Spelling.digits(cell).isEmpty()
                && Numbers.isNumber(cell);
    }

    private static boolean isDigits(String form) {
        return !form.isEmpty() && Spelling.digits(form).equals(form);
    }
}
