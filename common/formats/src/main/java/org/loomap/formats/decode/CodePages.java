package org.loomap.formats.decode;

import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.Text;

/** The encodings that Windows, dBASE and GIS programs mean by their numbers and names. */
public final class CodePages {
    private static final Pattern ISO = Pattern.compile("(?:iso)?[-_ ]?8859[-_ ]?(\\d{1,2})");
    private static final Pattern NUMBERED = Pattern.compile("(?:ansi|oem|cp|windows|win|ms)?[-_ ]?(\\d{3,5})");

    /** Java takes the first three numbers for IBM's code pages, which differ from Microsoft's. */
    private static final Map<Integer, String> NAMES = Map.ofEntries(
            Map.entry(932, "windows-31j"),
            Map.entry(949, "x-windows-949"),
            Map.entry(950, "x-windows-950"),
            Map.entry(874, "x-windows-874"),
            Map.entry(936, "GBK"),
            Map.entry(10000, "x-MacRoman"),
            Map.entry(10007, "x-MacCyrillic"),
            Map.entry(10029, "x-MacCentralEurope"),
            Map.entry(20866, "KOI8-R"),
            Map.entry(54936, "GB18030"),
            Map.entry(65001, "UTF-8"));

    /** Windows numbers the parts of ISO 8859 from here. */
    private static final int ISO_BASE = 28590;

    private CodePages() {}

    /** As a .cpg file or a user names it, such as 932, OEM 866, 8859-2 or Big5; null if it is unknown. */
    public static @Nullable Charset named(String given) {
        String name = Text.trimmed(given).toLowerCase(Locale.ROOT);
        Matcher iso = ISO.matcher(name);
        if (iso.matches()) {
            return supported("ISO-8859-" + iso.group(1));
        }
        Matcher numbered = NUMBERED.matcher(name);
        return numbered.matches() ? numbered(Integer.parseInt(numbered.group(1))) : supported(name.replace(' ', '-'));
    }

    /** Of the language driver in a dBASE header; null where it names none, or only that of the computer that reads it. */
    public static @Nullable Charset ofLanguageDriver(int driver) {
        int codePage = switch (driver) {
            case 1, 9, 11, 13, 15, 17, 21, 24, 25, 27 -> 437;
            case 2, 10, 14, 16, 18, 20, 22, 26, 29, 37, 55 -> 850;
            case 3, 88, 89 -> 1252;
            case 4 -> 10000;
            case 8, 23, 102 -> 865;
            case 19, 123 -> 932;
            case 28, 108 -> 863;
            case 31, 34, 35, 64, 100, 135 -> 852;
            case 36 -> 860;
            case 38, 101 -> 866;
            case 77, 122 -> 936;
            case 78, 121 -> 949;
            case 79, 120 -> 950;
            case 80, 124 -> 874;
            case 103 -> 861;
            case 106, 134 -> 737;
            case 107, 136 -> 857;
            case 125 -> 1255;
            case 126 -> 1256;
            case 150 -> 10007;
            case 151 -> 10029;
            case 200 -> 1250;
            case 201 -> 1251;
            case 202 -> 1254;
            case 203 -> 1253;
            case 204 -> 1257;
            default -> 0;
        };
        return codePage == 0 ? null : numbered(codePage);
    }

    private static @Nullable Charset numbered(int number) {
        boolean iso = number > ISO_BASE && number <= ISO_BASE + 16;
        return supported(iso ? "ISO-8859-" + (number - ISO_BASE) : NAMES.getOrDefault(number, "cp" + number));
    }

    private static @Nullable Charset supported(String name) {
        return name.matches("[A-Za-z][\\w.:+-]*") && Charset.isSupported(name) ? Charset.forName(name) : null;
    }
}
