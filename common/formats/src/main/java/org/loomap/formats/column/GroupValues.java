package org.loomap.formats.column;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.loomap.engine.counts.Span;
import org.loomap.formats.table.Numbers;

/**
 * The values of a column of {@code --within}. Each follows from its cell and the header alone, so that no later row can
 * change an earlier one's, and a value that is read again stays as it is.
 */
public final class GroupValues {
    /** Where each band of ages starts. */
    private static final int[] BANDS = {0, 1, 5, 10, 15, 20, 25, 35, 45, 55, 65, 75, 85};

    /** Higher numbers, such as 999, are codes for an unknown age. */
    private static final int OLDEST = 120;

    private static final Set<String> AGE = words("age ages ageyears ageyrs ageinyears agegroup agegrp ageband alter"
            + " altersgruppe edad idade eta et\u00e0 \u00e2ge leeftijd alder \u00e5lder wiek");
    private static final Set<String> OTHER_UNITS = words("month months mo mos monate meses week weeks wks day days");
    private static final Set<String> GROUPED = words("group groups grp gp band cat category class range code agegroup"
            + " agegrp ageband altersgruppe gruppe grupo groupe classe");
    private static final Set<String> UNKNOWN = Set.of(
            "?",
            "unk",
            "not known",
            "not stated",
            "not specified",
            "not reported",
            "unspecified",
            "pending",
            "unbekannt",
            "inconnu",
            "desconocido",
            "ignorado",
            "onbekend");
    private static final Pattern ONE_AGE =
            Pattern.compile("(-?\\d{1,4})(?:[.,]\\d+)? ?(?:y|yrs?|years?|(m|mos?|months?)|(w|wks?|weeks?)|(d|days?))?");

    private GroupValues() {}

    /** From a cell to its value, which is empty if it is unknown. Ages in years become their bands. */
    public static UnaryOperator<String> under(String header) {
        boolean banded = isBanded(header);
        return cell -> {
            String lower = cell.toLowerCase(Locale.ROOT);
            Matcher age = ONE_AGE.matcher(lower);
            if (banded && age.matches()) {
                int perYear = age.group(2) != null ? 12 : age.group(3) != null ? 52 : age.group(4) != null ? 365 : 1;
                return band(Math.floorDiv(Integer.parseInt(age.group(1)), perYear));
            }
            return isUnknown(cell) ? "" : cell;
        };
    }

    /** Whether a cell is blank, or says that its value is not known. */
    public static boolean isUnknown(String cell) {
        String lower = cell.toLowerCase(Locale.ROOT);
        // These would be missing as counts, but are an age and an answer.
        boolean missing = Numbers.isMissing(cell) && Span.of(cell) == null && !lower.equals("none");
        return missing || Numbers.isDash(cell) || UNKNOWN.contains(lower);
    }

    /** Whether the header says that its numbers and ranges are years of age. */
    public static boolean isAge(String header) {
        return !Collections.disjoint(AGE, parts(header)) && Collections.disjoint(OTHER_UNITS, parts(header));
    }

    /** Under 'age group', a number is a group's code and no age. */
    public static boolean isBanded(String header) {
        return isAge(header) && Collections.disjoint(GROUPED, parts(header));
    }

    private static String band(int age) {
        if (age < 0 || age > OLDEST) {
            return "";
        }
        int found = Arrays.binarySearch(BANDS, age);
        int band = found >= 0 ? found : -found - 2;
        return band == 0 ? "<1" : BANDS[band] + (band == BANDS.length - 1 ? "+" : "-" + (BANDS[band + 1] - 1));
    }

    private static List<String> parts(String header) {
        return Arrays.stream(header.split("\\P{L}+|(?<=\\p{Ll})(?=\\p{Lu})", -1))
                .map(part -> part.toLowerCase(Locale.ROOT))
                .toList();
    }

    private static Set<String> words(String text) {
        return Set.of(text.split(" ", -1));
    }
}
