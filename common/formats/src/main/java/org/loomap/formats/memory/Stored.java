package org.loomap.formats.memory;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.InputException;
import org.loomap.formats.InputFile;
import org.loomap.formats.Json;
import org.loomap.formats.Surface;
import org.loomap.formats.output.JsonRecords;
import org.loomap.formats.watch.End;

/**
 * The file, as JSON. To change it, raise {@link #VERSION} and go on reading the earlier ones. Periods are labels, and places
 * are {@link PlaceKeys}.
 *
 * @param loomapMemory the version
 * @param reading a digest of the options that say what the counts are
 * @param lastCounts the day on which a table last brought new counts
 */
record Stored(int loomapMemory, String reading, String lastCounts, Map<String, Series> series) {
    static final int VERSION = 1;

    /** @param periods the recent ones, in order of time */
    record Series(List<Period> periods, List<Outbreak> outbreaks) {
        static final Series NONE = new Series(List.of(), List.of());
    }

    /** @param digest of its counts, to notice a change by */
    record Period(String label, long cases, String digest) {}

    /**
     * @param places by period
     * @param signals those of the last test that showed it
     */
    record Outbreak(
            Map<String, List<String>> places,
            List<Signal> signals,
            BigDecimal cases,
            BigDecimal told,
            @Nullable End ending) {}

    record Signal(
            String period,
            String since,
            String until,
            List<String> places,
            Map<String, List<String>> within,
            BigDecimal observed,
            BigDecimal predicted) {}

    /** Whatever is refused here is never overwritten. */
    static Stored read(InputFile file) {
        try {
            Map<String, @Nullable Object> json = Json.parseObject(file.name(), new String(file.bytes(), UTF_8));
            if (!(json.get("loomap_memory") instanceof Number version && version.intValue() > VERSION)) {
                Stored stored = JsonRecords.read(Stored.class, json);
                stored.dayOfLastCounts();
                return stored;
            }
        } catch (InputException | IllegalArgumentException | DateTimeParseException e) {
            throw InputException.of(
                    file.name(),
                    0,
                    "it is not a memory of loomap's, or is damaged",
                    "Give --remember a file of its own. Without the old one, outbreaks that go on are told again");
        }
        throw InputException.of(
                file.name(), 0, "a later version of loomap wrote it", "Use that one, or give --remember another file");
    }

    LocalDate dayOfLastCounts() {
        return LocalDate.parse(lastCounts);
    }

    String json() {
        return Json.pretty(JsonRecords.write(this, Surface.COMMAND_LINE));
    }
}
