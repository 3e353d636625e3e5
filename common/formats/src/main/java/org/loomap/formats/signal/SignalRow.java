package org.loomap.formats.signal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.result.Profile;
import org.loomap.engine.result.Signal;
import org.loomap.formats.Csv;
import org.loomap.formats.Json;
import org.loomap.formats.Text;
import org.loomap.formats.output.Digits;
import org.loomap.formats.place.Circle;

/**
 * A signal as users see it.
 *
 * @param series null without {@code --by}
 * @param period null, like {@code since} and {@code until}, for a table without periods
 * @param names of the areas, in the same order; the id of one without a name. Places that were made from cases' points share
 *     one, which says where they are
 * @param complete the share of its areas' cases in the tested period that should be known by now
 * @param pattern shared by the signals of a series and period that were found only together
 * @param within empty for a signal among all cases
 * @param circle round its places, if those are points
 */
public record SignalRow(
        @Nullable String series,
        @Nullable String period,
        Signal.Kind kind,
        List<String> areas,
        List<String> names,
        @Nullable String since,
        @Nullable String until,
        double complete,
        double observed,
        double predicted,
        double p,
        Signal.Status status,
        @Nullable Integer pattern,
        Signal.@Nullable Precedent precedent,
        Map<String, List<String>> within,
        List<Profile> profile,
        @Nullable Circle circle) {
    private static final List<String> FIRST_COLUMNS =
            List.of("series period kind areas since observed predicted ratio p recurrence status names".split(" "));

    /** These came later, and follow a route's further columns so that none of those moves. */
    private static final List<String> LAST_COLUMNS = List.of(
            "pattern",
            "past_periods",
            "past_as_strong",
            "until",
            "complete",
            "within",
            "among",
            "profile",
            "latitude",
            "longitude",
            "radius_km",
            "cases");

    static SignalRow of(@Nullable String series, Signal signal, List<String> names, @Nullable Circle circle) {
        return new SignalRow(
                series,
                labelOrNull(signal.period()),
                signal.kind(),
                signal.areas(),
                names,
                labelOrNull(signal.since()),
                labelOrNull(signal.until()),
                signal.curve().isEmpty()
                        ? 1
                        : signal.curve().get(signal.curve().size() - 1).complete(),
                signal.observed(),
                signal.predicted(),
                signal.p(),
                signal.status(),
                signal.pattern(),
                signal.precedent(),
                signal.within(),
                signal.profile(),
                circle);
    }

    /** Reads {@link #members} back, to their rounding. Release 0.2.0 stored none after {@code names}. */
    public static SignalRow fromJson(String json) {
        Map<String, @Nullable Object> members = Json.parseObject("signal", json);
        Map<String, List<String>> within = new LinkedHashMap<>();
        Json.object(members.get("within")).forEach((column, values) -> within.put(column, texts(values)));
        return new SignalRow(
                (String) members.get("series"),
                (String) members.get("period"),
                Signal.Kind.valueOf(String.valueOf(members.get("kind")).toUpperCase(Locale.ROOT)),
                texts(members.get("areas")),
                texts(members.get("names")),
                (String) members.get("since"),
                (String) members.getOrDefault("until", members.get("period")),
                number(members.getOrDefault("complete", 1)),
                number(members.get("observed")),
                number(members.get("predicted")),
                number(members.get("p")),
                Signal.Status.valueOf(String.valueOf(members.get("status")).toUpperCase(Locale.ROOT)),
                members.get("pattern") instanceof Number pattern ? Integer.valueOf(pattern.intValue()) : null,
                members.get("past_periods") instanceof Number periods
                        ? new Signal.Precedent(periods.intValue(), (int) number(members.get("past_as_strong")))
                        : null,
                within,
                Json.array(members.get("profile")).stream()
                        .map(ProfileMembers::read)
                        .toList(),
                Circle.of(members));
    }

    /** Whether only its circle says where it is. */
    boolean isNameless() {
        return circle != null && names.equals(List.of(circle.asName()));
    }

    /** As reports, alerts and outbreaks have it: with no case's own point. */
    public SignalRow passedOn() {
        if (circle == null || !isNameless()) {
            return this;
        }
        Circle coarse = circle.passedOn(observed);
        return new SignalRow(
                series,
                period,
                kind,
                areas,
                List.of(coarse.asName()),
                since,
                until,
                complete,
                observed,
                predicted,
                p,
                status,
                pattern,
                precedent,
                within,
                profile,
                coarse);
    }

    /** The members of its JSON object, which are also the CSV's columns. Only a list of cases fills in the ids. */
    public Map<String, @Nullable Object> members() {
        Map<String, @Nullable Object> members = Json.members(
                "series",
                series,
                "period",
                period,
                "kind",
                Text.label(kind),
                "areas",
                areas,
                "since",
                since,
                "observed",
                Digits.given(observed),
                "predicted",
                Digits.of(predicted),
                "ratio",
                Digits.of(observed / predicted),
                "p",
                Digits.of(p),
                "recurrence",
                Digits.of(1 / p),
                "status",
                Text.label(status),
                "names",
                names,
                "pattern",
                pattern,
                "past_periods",
                precedent == null ? null : precedent.periods(),
                "past_as_strong",
                precedent == null ? null : precedent.asStrong(),
                "until",
                until,
                "complete",
                Digits.of(complete),
                "within",
                within.isEmpty() ? null : within,
                "among",
                GroupWords.among(within),
                "profile",
                profile.stream().map(ProfileMembers::of).toList());
        members.putAll(Circle.members(circle));
        members.put("cases", null);
        return members;
    }

    /**
     * A row for each of these {@link #members}, and a column for each further member that is named. Ids are set apart
     * by spaces, or by semicolons if one has a space.
     */
    public static String csv(List<Map<String, @Nullable Object>> signals, String... further) {
        List<String> columns = Stream.of(FIRST_COLUMNS, List.of(further), LAST_COLUMNS)
                .flatMap(List::stream)
                .toList();
        Csv csv = new Csv().row(columns);
        for (Map<String, @Nullable Object> members : signals) {
            List<@Nullable Object> cells = new ArrayList<>();
            for (String column : columns) {
                cells.add(
                        switch (column) {
                            case "areas", "cases" -> ids(texts(members.get(column)));
                            case "names" -> String.join("; ", texts(members.get(column)));
                            case "within" ->
                                Json.object(members.get(column)).entrySet().stream()
                                        .map(group -> group.getKey() + "=" + String.join(",", texts(group.getValue())))
                                        .collect(Collectors.joining("; "));
                            case "profile" ->
                                Json.array(members.get(column)).stream()
                                        .map(profile -> Json.object(profile).get("sentence"))
                                        .filter(Objects::nonNull)
                                        .map(String::valueOf)
                                        .collect(Collectors.joining(" "));
                            default -> members.get(column);
                        });
            }
            csv.row(cells);
        }
        return csv.toString();
    }

    private static String ids(List<String> ids) {
        return String.join(ids.stream().anyMatch(id -> id.contains(" ")) ? ";" : " ", ids);
    }

    /** The engine's label of the one period of a table without periods is empty. */
    static @Nullable String labelOrNull(String label) {
        return label.isEmpty() ? null : label;
    }

    private static List<String> texts(@Nullable Object array) {
        return Json.array(array).stream().map(String::valueOf).toList();
    }

    private static double number(@Nullable Object value) {
        return ((Number) Objects.requireNonNull(value)).doubleValue();
    }
}
