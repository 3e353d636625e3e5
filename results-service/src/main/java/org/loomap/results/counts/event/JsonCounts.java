package org.loomap.results.counts.event;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.Findings;
import org.loomap.formats.InputException;
import org.loomap.formats.Json;
import org.loomap.formats.Text;
import org.loomap.formats.column.Suppression;
import org.loomap.formats.study.Revision;
import org.loomap.formats.study.StudyInput;
import org.loomap.results.http.Members;

/** Reads a counts event from JSON. */
public final class JsonCounts {
    private JsonCounts() {}

    /** The event, for the OpenAPI document. */
    @Schema(
            name = "CountsEvent",
            requiredProperties = {"event_id", "mode", "counts"})
    public record Event(
            String eventId,
            UUID study,
            String period,
            CountsEvent.Mode mode,

            @Schema(description = "When the counts were true. They do not replace newer ones.")
            Instant asOf,

            @Schema(description = "In a watched study, the day or period in which the counts were reported.")
            String reported,

            @Schema(description = "Accepts a period that lies far ahead.")
            boolean confirmPeriod,

            List<Item> counts) {}

    @Schema(name = "AreaCount")
    public record Item(
            @Schema(description = "Required, unless the count has a point.")
            String area,

            @Schema(description = "With 'longitude', in place of 'area', in a study of points.")
            double latitude,

            double longitude,

            @Schema(
                    description =
                            "Who its cases are, by the study's columns of 'within'. An area may have a count for each group.")
            Map<String, Object> within,

            @Schema(
                    description =
                            "Null for a missing count. In a study with the option 'suppressed', also text such as '<5' or '1-9'.",
                    nullable = true)
            long observed,

            double expected,

            @Schema(description = "In place of 'expected', in a binomial study.")
            long trials,

            @Schema(description = "In place of 'expected', in a watched study of populations.")
            double population,

            @Schema(description = "In a study with the option 'by'. The event may give it for all its counts.")
            String series,

            @Schema(description = "In place of the event's.")
            String reported,

            Map<String, Object> covariates) {}

    public static Map<String, @Nullable Object> parse(byte[] json) {
        try {
            return Json.parseObject(
                    "event", UTF_8.newDecoder().decode(ByteBuffer.wrap(json)).toString());
        } catch (CharacterCodingException e) {
            throw InputException.usage("the event is not UTF-8 text", "Send JSON in UTF-8");
        }
    }

    public static CountsEvent read(Map<String, @Nullable Object> json, UUID study, StudyInput map) {
        Findings findings = new Findings();
        Members event = new Members(
                "the event",
                json,
                List.of(
                        "event_id",
                        "study",
                        "series",
                        "period",
                        "mode",
                        "as_of",
                        "reported",
                        "confirm_period",
                        "counts"),
                findings);
        event.require("event_id", "mode");
        String id = event.name("event_id");
        String named = event.name("study");
        if (named != null && !named.equalsIgnoreCase(study.toString())) {
            event.problem(
                    "names the study " + Text.quoted(named) + " but was sent to " + study, "Name the same in both");
        }
        String period = event.name("period");
        String series = Objects.toString(event.name("series"), "");
        CountsEvent.Mode mode = event.choice("mode", CountsEvent.Mode.SET);
        CountsEvent.Timing timing = CountsEvent.Timing.in(event);
        List<?> items = Json.array(json.get("counts"));
        if (items.isEmpty()) {
            event.problem("has no counts", "Give 'counts' as a list with an object for each area");
        }
        List<CountsEvent.Count> counts = new ArrayList<>();
        Whereabouts places = new Whereabouts(map.map());
        EventGroups groups = new EventGroups(map);
        Map<List<String>, Integer> partial = new HashMap<>();
        for (int k = 0; k < items.size(); k++) {
            int place = k + 1;
            Findings own = new Findings();
            CountsEvent.Count count = count(place, Json.object(items.get(k)), map, places, groups, own);
            if (own.hasProblems()) {
                own.refusal()
                        .problems()
                        .forEach(problem -> findings.problem(null, 0, null, problem.cause(), problem.remedy()));
            } else {
                CountsEvent.Count full = count.series().isEmpty() ? count.inSeries(series) : count;
                // Counts of groups, or at points, add up to their area's.
                Integer first = isPartial(Json.object(items.get(k)), full)
                        ? partial.putIfAbsent(
                                List.of(full.series(), full.area(), Objects.toString(full.reported(), "")),
                                counts.size())
                        : null;
                if (first == null) {
                    counts.add(full);
                } else {
                    counts.set(first, counts.get(first).plus(full));
                }
            }
        }
        return new CountsEvent(
                Objects.toString(id, ""),
                mode,
                timing,
                List.of(new CountsEvent.Part(period, counts)),
                null,
                findings.refusal().problems(),
                List.of());
    }

    private static boolean isPartial(Map<String, @Nullable Object> json, CountsEvent.Count count) {
        return (json.containsKey("within") || json.containsKey("latitude"))
                && count.observed() != null
                && Double.isNaN(count.exposure())
                && count.covariates().isEmpty();
    }

    private static CountsEvent.Count count(
            int place,
            Map<String, @Nullable Object> json,
            StudyInput map,
            Whereabouts places,
            EventGroups groups,
            Findings findings) {
        String exposure = map.family().exposureName();
        Members count = new Members(
                "count " + place,
                json,
                Stream.of(
                                Stream.of("area", "name", "series", "observed", "reported", exposure, "covariates"),
                                Stream.of("population").filter(member -> map.isByPopulation()),
                                places.members().stream(),
                                groups.members().stream())
                        .flatMap(names -> names)
                        .toList(),
                findings);
        String area = places.of(json, count);
        Map<String, @Nullable Object> given = count.object("covariates");
        if (!json.containsKey("observed")
                && json.get(exposure) == null
                && json.get("population") == null
                && given.isEmpty()) {
            count.problem("has no 'observed'", "Give the number of cases, or null if it is missing");
        }
        Suppression suppression = json.get("observed") instanceof String
                ? Suppression.of(map.areas().options(), List.of())
                : null;
        Suppression.Range range =
                suppression == null ? null : suppression.rangeOf(String.valueOf(json.get("observed")));
        CountsEvent.Count read = new CountsEvent.Count(
                        place,
                        area,
                        json.containsKey("observed")
                                ? Double.valueOf(range == null ? count.number("observed") : (double) range.least())
                                : null,
                        count.number(exposure),
                        given.isEmpty() ? Map.of() : covariates(place, given, Revision.covariates(map), findings),
                        Objects.toString(count.name("series"), ""),
                        range == null ? 0 : (double) (range.most() - range.least()),
                        null,
                        count.name("reported"))
                .withPopulation(count.number("population"));
        return read.withParts(groups.of(place, count, read.observed(), findings));
    }

    private static Map<String, String> covariates(
            int place, Map<String, @Nullable Object> json, Map<String, Boolean> numeric, Findings findings) {
        String where = "count " + place + "'s 'covariates'";
        if (numeric.isEmpty()) {
            findings.problem(null, 0, null, where + " is given, but the study has none", "Leave them out");
            return Map.of();
        }
        Members given = new Members(where, json, List.copyOf(numeric.keySet()), findings);
        Map<String, String> values = new HashMap<>();
        numeric.forEach((name, isNumber) -> {
            if (json.get(name) != null) {
                values.put(
                        name, isNumber ? CountsEvent.bits(given.number(name)) : Objects.toString(given.name(name), ""));
            }
        });
        values.values().removeIf(String::isEmpty);
        return values;
    }
}
