package org.loomap.engine.result;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An excess of cases that ordinary variation does not explain.
 *
 * @param period the tested period
 * @param areas ids; empty for {@link Kind#MAP}
 * @param since the first period of the excess
 * @param until its last period, which is before the tested one where its cases came late or that is unfinished
 * @param observed cases in its areas from {@code since} to {@code until}
 * @param predicted the same, by the model fitted without any signal's cells
 * @param p the chance that ordinary variation gives a signal as strong, anywhere and of any kind
 * @param pattern a number that the signals of a period share if they were found only together, such as scattered areas
 * @param precedent null without earlier periods, and in an answer that release 0.2.0 stored
 * @param curve its areas' cases in each period from the start of the history to the tested one
 * @param within the values that it is confined to, by column and in their order; empty for a signal among all cases. All
 *     its numbers are then of that group
 * @param profile one for each column of groups
 */
public record Signal(
        String period,
        Kind kind,
        List<String> areas,
        String since,
        String until,
        double observed,
        double predicted,
        double p,
        Status status,
        @Nullable Integer pattern,
        @Nullable Precedent precedent,
        List<Total> curve,
        Map<String, List<String>> within,
        List<Profile> profile) {
    public enum Kind {
        AREA,
        CLUSTER,
        MAP
    }

    public enum Status {
        NEW,
        /** The period before had an overlapping signal. */
        CONTINUING
    }

    /** Of so many periods before an excess began, so many had one as strong: anywhere, or for a map signal in the total. */
    public record Precedent(int periods, int asStrong) {}

    public Signal {
        areas = List.copyOf(areas);
        curve = List.copyOf(curve);
        within = Collections.unmodifiableMap(new LinkedHashMap<>(within));
        profile = List.copyOf(profile);
    }

    /** In a series without groups. */
    public Signal(
            String period,
            Kind kind,
            List<String> areas,
            String since,
            String until,
            double observed,
            double predicted,
            double p,
            Status status,
            @Nullable Integer pattern,
            @Nullable Precedent precedent,
            List<Total> curve) {
        this(
                period, kind, areas, since, until, observed, predicted, p, status, pattern, precedent, curve, Map.of(),
                List.of());
    }

    /** The same with another account of who is ill. */
    public Signal with(Map<String, List<String>> otherGroup, List<Profile> otherProfile) {
        return new Signal(
                period,
                kind,
                areas,
                since,
                until,
                observed,
                predicted,
                p,
                status,
                pattern,
                precedent,
                curve,
                otherGroup,
                otherProfile);
    }

    /** Whether map signals {@link #within} these are one rise: both among all, or with a common value in each common column. */
    public static boolean isSameGroup(Map<String, List<String>> one, Map<String, List<String>> other) {
        return one.equals(other)
                || (!Collections.disjoint(one.keySet(), other.keySet())
                        && one.entrySet().stream()
                                .noneMatch(group -> Collections.disjoint(
                                        group.getValue(), other.getOrDefault(group.getKey(), group.getValue()))));
    }

    public double ratio() {
        return observed / predicted;
    }

    /** The periods between such signals by chance. */
    public double recurrence() {
        return 1 / p;
    }
}
