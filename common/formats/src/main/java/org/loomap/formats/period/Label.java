package org.loomap.formats.period;

import java.text.Normalizer;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What one label says by itself. Some forms can be settled only beside the other labels of their column.
 *
 * @param number the quarter, month or week; of an undecided date, its first number
 * @param day of an undecided date, its second number; of a week that names its first day, that from 1 for Monday
 * @param secondOfDay -1 without a time of day
 */
record Label(Form form, int year, int number, int day, int secondOfDay) {
    enum Form {
        YEAR,
        /** 2030/2031: a season or a financial year. */
        SPLIT_YEAR,
        QUARTER,
        MONTH,
        /** Jan-31: a month of 2031, unless it is a day of January. */
        SHORT_MONTH,
        WEEK,
        MMWR_WEEK,
        /** 2011-12: a month, a week or a split year. */
        YEAR_AND_NUMBER,
        DATE,
        /** 03/04/2031. */
        UNDECIDED_DATE,
        /** 03.04.2031, which is day first wherever that is possible. */
        DOTTED_DATE,
        NONE
    }

    private static final Label NONE = new Label(Form.NONE, 0, 0, 0, -1);
    private static final int LONGEST = 80;
    private static final int FIRST_YEAR = 1800;
    private static final int LAST_YEAR = 2299;
    /** As in POSIX, 68 is 2068 and 69 is 1969. */
    private static final int CENTURY_PIVOT = 69;

    private static final Pattern TIME = Pattern.compile(
            "(?:t|,? +)(\\d{1,2}):(\\d\\d)(?::(\\d\\d)(?:\\.\\d+)?)? ?([ap]m)? ?(?:z|utc|gmt|[+-]\\d\\d(?::?\\d\\d)?)?$");
    /** As XML writes a date. The day is the one that is written, in whatever zone. */
    private static final Pattern ZONED_DATE = Pattern.compile("^(\\d{4}-\\d\\d-\\d\\d)(?:z|[+-]\\d\\d:\\d\\d)$");

    private static final Pattern SEASON_AND_PART = Pattern.compile("(\\d{4})[-/](\\d\\d)-\\d\\d");
    /** As DHIS2 writes a week that does not begin on Monday: 2031SunW9. */
    private static final Pattern WEEK_FROM = Pattern.compile("(\\d{4})(wed|thu|fri|sat|sun)w(\\d\\d?)");

    private static final List<String> DAYS = List.of("mon", "tue", "wed", "thu", "fri", "sat", "sun");

    private static final Pattern TOKEN = Pattern.compile("[0-9]+|\\p{L}+");
    private static final Pattern ACCENT = Pattern.compile("\\p{M}");
    private static final Set<String> FILLERS = words("of de del st nd rd th year fy ending ended beginning starting"
            + " commencing mon tue wed thu fri sat sun monday tuesday wednesday thursday friday saturday sunday"
            + " 年 年第 年度 日 provisional partial and");
    private static final Set<String> WEEKS = words("w wk week kw woche sem semaine semana settimana uke vecka 週 周");
    private static final Set<String> MMWR_WEEKS = words("mmwr ew epi epiweek se");
    private static final Set<String> QUARTERS = words("q qtr quarter quartal t trim trimestre k");
    private static final Set<String> MONTHS = words("m month 月");

