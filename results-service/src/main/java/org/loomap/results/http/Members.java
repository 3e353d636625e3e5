package org.loomap.results.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.Findings;
import org.loomap.formats.Json;
import org.loomap.formats.Text;

/** Reads a JSON object strictly, and records every problem: a misspelt key must not pass for an absent one. */
public final class Members {
    /** Of ids, labels and names. */
    public static final int LONGEST_NAME = 200;

    /** As in a table; the square of a larger one could overflow. */
    private static final double LARGEST_NUMBER = 1e100;

    private final Map<String, @Nullable Object> members;
    private final String place;
    private final Findings findings;

    /** The place says, in messages, which object this is. */
    public Members(String place, Map<String, @Nullable Object> members, List<String> known, Findings findings) {
        this.members = members;
        this.place = place;
        this.findings = findings;
        for (String key : members.keySet()) {
            if (!known.contains(key)) {
                problem("has the unknown member " + Text.quoted(key), "Use " + String.join(", ", known));
            }
        }
    }

    /** Whether the text can be stored, indexed and shown as it is. */
    public static boolean isName(String text) {
        return text.length() <= LONGEST_NAME
                && Text.printable(text).equals(text)
                && UTF_8.newEncoder().canEncode(text);
    }

    public void require(String... keys) {
        for (String key : keys) {
            if (members.get(key) == null
                    || (members.get(key) instanceof String text
                            && Text.trimmed(text).isEmpty())) {
                problem("has no '" + key + "'", "Give '" + key + "'");
            }
        }
    }

    /** Short text, or a number as text; null if absent or refused. */
    public @Nullable String name(String key) {
        Object value = members.get(key);
        if (value == null) {
            return null;
        }
        String text = Text.trimmed(value.toString());
        if ((value instanceof String || value instanceof Number) && isName(text)) {
            return text;
        }
        wrong(key, "Give text of up to " + LONGEST_NAME + " characters on one line");
        return null;
    }

    /** NaN if absent or refused. */
    public double number(String key) {
        Object value = members.get(key);
        if (value instanceof Number number && Math.abs(number.doubleValue()) < LARGEST_NUMBER) {
            return number.doubleValue();
        }
        if (value != null) {
            wrong(key, value instanceof Number ? "Give a number below 1e100" : "Give a number, without quotes");
        }
        return Double.NaN;
    }

    /** An RFC 3339 time, to the microsecond that the database keeps; null if absent or refused. */
    public @Nullable OffsetDateTime time(String key) {
        Object value = members.get(key);
        try {
            OffsetDateTime time = value == null
                    ? null
                    : OffsetDateTime.parse(value.toString().replaceFirst("^[0-9-]{10}$", "$0T23:59:59Z"));
            if (time == null || (time.getYear() > 0 && time.getYear() <= 9999)) {
                return time == null ? null : time.truncatedTo(ChronoUnit.MICROS);
            }
        } catch (DateTimeParseException e) {
            // Refused below.
        }
        wrong(key, "Give a day, or a time with its zone, such as 2026-03-02T08:00:00Z");
        return null;
    }

    public boolean has(String key) {
        return members.get(key) != null;
    }

    /** False if absent or refused. A query gives it as text. */
    public boolean isOn(String key) {
        String value = Objects.toString(members.get(key), "false");
        if (!value.matches("true|false")) {
            wrong(key, "Give true or false");
        }
        return value.equals("true");
    }

    public <E extends Enum<E>> E choice(String key, E absent) {
        E[] choices = absent.getDeclaringClass().getEnumConstants();
        for (E choice : choices) {
            if (Text.label(choice).equals(members.get(key))) {
                return choice;
            }
        }
        if (members.get(key) != null) {
            wrong(key, "Give one of " + Arrays.stream(choices).map(Text::label).collect(Collectors.joining(", ")));
        }
        return absent;
    }

    /** Empty if absent or refused. */
    public Map<String, @Nullable Object> object(String key) {
        if (members.get(key) != null && !(members.get(key) instanceof Map<?, ?>)) {
            wrong(key, "Give an object");
        }
        return Json.object(members.get(key));
    }

    public void wrong(String key, String remedy) {
        problem("cannot have " + Text.quoted(String.valueOf(members.get(key))) + " as " + Text.quoted(key), remedy);
    }

    public void problem(String predicate, String remedy) {
        findings.problem(null, 0, null, place + " " + predicate, remedy);
    }
}
