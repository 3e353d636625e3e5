package org.loomap.engine.counts;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The whole numbers that a value such as {@code 7}, {@code 5-14}, {@code A05..A14}, {@code <5} or {@code 65+} stands for.
 *
 * @param last infinite for one that is open above
 */
public record Span(double first, double last) {
    private static final Pattern NUMBER = Pattern.compile("\\d{1,6}");
    private static final Pattern RANGE = Pattern.compile(
            "\\D{0,8}?(\\d{1,6}) ?\\p{L}{0,6}? ?(?:[-\u2013\u2014_,]|\\.\\.|to|bis|a|\u00e0) ?(<|under |unter )? ?a?(\\d{1,6})(\\)?)\\D{0,16}");
    private static final Pattern BELOW = Pattern.compile(
            "\\D{0,8}?(?:(<=|\u2264|up to)|<|under|below|less than|unter|menor(?:es)? de|moins de) ?(\\d{1,6})\\D{0,16}");
    private static final Pattern ABOVE =
            Pattern.compile("\\D{0,8}?(?:>=|\u2265|ab|(>|over|above|\u00fcber)) ?(\\d{1,6})\\D{0,16}");
    private static final Pattern AND_ABOVE = Pattern.compile(
            "\\D{0,8}(\\d{1,6})\\D{0,12}(?:\\+|plus|over|older|above|more|inf|\u00e4lter|mehr|m\u00e1s|mais)\\D{0,16}");

    private static final Pattern UNIT =
            Pattern.compile("(?i)\\d ?(?:(m|mos?|mon\\p{L}+|meses)|(w|wks?|weeks?)|d|days?)\\b");
    private static final Span LAST = new Span(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** Null for a value that is no number or range. */
    public static @Nullable Span of(String value) {
        String text = value.toLowerCase(Locale.ROOT);
        if (NUMBER.matcher(text).matches()) {
            return new Span(Integer.parseInt(text), Integer.parseInt(text));
        }
        Matcher found = RANGE.matcher(text);
        if (found.matches()) {
            // R's cut() writes (4,14] and [5,15).
            boolean interval = text.contains(",");
            boolean openAbove =
                    found.group(2) != null || (interval && !found.group(4).isEmpty());
            Span span = new Span(
                    number(found, 1) + (interval && text.startsWith("(") ? 1 : 0),
                    number(found, 3) - (openAbove ? 1 : 0));
            return span.first <= span.last ? span : null;
        }
        found = BELOW.matcher(text);
        if (found.matches()) {
            return new Span(0, number(found, 2) - (found.group(1) == null ? 1 : 0));
        }
        found = ABOVE.matcher(text);
        if (found.matches()) {
            return new Span(number(found, 2) + (found.group(1) == null ? 0 : 1), Double.POSITIVE_INFINITY);
        }
        found = AND_ABOVE.matcher(text);
        return found.matches() ? new Span(number(found, 1), Double.POSITIVE_INFINITY) : null;
    }

    /** Whether it counts months, weeks or days, as the ages of infants do. */
    public static boolean isInPartsOfAYear(String value) {
        return perYear(value) > 1;
    }

    /** Numbers and ranges from the lowest, and then the other values by their spelling. */
    public static List<String> inOrder(Collection<String> values) {
        Map<String, Span> spans = new HashMap<>();
        for (String value : values) {
            Span span = of(value);
            spans.put(value, span == null ? LAST : new Span(span.first / perYear(value), span.last / perYear(value)));
        }
        return values.stream()
                .sorted(Comparator.<String>comparingDouble(value -> spans.getOrDefault(value, LAST).first)
                        .thenComparingDouble(value -> spans.getOrDefault(value, LAST).last)
                        .thenComparing(Comparator.naturalOrder()))
                .toList();
    }

    private static int perYear(String value) {
        Matcher unit = UNIT.matcher(value);
        return !unit.find() ? 1 : unit.group(1) != null ? 12 : unit.group(2) != null ? 52 : 365;
    }

    private static int number(Matcher found, int group) {
        return Integer.parseInt(found.group(group));
    }
}
