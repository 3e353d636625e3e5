package org.loomap.formats.column;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.loomap.formats.Spelling;

/** The words that mark a total. Left in, it would count cases twice. */
public final class TotalLabels {
    private static final Set<String> WORDS = Set.of(
            "total",
            "totals",
            "totale",
            "totaal",
            "totalt",
            "subtotal",
            "subtotals",
            "grandtotal",
            "gesamt",
            "insgesamt",
            "summe");
    private static final Set<String> LABELS = Set.of(
            "sum",
            "all",
            "overall",
            "statewide",
            "all areas",
            "all counties",
            "all districts",
            "all regions",
            "ensemble",
            "razem",
            "celkem",
            "toplam",
            "\u0432\u0441\u0435\u0433\u043e",
            "\u0438\u0442\u043e\u0433\u043e", // Russian
            "\u5408\u8a08",
            "\u7dcf\u6570",
            "\u5408\u8ba1",
            "\u603b\u8ba1",
            "\u7e3d\u8a08",
            "\ud569\uacc4"); // Japanese, Chinese, Korean
    private static final Pattern STRATUM =
            Pattern.compile("all (ages|races|sexes|persons|causes).*|both( .*)?|persons");

    private TotalLabels() {}

    public static boolean isTotal(String label) {
        // SUM and ALL are codes of Summit and Allegheny.
        if (label.isEmpty() || !Character.isLetter(label.charAt(0)) || label.equals("SUM") || label.equals("ALL")) {
            return false;
        }
        String lower = label.toLowerCase(Locale.ROOT)
                .replace(":", "")
                .replace('-', ' ')
                .strip();
        int space = lower.indexOf(' ');
        return LABELS.contains(lower)
                || WORDS.contains(space < 0 ? lower : lower.substring(0, space))
                || WORDS.contains(lower.substring(lower.lastIndexOf(' ') + 1));
    }

    /** Also such as 'All ages' and 'Both sexes'. */
    public static boolean isTotalStratum(String label) {
        String loose = Spelling.loose(label);
        return isTotal(loose) || STRATUM.matcher(loose).matches();
    }
}
