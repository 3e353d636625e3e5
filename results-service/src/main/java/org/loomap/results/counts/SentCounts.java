package org.loomap.results.counts;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.Findings;
import org.loomap.formats.InputException;
import org.loomap.formats.InputFile;
import org.loomap.formats.Option;
import org.loomap.formats.dhis2.Replies;
import org.loomap.formats.study.StudyInput;
import org.loomap.results.counts.event.CountsEvent;
import org.loomap.results.counts.event.JsonCounts;
import org.loomap.results.counts.event.LaidOutCounts;
import org.loomap.results.counts.event.Source;
import org.loomap.results.counts.event.StudyLayout;
import org.loomap.results.counts.event.TableCounts;
import org.loomap.results.counts.event.TableParameters;
import org.loomap.results.counts.rejection.Rejections;
import org.loomap.results.http.Refusal;
import org.loomap.results.study.Study;
import org.loomap.results.study.input.Inputs;

/** A request's counts, as JSON or as a table, before they are read. */
public record SentCounts(InputFile body, boolean saysJson, Map<String, List<String>> parameters) {
    public CountsEvent read(Study study, Inputs inputs) {
        if (!isJson()) {
            TableParameters said = TableParameters.of(parameters);
            StudyInput map = inputs.map(study);
            return new StudyLayout(study.options(), map)
                    .optionsFor(body, said)
                    .map(options -> LaidOutCounts.read(inputs.filesAround(study, body), options, said, map))
                    .orElseGet(() -> TableCounts.read(body, said, study.options(), map));
        }
        Map<String, @Nullable Object> json = JsonCounts.parse(body.bytes());
        if (!parameters.isEmpty()) {
            throw Refusal.badRequest("A JSON event says everything itself, and takes no query parameters.");
        }
        return JsonCounts.read(json, study.id, inputs.map(study));
    }

    /** What is kept of it if it is rejected. */
    Rejections.Envelope envelope(Study study) {
        Map<String, @Nullable Object> json =
                isJson() ? new Findings().attempt(() -> JsonCounts.parse(body.bytes())) : null;
        Object eventId = json != null
                ? json.get("event_id")
                : parameters.getOrDefault("event_id", List.of()).stream()
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null);
        return new Rejections.Envelope(
                Source.HTTP, null, study.id.toString(), eventId, mayListCases(study) ? new byte[0] : body.bytes());
    }

    /** What is kept of its rejection. Only the sender may see the problems of a line list, since they quote its cells. */
    RuntimeException keptOf(RuntimeException refusal, Study study) {
        return mayListCases(study) && refusal instanceof InputException
                ? InputException.usage(
                        (isJson() ? "an event" : "a table")
                                + " was refused, and nothing of it is kept since it may list cases",
                        "Ask its sender, who was told why")
                : refusal;
    }

    /** Even an event of such a study may have a case's id or home. */
    static boolean isPersonal(Study study) {
        return study.options().isOn(Option.LINE_LIST)
                && (study.options().has(Option.CASE_ID) || study.options().has(Option.COORDINATES));
    }

    /** By what it holds, since a table may be sent under the content type of JSON. */
    private boolean mayListCases(Study study) {
        return isPersonal(study) || (!body.startsWith('{') && study.options().isOn(Option.LINE_LIST));
    }

    private boolean isJson() {
        return (saysJson || body.startsWith('{')) && !Replies.holdValues(body);
    }
}
