package org.loomap.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.InputException;
import org.loomap.formats.Json;
import org.loomap.formats.Option;
import org.loomap.formats.Text;
import org.loomap.formats.ValueKind;

/** The command to run next, where the readers can tell which options would settle a refusal. */
final class Suggestion {
    private Suggestion() {}

    /** The arguments as they were given, with those options added. */
    static Optional<String> command(InputException refusal, List<String> arguments) {
        AnalysisOptions suggested =
                AnalysisOptions.of(Json.object(refusal.understood().get(Findings.SUGGESTED)));
        List<String> words = new ArrayList<>(arguments);
        for (Option option : Option.values()) {
            if (suggested.isOn(option)) {
                words.add(option.flag());
            } else if (option.kind() == ValueKind.LIST) {
                suggested.list(option).forEach(item -> words.addAll(List.of(option.flag(), item)));
            } else if (suggested.has(option)) {
                words.addAll(List.of(option.flag(), suggested.textOrDefault(option)));
            }
        }
        return words.size() == arguments.size()
                ? Optional.empty()
                : Optional.of(Text.printable(
                        "loomap " + words.stream().map(Text::shellWord).collect(Collectors.joining(" "))));
    }
}
