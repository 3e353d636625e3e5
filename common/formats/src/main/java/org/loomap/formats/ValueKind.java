package org.loomap.formats;

/** The type of an option's value. */
public enum ValueKind {
    TEXT,
    LIST,
    CHOICE,
    SWITCH,
    INTEGER,
    LONG,
    NUMBER
}
