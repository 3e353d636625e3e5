package org.loomap.formats.signal;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.counts.Span;
import org.loomap.engine.result.Profile;
import org.loomap.formats.column.GroupValues;

/** Says who is ill. */
final class GroupWords {
    private static final Set<String> ADJECTIVES = Set.of("male", "female");

    private GroupWords() {}

    /** "cases that are aged 5 to 14 and have serotype Newport"; null for a signal among all. */
    static @Nullable String among(Map<String, List<String>> within) {
        return within.isEmpty()
                ? null
                : within.entrySet().stream()
                        .map(group -> predicate(group.getKey(), group.getValue()))
                        .collect(Collectors.joining(" and ", "cases that ", ""));
    }

    /** "age 5 to 14, serotype Newport". */
    static String brief(Map<String, List<String>> within) {
        return within.entrySet().stream()
                .map(group -> group.getKey() + " " + values(group.getKey(), group.getValue()))
                .collect(Collectors.joining(", "));
    }

    /** "31 of 38 are aged 5 to 14; usually 12%."; null where the cases are as usual. */
    static @Nullable String sentence(Profile profile) {
        double all = 0;
        double high = 0;
        double usual = 0;
        for (Profile.Share share : profile.shares()) {
            all += share.observed();
            if (profile.high().contains(share.value())) {
                high += share.observed();
                usual += share.usual();
            }
        }
        if (high < 2) {
            return null;
        }
        return SignalWords.whole(high) + " of " + SignalWords.whole(all)
                + (profile.unknown() > 0 ? " whose " + profile.column() + " is known " : " ")
                + predicate(profile.column(), profile.high()) + "; usually "
                + (usual < 0.005 ? "under 1" : SignalWords.whole(100 * usual)) + "%.";
    }

    private static String predicate(String column, List<String> values) {
        if (ages(column, values) != null) {
            return "are aged " + values(column, values);
        }
        String lower = values.get(0).toLowerCase(Locale.ROOT);
        return ADJECTIVES.contains(lower) ? "are " + lower : "have " + column + " " + values(column, values);
    }

    /** Several values are a run, in their order. */
    private static String values(String column, List<String> values) {
        Span ages = ages(column, values);
        if (ages == null) {
            return values.get(0) + (values.size() > 1 ? " to " + values.get(values.size() - 1) : "");
        }
        if (Double.isInfinite(ages.last())) {
            return SignalWords.whole(ages.first()) + " or over";
        }
        return ages.first() == 0
                ? "under " + SignalWords.whole(ages.last() + 1)
                : SignalWords.whole(ages.first()) + " to " + SignalWords.whole(ages.last());
    }

    /** Null unless the values are ranges of years. A plain number is a code, since ages have been banded. */
    private static @Nullable Span ages(String column, List<String> values) {
        List<String> ends = List.of(values.get(0), values.get(values.size() - 1));
        Span first = Span.of(ends.get(0));
        Span last = Span.of(ends.get(1));
        return GroupValues.isAge(column)
                        && first != null
                        && last != null
                        && ends.stream().noneMatch(value -> value.matches("\\d+") || Span.isInPartsOfAYear(value))
                ? new Span(first.first(), last.last())
                : null;
    }
}
