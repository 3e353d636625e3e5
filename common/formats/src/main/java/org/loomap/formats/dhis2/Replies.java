package org.loomap.formats.dhis2;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.InputException;
import org.loomap.formats.InputFile;
import org.loomap.formats.Json;
import org.loomap.formats.Text;
import org.loomap.formats.decode.Content;
import org.loomap.formats.decode.TextFile;

/** One reply, or several of one kind. None is an error, and no page is missing. */
public final class Replies {
    private static final int HEAD_BYTES = 4096;

    /** The first of these members tells counts, units, and the JSON of maps and events apart. */
    private static final Pattern TELLING = Pattern.compile("\"(?:(headers|metaData|dataValues|httpStatusCode)"
            + "|(organisationUnits|na(?=\"\\s*:\\s*\"))|features|objects|arcs|properties|counts)\"\\s*:");

    final String name;
    final List<Map<String, @Nullable Object>> all;

    /** The name is for messages. */
    public Replies(String name, List<Map<String, @Nullable Object>> all) {
        this.name = name;
        this.all = List.copyOf(all);
        for (Map<String, @Nullable Object> reply : all) {
            if (reply.containsKey("httpStatusCode")) {
                throw refusal(
                        "it is DHIS2's error " + reply.get("httpStatusCode") + ", "
                                + Text.quoted(text(reply.get("message"))),
                        "Mend the request, and save its reply again");
            }
        }
        requireEveryPage();
    }

    /** Whether it is an analytics reply, a data value set or an error. */
    public static boolean holdValues(InputFile file) {
        return tells(file, 1);
    }

    public static boolean holdUnits(InputFile file) {
        return tells(file, 2);
    }

    /** Replies may follow each other, as {@code cat} joins them, or be the items of a list. */
    public static Replies in(InputFile file, AnalysisOptions options, Findings findings) {
        List<Map<String, @Nullable Object>> all = new ArrayList<>();
        try (JsonParser parser =
                Json.parser(TextFile.of(file, options, findings).reader())) {
            while (parser.nextToken() != null) {
                Object value = Json.value(parser);
                if (value instanceof List<?> items) {
                    items.forEach(item -> all.add(Json.object(item)));
                } else {
                    all.add(Json.object(value));
                }
            }
        } catch (IOException e) {
            throw Json.refusal(file.name(), e);
        } catch (NumberFormatException e) {
            throw InputException.of(file.name(), 0, "it has a number out of range", "Save the reply again");
        }
        return new Replies(file.name(), all);
    }

    /** 1 for a reply that is not paged. */
    public static int pageCount(Map<String, @Nullable Object> reply) {
        return pager(reply).get("pageCount") instanceof Number count ? count.intValue() : 1;
    }

    /** Their counts; of organisation units, the points. */
    public Rows table(Findings findings) {
        if (all.stream().anyMatch(reply -> reply.containsKey("dataValues"))) {
            return DataValues.of(this);
        }
        return all.stream().anyMatch(reply -> reply.containsKey("headers") || reply.containsKey("metaData"))
                ? new Analytics(this).rows(findings)
                : new Units(this).points();
    }

    /** A list that each reply must have. */
    List<?> list(Map<String, @Nullable Object> reply, String member) {
        if (!(reply.get(member) instanceof List<?> items)) {
            throw refusal(
                    "a reply has no list " + Text.quoted(member), "Give whole replies, and only one kind in a file");
        }
        return items;
    }

    InputException refusal(String cause, String remedy) {
        return InputException.of(name, 0, cause, remedy);
    }

    /** Replies may overlap, but must then agree. */
    InputException twice(List<String> cell) {
        return refusal("its replies have different values for " + String.join(" ", cell), "Keep only the newer reply");
    }

    Rows unlessEmpty(Rows table) {
        if (table.rows().isEmpty()) {
            throw refusal(
                    "DHIS2's reply has no values",
                    "Check the request, that its user may see these data, and that the analytics tables are up to date");
        }
        return table;
    }

    static String text(@Nullable Object value) {
        return Text.trimmed(Objects.toString(value, ""));
    }

    static Map<String, @Nullable Object> pager(Map<String, @Nullable Object> reply) {
        return Json.object(
                reply.containsKey("pager")
                        ? reply.get("pager")
                        : Json.object(reply.get("metaData")).get("pager"));
    }

    /** The pages of one request agree in their total, and each must be there as often as the others. */
    private void requireEveryPage() {
        record Request(int pages, String total) {}
        Map<Request, Map<String, Integer>> seen = new HashMap<>();
        all.forEach(reply -> seen.computeIfAbsent(
                        new Request(pageCount(reply), text(pager(reply).get("total"))), unused -> new HashMap<>())
                .merge(text(pager(reply).get("page")), 1, Integer::sum));
        seen.forEach((request, times) -> {
            int most = times.values().stream().max(Integer::compare).orElse(0);
            for (int page = 1; request.pages > 1 && page <= request.pages; page++) {
                if (times.getOrDefault(Integer.toString(page), 0) < most) {
                    throw refusal(
                            "it lacks page " + page + " of DHIS2's " + request.pages,
                            "Join all pages in one file, one after the other, or ask with paging=false");
                }
            }
        });
    }

    private static boolean tells(InputFile file, int group) {
        if (Content.of(file) != Content.JSON) {
            return false;
        }
        // Without its zeros, UTF-16 reads as well.
        Matcher member = TELLING.matcher(
                new String(file.bytes(), 0, Math.min(HEAD_BYTES, file.bytes().length), ISO_8859_1).replace("\0", ""));
        return member.find() && member.group(group) != null;
    }
}
