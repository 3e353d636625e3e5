package org.loomap.engine.result;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Something that the reader of an answer should know. The options that it names are kept apart from its words, so that
 * each surface can name them in its own way.
 *
 * @param code names the kind of warning, in snake_case, and stays the same when the words change
 */
public record Warning(String code, List<Part> parts) {
    /** A piece of a warning's text. */
    public sealed interface Part {}

    /** Plain text, which may quote a user's file. */
    public record Words(String text) implements Part {}

    /** An option by its snake_case key, with the value to give it, if any. */
    public record Mention(String key, @Nullable String value) implements Part {
        /** As it is typed in a shell, which would take a bracket for its own. */
        public String asFlag() {
            return "--" + key.replace('_', '-')
                    + (value == null ? "" : value.contains("(") ? " '" + value + "'" : " " + value);
        }
    }

    public Warning {
        parts = List.copyOf(parts);
    }

    public static Warning of(String code, String text) {
        return new Warning(code, List.of(new Words(text)));
    }

    /** Continued with more words. */
    public Warning then(String text) {
        return with(new Words(text));
    }

    /** Continued with the name of an option. */
    public Warning option(String key) {
        return with(new Mention(key, null));
    }

    /** Continued with an option and its value. */
    public Warning option(String key, String value) {
        return with(new Mention(key, value));
    }

    /** The text for the command line. */
    public String text() {
        return text(Mention::asFlag);
    }

    public String text(Function<Mention, String> wording) {
        return parts.stream()
                .map(part -> part instanceof Mention mention ? wording.apply(mention) : ((Words) part).text())
                .collect(Collectors.joining());
    }

    private Warning with(Part part) {
        List<Part> longer = new ArrayList<>(parts);
        longer.add(part);
        return new Warning(code, longer);
    }
}
