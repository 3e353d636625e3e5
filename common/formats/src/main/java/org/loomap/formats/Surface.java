package org.loomap.formats;

import org.loomap.engine.result.Warning;

/** Where a warning is read, which decides what its options are called. The pages word theirs in core/wording.js. */
public enum Surface {
    COMMAND_LINE,
    API;

    public String word(Warning warning) {
        return this == COMMAND_LINE ? warning.text() : warning.text(Surface::asMember);
    }

    private static String asMember(Warning.Mention option) {
        return "`" + option.key() + (option.value() == null ? "" : ": " + option.value()) + "`";
    }
}
