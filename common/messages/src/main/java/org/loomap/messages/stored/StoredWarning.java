package org.loomap.messages.stored;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.result.Warning;

/** The stored form of {@link Warning}. */
record StoredWarning(String code, List<Part> parts) {
    static StoredWarning of(Warning value) {
        return new StoredWarning(
                value.code(), value.parts().stream().map(Part::of).toList());
    }

    Warning restore() {
        return new Warning(code, parts.stream().map(Part::restore).toList());
    }

    /** Plain words if {@code option} is null; else the text is the option's value, if it has one. */
    record Part(@Nullable String option, @Nullable String text) {
        static Part of(Warning.Part value) {
            return value instanceof Warning.Mention mention
                    ? new Part(mention.key(), mention.value())
                    : new Part(null, ((Warning.Words) value).text());
        }

        Warning.Part restore() {
            return option == null ? new Warning.Words(Objects.requireNonNull(text)) : new Warning.Mention(option, text);
        }
    }
}
