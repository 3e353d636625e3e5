package org.loomap.formats.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.result.Warning;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Json;
import org.loomap.formats.Option;
import org.loomap.formats.Text;
import org.loomap.formats.output.Digits;
import org.loomap.formats.place.Circle;
import org.loomap.formats.reshape.Condition;
import org.loomap.formats.series.SeriesOutline;

/**
 * Takes out of a report's data what must not be passed on.
 *
 * <p>With {@code --hide-below}, every count becomes the start of its band, as 0 to 4, 5 to 9 and so on. Hiding the small
 * ones alone would not do: a report has sums over areas, periods, groups and overlapping signals, and any of those may
 * differ from another by a small count.
 */
final class Discretion {
    /** Narrower bands would often give their counts away, as two counts under 2 do that add up to 2 or 3. */
    private static final int NARROWEST_BAND = 5;

    /** The members that hold a count, at any depth. */
    private static final List<String> COUNTS = List.of("observed", "unknown");

    /** Where a point of a curve has its count, and its prediction. */
    private static final int OBSERVED = 3;

    private static final int PREDICTED = 4;

    /** From here on a point has its predicted final count, whose band begins at the count itself. */
    private static final int FINAL = 8;

    /** The report says "less than once in 1,000" from here on, and more digits would tell the count. */
    private static final double LEAST_P = 0.000_9;

    private static final Pattern SO_MANY_OF = Pattern.compile("([\\d,]+) of [\\d,]+( .*)");

    /** The width of the bands; 1 where counts are shown as they are. */
    final int band;

    private final SeriesOutline outline;
    private final List<Circle> dots;

    Discretion(SeriesOutline outline) {
        this.outline = outline;
        Double least = outline.options().number(Option.HIDE_BELOW);
        band = least == null ? 1 : Math.max(NARROWEST_BAND, least.intValue());
        dots = outline.sites().personal() ? outline.sites().drawn() : List.of();
    }

    /** One series, from {@link org.loomap.formats.signal.SignalFigures}. */
    Map<String, @Nullable Object> of(Map<String, @Nullable Object> figure) {
        Map<String, @Nullable Object> shown = new LinkedHashMap<>(figure);
        if (!dots.isEmpty()) {
            shown.put("observed", byDot(Json.array(figure.get("observed"))));
            shown.put("predicted", byDot(Json.array(figure.get("predicted"))));
            shown.put("signals", each(figure.get("signals"), signal -> withCoarseCircle(Json.object(signal))));
        }
        return band == 1 ? shown : Json.object(banded("", shown));
    }

    /** A signal of fewer cases than a band has at least {@code --min-cases}, so that is left out too. */
    Map<String, Object> settings() {
        AnalysisOptions options = Condition.withoutCaseIds(outline.options());
        return (band == 1 ? options : options.with(Option.MIN_CASES, null).with(Option.PER_SERIES, null)).toMap();
    }

    /** Those about the input. Any that has a number may have a count, and one that quotes a condition an id. */
    List<String> warnings() {
        List<String> shown = new ArrayList<>(outline.warnings().stream()
                .filter(warning -> !(warning.code().equals("where_value_absent")
                        && outline.options().has(Option.CASE_ID)))
                .map(Warning::text)
                .filter(text -> band == 1 || text.chars().noneMatch(Character::isDigit))
                .toList());
        int hidden = outline.warnings().size() - shown.size();
        if (hidden > 0) {
            shown.add("Left out, as they may tell of single cases: " + Text.count(hidden, "warning")
                    + " about the input. Whoever made this report has them.");
        }
        return shown;
    }

    /** The first place of each dot gets the sum of all. */
    private List<@Nullable Object> byDot(List<?> ofPlace) {
        Map<Circle, Double> sums = new HashMap<>();
        for (int place = 0; place < ofPlace.size(); place++) {
            if (ofPlace.get(place) instanceof Number value) {
                sums.merge(dots.get(place), value.doubleValue(), Double::sum);
            }
        }
        List<@Nullable Object> shown = new ArrayList<>();
        for (int place = 0; place < ofPlace.size(); place++) {
            Double sum = sums.remove(dots.get(place));
            shown.add(sum == null ? null : Digits.of(sum));
        }
        return shown;
    }

    private static Map<String, @Nullable Object> withCoarseCircle(Map<String, @Nullable Object> signal) {
        Map<String, @Nullable Object> shown = new LinkedHashMap<>(signal);
        Circle exact = Circle.of(signal);
        if (exact != null) {
            Circle coarse = exact.passedOn(number(signal.get("observed")));
            shown.putAll(Circle.members(coarse));
            shown.put("names", List.of(coarse.asName()));
        }
        return shown;
    }

    private @Nullable Object banded(String key, @Nullable Object value) {
        if (value instanceof Map<?, ?> members) {
            Map<String, @Nullable Object> shown = new LinkedHashMap<>();
            members.forEach((name, member) -> shown.put(String.valueOf(name), banded(String.valueOf(name), member)));
            return shown;
        }
        if (value instanceof List<?> items) {
            return switch (key) {
                case "totals", "curve" -> each(items, point -> bandedPoint(Json.array(point)));
                // A profile lists the values that have a case.
                case "values" ->
                    each(
                            items.stream()
                                    .filter(share -> number(Json.object(share).get("observed")) >= band)
                                    .toList(),
                            share -> banded("", share));
                default -> each(items, item -> banded(key, item));
            };
        }
        if (value instanceof Number number) {
            double given = number.doubleValue();
            return switch (key) {
                case "predicted", "usual" -> Digits.of(given, 2);
                case "p" -> Digits.of(Math.max(LEAST_P, given), 1);
                case "recurrence" -> Digits.of(Math.min(1 / LEAST_P, given), 2);
                case "ratio" -> null;
                default -> COUNTS.contains(key) ? Digits.given(band * Math.floor(given / band)) : value;
            };
        }
        return key.equals("sentence") && value != null ? withoutCounts(value.toString()) : value;
    }

    private List<@Nullable Object> bandedPoint(List<?> point) {
        List<@Nullable Object> shown = new ArrayList<>(point.subList(0, Math.min(FINAL, point.size())));
        shown.set(OBSERVED, banded("observed", point.get(OBSERVED)));
        shown.set(PREDICTED, banded("predicted", point.get(PREDICTED)));
        return shown;
    }

    /** Of "31 of 38 are aged 5 to 14". A sentence of any other form is left out. */
    private @Nullable String withoutCounts(String sentence) {
        Matcher parts = SO_MANY_OF.matcher(sentence);
        return parts.matches() && Double.parseDouble(parts.group(1).replace(",", "")) >= band
                ? "Unusually many" + parts.group(2)
                : null;
    }

    private static List<@Nullable Object> each(@Nullable Object array, UnaryOperator<@Nullable Object> change) {
        List<@Nullable Object> changed = new ArrayList<>();
        Json.array(array).forEach(item -> changed.add(change.apply(item)));
        return changed;
    }

    private static double number(@Nullable Object value) {
        return value instanceof Number number ? number.doubleValue() : Double.NaN;
    }
}
