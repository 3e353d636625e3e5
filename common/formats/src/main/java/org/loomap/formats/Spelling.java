package org.loomap.formats;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What spreadsheets, R and typists do to an id. */
public final class Spelling {
    private Spelling() {}

    /** One form for 01001, 1001, 1001.0 and '01001, for 100000 and R's 1e+05, and for text in any case. */
    public static String loose(String id) {
        String digits = digits(id);
        if (digits.isEmpty()) {
            return Normalizer.normalize(id, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        }
        int first = 0;
        while (first < digits.length() - 1 && digits.charAt(first) == '0') {
            first++;
        }
        return digits.substring(first);
    }

    /** The digits of an id that is a whole number, with its leading zeros; else "". */
    public static String digits(String id) {
        if (id.contains("e+") && id.matches("[1-9](\\.\\d{1,4})?e\\+(0[5-9]|1\\d)")) {
            return new BigDecimal(id).toPlainString();
        }
        int end = id.length();
        while (end > 0 && id.charAt(end - 1) == '0') {
            end--;
        }
        // Three zeros may be a group of thousands.
        int zeros = id.length() - end;
        boolean pointZero = end > 1 && zeros > 0 && zeros != 3 && ".,".indexOf(id.charAt(end - 1)) >= 0;
        String digits = id.substring(id.startsWith("'") ? 1 : 0, pointZero ? end - 1 : id.length());
        for (int k = 0; k < digits.length(); k++) {
            if (digits.charAt(k) < '0' || digits.charAt(k) > '9') {
                return "";
            }
        }
        return digits;
    }

    /** Warns of distinct ids that have one loose form. */
    public static void warnOfLookAlikes(String file, List<String> ids, Findings findings) {
        Map<String, String> seen = new HashMap<>();
        List<String> pairs = new ArrayList<>();
        for (String id : ids) {
            String earlier = seen.putIfAbsent(loose(id), id);
            if (earlier != null) {
                pairs.add(earlier + " and " + id);
            }
        }
        if (!pairs.isEmpty()) {
            findings.warn(
                    "ids_look_alike",
                    "Some ids in " + file + " look alike but were taken as different areas: " + Text.first(3, pairs)
                            + ". If they are the same, spell them the same.");
        }
    }
}
