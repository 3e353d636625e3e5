package org.loomap.results.counts.event;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.security.MessageDigest;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.input.Reporting;
import org.loomap.engine.result.Warning;
import org.loomap.formats.Json;
import org.loomap.formats.Problem;
import org.loomap.formats.Text;
import org.loomap.formats.cases.CaseList;
import org.loomap.formats.map.Unplaced;
import org.loomap.formats.study.Revision;
import org.loomap.messages.DatasetCodec;
import org.loomap.results.http.Members;
import org.loomap.results.study.version.Parts;

/**
 * Counts as they were sent, not yet checked against a study.
 *
 * @param file the table that they came in, for messages
 * @param problems of rows that could not be read, to be told together with those of the others
 * @param extract what a file in the study's layout says of itself
 */
public record CountsEvent(
        String id,
        Mode mode,
        Timing timing,
        List<Part> parts,
        @Nullable String file,
        List<Problem> problems,
        List<Warning> warnings,
        Extract extract) {

    public CountsEvent(
            String id,
            Mode mode,
            Timing timing,
            List<Part> parts,
            @Nullable String file,
            List<Problem> problems,
            List<Warning> warnings) {
        this(id, mode, timing, parts, file, problems, warnings, new Extract(Reporting.FINISHED, 0, Set.of(), null));
    }

    /**
     * Of a whole file.
     *
     * @param unplaced its cases without an area of the study
     * @param fillers the periods that it has only since {@code as_of} lies after its last case
     * @param cases null unless the study keeps case ids
     */
    public record Extract(
            Reporting reporting,
            long unplaced,
            Set<String> fillers,
            @Nullable CaseList cases) {}

    /**
     * What the sender says of the event's place in time.
     *
     * @param asOf when the counts were true
     * @param day of {@code asOf}, in the sender's zone
     * @param reported the day or period in which its counts were reported, unless they say it themselves
     * @param confirmsPeriod a period far ahead is meant
     * @param confirmsRemoval whether a file that removes much is meant; null from a sender who does not know to be asked
     */
    public record Timing(
            @Nullable Instant asOf,
            @Nullable LocalDate day,
            @Nullable String reported,
            boolean confirmsPeriod,
            @Nullable Boolean confirmsRemoval) {
        static final List<String> MEMBERS = List.of("as_of", "reported", "confirm_period", "confirm_removal");

        static Timing in(Members members) {
            OffsetDateTime time = members.time("as_of");
            return new Timing(
                    time == null ? null : time.toInstant(),
                    time == null ? null : time.toLocalDate(),
                    members.name("reported"),
                    members.isOn("confirm_period"),
                    members.has("confirm_removal") ? Boolean.valueOf(members.isOn("confirm_removal")) : null);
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
     * @param source makes the counts anew each time, so that a large file's are never all objects at once
     */
    public record Part(@Nullable String period, Supplier<List<Count>> source) {
        public Part(@Nullable String period, List<Count> counts) {
            this(period, () -> counts);
        }

        public List<Count> counts() {
            return source.get();
        }
    }

    /**
     * What an event says of one area.
     *
     * @param row its line in a table, or its place in the list of counts
     * @param observed null to leave the count as it is, NaN for a missing one
     * @param exposure NaN to leave it as it is
     * @param series empty in a study without series
     * @param hiddenWidth how many more cases than {@code observed} a suppressed count may stand for
     * @param parts of its cases, if a file dates or groups them
     * @param reported the day or period in which they were reported, if it says so itself
     */
    public record Count(
            int row,
            String area,
            @Nullable Double observed,
            double exposure,
            Map<String, String> covariates,
            String series,
            double hiddenWidth,
            @Nullable Parts parts,
            @Nullable String reported) {
        public Count(int row, String area, @Nullable Double observed, double exposure, Map<String, String> covariates) {
            this(row, area, observed, exposure, covariates, "", 0, null, null);
        }

        /** Only a line list has such a count: the other readers refuse a blank area. */
        public boolean isUnplaced() {
            return area.equals(Unplaced.ID) && row == 0;
        }

        /** Two counts of one area, each of some of its cases. */
        Count plus(Count other) {
            Parts both = parts == null || other.parts == null
                    ? (parts == null ? other.parts : parts)
                    : parts.plus(other.parts);
            return new Count(
                    row,
                    area,
                    Objects.requireNonNull(observed) + Objects.requireNonNull(other.observed),
                    exposure,
                    covariates,
                    series,
                    hiddenWidth + other.hiddenWidth,
                    both,
                    reported);
        }

        Count inSeries(String name) {
            return new Count(row, area, observed, exposure, covariates, name, hiddenWidth, parts, reported);
        }

        Count withParts(@Nullable Parts ofFile) {
            return new Count(row, area, observed, exposure, covariates, series, hiddenWidth, ofFile, reported);
        }

        Count withHiddenWidth(double width) {
            return new Count(row, area, observed, exposure, covariates, series, width, parts, reported);
        }

        Count withPopulation(double people) {
            Map<String, String> values = new TreeMap<>(covariates);
            values.put(Revision.POPULATION, bits(people));
            return Double.isNaN(people)
                    ? this
                    : new Count(row, area, observed, exposure, values, series, hiddenWidth, parts, reported);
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
                Stream.concat(warnings.stream(), Stream.of(warning)).toList(),
                extract);
    }

    /** Of what it says, however it was written: as JSON or a table, and in any order of areas. */
    public String hash() {
        MessageDigest digest = DatasetCodec.digest();
        Consumer<String> write = text -> digest.update(text.getBytes(UTF_8));
        // The text of one JSON array, a period at a time.
        write.accept("[" + Json.compact(Text.label(mode)) + ",[");
        for (int k = 0; k < parts.size(); k++) {
            Part part = parts.get(k);
            List<?> counts = part.counts().stream()
                    .filter(count -> !count.isUnplaced() || !Objects.equals(count.observed, 0.0))
                    .sorted(Comparator.comparing(Count::series).thenComparing(Count::area))
                    .map(this::content)
                    .toList();
            write.accept((k == 0 ? "" : ",") + Json.compact(Json.members("period", part.period, "counts", counts)));
        }
        // What came later is there only if given, so that an event from before keeps its hash.
        write.accept("]" + (timing.asOf == null ? "" : "," + Json.compact(timing.asOf.toString())) + "]");
        return HexFormat.of().formatHex(digest.digest());
    }

    /** Null unless the sender says. */
    public @Nullable String reported(Count count) {
        return count.reported == null ? timing.reported : count.reported;
    }

    private List<Object> content(Count count) {
        List<Object> content = new ArrayList<>(List.of(
                count.series.isEmpty() ? count.area : List.of(count.series, count.area),
                count.observed == null
                        ? ""
                        : bits(count.observed) + (count.hiddenWidth > 0 ? "+" + bits(count.hiddenWidth) : ""),
                bits(count.exposure),
                new TreeMap<>(count.covariates)));
        Optional.ofNullable(reported(count)).ifPresent(content::add);
        if (count.parts != null) {
            count.parts.all().stream()
                    .filter(part -> !part.groups().isEmpty())
                    .forEach(part -> content.add(List.of(part.groups(), bits(part.cases()))));
        }
        return content;
    }

    /** A number as text that reads back exactly and, unlike its decimals, is the same on every JDK. */
    static String bits(double value) {
        return Double.toHexString(value + 0.0);
    }
}
