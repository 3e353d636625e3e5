package org.loomap.formats;

/** What takes options: a command, or the task of that name on a server. */
public enum Subcommand {
    ANALYZE,
    COMPARE,
    CHECK,
    DETECT,
    NEIGHBOURS
}
