package org.loomap.formats;

/** What takes options: a command, or the task of that name on a server. */
public enum Subcommand {
    ANALYZE,
    COMPARE,
    CHECK,
    DETECT,
    NOWCAST,
    NEIGHBOURS;

    /** Whether it holds each area against its own past, and so needs no sizes, and for a single series no ids. */
    public boolean learnsFromHistory() {
        return this != ANALYZE && this != COMPARE && this != CHECK && this != NEIGHBOURS;
    }
}
