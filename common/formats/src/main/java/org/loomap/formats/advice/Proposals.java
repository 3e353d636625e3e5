package org.loomap.formats.advice;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.InputException;
import org.loomap.formats.Json;

/**
 * The readings that were found to work, the likeliest first.
 *
 * @param questions what the files leave open. Without any, the first reading is advised
 * @param untried the choices whose other answers were not run, since the file is large or enough are shown
 */
public record Proposals(List<Proposal> all, List<String> questions, List<String> untried) {
    public static final Proposals NONE = new Proposals(List.of(), List.of(), List.of());

    private static final String PROPOSALS = "proposals";
    private static final String QUESTIONS = "questions";
    private static final String UNTRIED = "untried";

    /**
     * One reading.
     *
     * @param options to add to those that were given; a list is added to the given one
     * @param reasons what it rests on, as a clause, or ""
     */
    public record Proposal(AnalysisOptions options, String reasons, Yield reads) {}

    /** Those that a refusal of {@link Advice} carries. */
    public static Proposals in(InputException refusal) {
        Map<String, Object> fields = refusal.understood();
        return new Proposals(
                Json.array(fields.get(PROPOSALS)).stream()
                        .map(Json::object)
                        .map(one -> new Proposal(
                                AnalysisOptions.of(Json.object(one.get("options"))),
                                String.valueOf(one.get("reasons")),
                                Yield.in(Json.object(one.get("reads")))))
                        .toList(),
                Json.array(fields.get(QUESTIONS)).stream().map(String::valueOf).toList(),
                Json.array(fields.get(UNTRIED)).stream().map(String::valueOf).toList());
    }

    public boolean isClear() {
        return !all.isEmpty() && questions.isEmpty();
    }

    /** As members of {@code check}'s JSON. */
    Map<String, Object> fields() {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put(
                PROPOSALS,
                all.stream()
                        .map(one -> Json.members(
                                "options", one.options.toMap(), "reasons", one.reasons, "reads", one.reads.fields()))
                        .toList());
        fields.put(QUESTIONS, questions);
        fields.put(UNTRIED, untried);
        if (isClear()) {
            fields.put("suggested_options", all.get(0).options.toMap());
        }
        return fields;
    }
}
