package org.loomap.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.result.Warning;

/** Warnings in a JSON document: as sentences under {@code warnings}, and as values under {@code warning_details}. */
public record WarningValues(List<Warning> all) {
    public static final String SENTENCES = "warnings";
    public static final String DETAILS = "warning_details";

    public WarningValues {
        all = List.copyOf(all);
    }

    /** From a document's members. Release 0.1.0 wrote only the sentences. */
    public static WarningValues in(Map<String, @Nullable Object> document) {
        return document.get(DETAILS) == null
                ? ofSentences(Json.array(document.get(SENTENCES)).stream()
                        .map(String::valueOf)
                        .toList())
                : new WarningValues(Json.array(document.get(DETAILS)).stream()
                        .map(Json::object)
                        .map(WarningValues::read)
                        .toList());
    }

    /** Warnings of which only the words are known. */
    private static WarningValues ofSentences(List<String> sentences) {
        return new WarningValues(
                sentences.stream().map(text -> Warning.of("other", text)).toList());
    }

    public WarningValues and(WarningValues more) {
        List<Warning> both = new ArrayList<>(all);
        both.addAll(more.all);
        return new WarningValues(both);
    }

    /** Each begins with these words, such as the name of its model. */
    public WarningValues prefixed(String words) {
        return new WarningValues(
                all.stream().map(warning -> prefixed(words, warning)).toList());
    }

    public static Warning prefixed(String words, Warning warning) {
        List<Warning.Part> parts = new ArrayList<>(warning.parts());
        parts.add(0, new Warning.Words(words));
        return new Warning(warning.code(), parts);
    }

    public List<String> sentences(Surface surface) {
        return all.stream().map(surface::word).toList();
    }

    /** Both members, to be added to a document. */
    public Map<String, @Nullable Object> members(Surface surface) {
        return Json.members(SENTENCES, sentences(surface), DETAILS, details());
    }

    public List<Map<String, @Nullable Object>> details() {
        return all.stream().map(WarningValues::write).toList();
    }

    private static Map<String, @Nullable Object> write(Warning warning) {
        List<?> parts = warning.parts().stream()
                .map(part -> part instanceof Warning.Mention mention
                        ? Json.members("option", mention.key(), "value", mention.value())
                        : Json.members("text", ((Warning.Words) part).text()))
                .toList();
        return Json.members("code", warning.code(), "parts", parts);
    }

    private static Warning read(Map<String, @Nullable Object> warning) {
        List<Warning.Part> parts = new ArrayList<>();
        for (Object item : Json.array(warning.get("parts"))) {
            Map<String, @Nullable Object> part = Json.object(item);
            parts.add(
                    part.get("option") instanceof String key
                            ? new Warning.Mention(key, Objects.toString(part.get("value"), null))
                            : new Warning.Words(Objects.toString(part.get("text"), "")));
        }
        return new Warning(String.valueOf(warning.get("code")), parts);
    }
}
