package org.loomap.formats.period;

import java.util.List;

/** Months in English, German, French, Spanish, Portuguese, Italian and Dutch, in lower case and without accents. */
final class MonthNames {
    private static final int SHORTEST = 3;
    private static final List<String> NAMES = List.of(
            "january januar janner janvier enero janeiro gennaio januari",
            "february februar fevrier febrero fevereiro febbraio februari",
            "march marz maerz mrz mars marzo marco maart mrt",
            "april avril abril aprile",
            "may mai mayo maio maggio mei",
            "june juni juin junio junho giugno",
            "july juli juillet julio julho luglio",
            "august aout agosto augustus",
            "september septembre septiembre setiembre setembro settembre",
            "october oktober octobre octubre outubro ottobre",
            "november novembre noviembre novembro",
            "december dezember decembre diciembre dezembro dicembre");

    private MonthNames() {}

    /** From 1 to 12 for a name or its beginning; 0 if it is that of no month, or of two. */
    static int number(String word) {
        int found = 0;
        for (int month = 1; month <= NAMES.size() && word.length() >= SHORTEST; month++) {
            if ((" " + NAMES.get(month - 1)).contains(" " + word)) {
                if (found != 0) {
                    return 0;
                }
                found = month;
            }
        }
        return found;
    }
}
