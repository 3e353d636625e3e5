package org.loomap.results.counts.event;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.result.Warning;
import org.loomap.formats.Json;
import org.loomap.formats.Problem;
import org.loomap.formats.Text;
import org.loomap.formats.study.Revision;
import org.loomap.messages.DatasetCodec;
import org.loomap.results.http.Members;

/**
 * Counts as they were sent, not yet checked against a study.
 *
 * @param file the table that they came in, for messages
 * @param problems of rows that could not be read, to be told together with those of the others
 */
public record CountsEvent(
        String id,
        Mode mode,
        Timing timing,
        List<Part> parts,
        @Nullable String file,
        List<Problem> problems,
        List<Warning> warnings) {
    /**
     * What the sender says of the event's place in time.
     *
     * @param asOf when the counts were true
     * @param confirmsPeriod a period far ahead is meant
     */
    public record Timing(@Nullable Instant asOf, boolean confirmsPeriod) {
        static final List<String> MEMBERS = List.of("as_of", "confirm_period");

        static Timing in(Members members) {
            return new Timing(members.time("as_of"), members.isOn("confirm_period"));
        }
    }

    public enum Mode {
        @JsonProperty("set")
        SET,
        @JsonProperty("add")
        ADD
    }

    /**
     * The counts of one period.
     *
     * @param period null for the study's usual one, empty for the one without a label
     */
    public record Part(@Nullable String period, List<Count> counts) {}

    /**
     * What an event says of one area.
     *
     * @param row its line in a table, or its place in the list of counts
     * @param observed null to leave the count as it is, NaN for a missing one
     * @param exposure NaN to leave it as it is
     * @param series empty in a study without series
     * @param hiddenWidth how many more cases than {@code observed} a suppressed count may stand for
     */
    public record Count(
            int row,
            String area,
            @Nullable Double observed,
            double exposure,
            Map<String, String> covariates,
            String series,
            double hiddenWidth) {
        public Count(int row, String area, @Nullable Double observed, double exposure, Map<String, String> covariates) {
            this(row, area, observed, exposure, covariates, "", 0);
        }

        Count inSeries(String name) {
            return new Count(row, area, observed, exposure, covariates, name, hiddenWidth);
        }

        Count withHiddenWidth(double width) {
            return new Count(row, area, observed, exposure, covariates, series, width);
        }

        Count withPopulation(double people) {
            Map<String, String> values = new TreeMap<>(covariates);
            values.put(Revision.POPULATION, bits(people));
            return Double.isNaN(people) ? this : new Count(row, area, observed, exposure, values, series, hiddenWidth);
        }
    }

    public CountsEvent warned(Warning warning) {
        return new CountsEvent(
                id,
                mode,
                timing,
                parts,
                file,
                problems,
                Stream.concat(warnings.stream(), Stream.of(warning)).toList());
    }

    /** Of what it says, however it was written: as JSON or a table, and in any order of areas. */
    public String hash() {
        List<?> content = parts.stream()
                .map(part -> Json.members(
                        "period",
                        part.period,
                        "counts",
                        part.counts.stream()
                                .sorted(Comparator.comparing(Count::series).thenComparing(Count::area))
                                .map(count -> List.of(
                                        count.series.isEmpty() ? count.area : List.of(count.series, count.area),
                                        count.observed == null
                                                ? ""
                                                : bits(count.observed)
                                                        + (count.hiddenWidth > 0 ? "+" + bits(count.hiddenWidth) : ""),
                                        bits(count.exposure),
                                        new TreeMap<>(count.covariates)))
                                .toList()))
                .toList();
        List<Object> said = new ArrayList<>(List.of(Text.label(mode), content));
        // Only if given, so that an event from before there was such a member keeps its hash.
        if (timing.asOf != null) {
            said.add(timing.asOf.toString());
        }
        return DatasetCodec.hash(Json.compact(said).getBytes(UTF_8));
    }

    /** A number as text that reads back exactly and, unlike its decimals, is the same on every JDK. */
    static String bits(double value) {
        return Double.toHexString(value + 0.0);
    }
}
