package org.loomap.formats.watch;

/** Why an outbreak is no longer followed. The names are stored. */
public enum End {
    ALL_CLEAR,
    WITHDRAWN,
    NO_REPORTS,
    MERGED,
    DISMISSED,
    UNWATCHED
}