    static Label parse(String text) {
        if (text.length() > LONGEST || isPartOfASeason(text)) {
            return NONE;
        }
        String plain = ACCENT.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD))
                .replaceAll("")
                .toLowerCase(Locale.ROOT)
                .strip();
        Matcher clock = TIME.matcher(plain);
        int time = clock.find() ? secondOfDay(clock) : -1;
        plain = time < 0 ? ZONED_DATE.matcher(plain).replaceFirst("$1") : plain.substring(0, clock.start());
        plain = plain.endsWith(".0") ? plain.substring(0, plain.length() - 2) : plain;

        List<String> numbers = new ArrayList<>();
        List<String> words = new ArrayList<>();
        for (Matcher token = TOKEN.matcher(plain); token.find(); ) {
            String found = token.group();
            if (found.charAt(0) <= '9') {
                numbers.add(found);
            } else if (!FILLERS.contains(found)) {
                words.add(found);
            }
        }
        if (numbers.isEmpty() || numbers.stream().anyMatch(number -> number.length() > 8)) {
            return NONE;
        }
        Matcher week = WEEK_FROM.matcher(plain);
        Label label = week.matches()
                ? of(Form.WEEK, week.group(1), value(week.group(3)), DAYS.indexOf(week.group(2)) + 1)
                : of(unpacked(numbers), words, plain.indexOf('.') > 0);
        return label.year < FIRST_YEAR || label.year > LAST_YEAR || (time >= 0 && !label.isDate())
                ? NONE
                : new Label(label.form, label.year, label.number, label.day, time);
    }

    /** Such as 2030/31-07, which only looks like a date. */
    private static boolean isPartOfASeason(String text) {
        Matcher parts = SEASON_AND_PART.matcher(text);
        return parts.matches()
                && value(parts.group(2)) == (value(parts.group(1)) + 1) % 100
                && (text.charAt(4) == '/' || value(parts.group(2)) > 12);
    }

    boolean isDate() {
        return form == Form.DATE || isUndecided();
    }

    /** Null unless it is a week that names its first day. */
    @Nullable
    DayOfWeek weekStart() {
        return form == Form.WEEK && day > 0 ? DayOfWeek.of(day) : null;
    }

    boolean isUndecided() {
        return form == Form.UNDECIDED_DATE || form == Form.DOTTED_DATE;
    }

    /** Null if it is no date, or none that exists. */
    @Nullable
    LocalDate date(DateOrder order) {
        boolean swapped = isUndecided() && order != DateOrder.MDY;
        int month = swapped ? day : number;
        int dayOfMonth = swapped ? number : day;
        return isDate()
                        && month >= 1
                        && month <= 12
                        && YearMonth.of(year, month).isValidDay(dayOfMonth)
                ? LocalDate.of(year, month, dayOfMonth)
                : null;
    }

    private static int secondOfDay(Matcher clock) {
        int hour = value(clock.group(1));
        hour = clock.group(4) == null ? hour : hour % 12 + (clock.group(4).equals("pm") ? 12 : 0);
        return 3600 * hour + 60 * value(clock.group(2)) + (clock.group(3) == null ? 0 : value(clock.group(3)));
    }

    /** 203104 and 20310401 as their parts. */
    private static List<String> unpacked(List<String> numbers) {
        String only = numbers.get(0);
        if (numbers.size() > 1 || (only.length() != 6 && only.length() != 8)) {
            return numbers;
        }
        return only.length() == 6
                ? List.of(only.substring(0, 4), only.substring(4))
                : List.of(only.substring(0, 4), only.substring(4, 6), only.substring(6));
    }

    private static Label of(List<String> numbers, List<String> words, boolean dotted) {
        int month = words.stream().mapToInt(MonthNames::number).max().orElse(0);
        List<String> others =
                words.stream().filter(word -> MonthNames.number(word) == 0).toList();
        boolean onlyUnits = others.stream().allMatch(word -> WEEKS.contains(word) || MONTHS.contains(word));
        if (month > 0) {
            return onlyUnits && others.size() == words.size() - 1 ? withMonthName(numbers, month) : NONE;
        }
        return switch (numbers.size()) {
            case 1 -> words.isEmpty() && isYear(numbers.get(0)) ? of(Form.YEAR, numbers.get(0), 0, 0) : NONE;
            case 2 -> yearAndPart(numbers.get(0), numbers.get(1), words);
            case 3 -> onlyUnits && !words.contains("w") ? numericDate(numbers, dotted) : NONE;
            default -> NONE;
        };
    }

    private static Label withMonthName(List<String> numbers, int month) {
        String first = numbers.get(0);
        if (numbers.size() == 1) {
            return of(isYear(first) ? Form.MONTH : Form.SHORT_MONTH, first, month, 0);
        }
        if (numbers.size() > 2) {
            return NONE;
        }
        return isYear(first)
                ? of(Form.DATE, first, month, value(numbers.get(1)))
                : of(Form.DATE, numbers.get(1), month, value(first));
    }

    private static Label yearAndPart(String first, String second, List<String> words) {
        if (isYear(first) && isYear(second)) {
            return words.isEmpty() && value(second) == value(first) + 1 ? of(Form.SPLIT_YEAR, first, 0, 0) : NONE;
        }
        String year = isYear(first) ? first : second;
        String part = isYear(first) ? second : first;
        return isYear(year) && part.length() <= 2 ? of(unit(words, part), year, value(part), 0) : NONE;
    }

    private static Form unit(List<String> words, String part) {
        if (words.isEmpty()) {
            return Form.YEAR_AND_NUMBER;
        }
        // 2031-S01 is a French week, but 2031-S1 is Eurostat's half-year.
        if (WEEKS.containsAll(words) || (words.equals(List.of("s")) && (part.length() == 2 || value(part) > 2))) {
            return Form.WEEK;
        }
        if (words.stream().allMatch(word -> WEEKS.contains(word) || MMWR_WEEKS.contains(word))) {
            return Form.MMWR_WEEK;
        }
        return QUARTERS.containsAll(words) ? Form.QUARTER : MONTHS.containsAll(words) ? Form.MONTH : Form.NONE;
    }

    private static Label numericDate(List<String> numbers, boolean dotted) {
        if (isYear(numbers.get(0))) {
            return numbers.get(1).length() > 2 || numbers.get(2).length() > 2
                    ? NONE
                    : of(Form.DATE, numbers.get(0), value(numbers.get(1)), value(numbers.get(2)));
        }
        Form form = dotted ? Form.DOTTED_DATE : Form.UNDECIDED_DATE;
        return of(form, numbers.get(2), value(numbers.get(0)), value(numbers.get(1)));
    }

    private static Label of(Form form, String year, int number, int day) {
        int century = year.length() != 2 ? 0 : value(year) < CENTURY_PIVOT ? 2000 : 1900;
        return new Label(form, century + value(year), number, day, -1);
    }

    private static boolean isYear(String digits) {
        return digits.length() == 4;
    }

    private static int value(String digits) {
        return Integer.parseInt(digits);
    }

    private static Set<String> words(String list) {
        return Set.of(list.split(" "));
    }
}
