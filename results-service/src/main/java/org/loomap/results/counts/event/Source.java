package org.loomap.results.counts.event;

/** The way an event came. */
public enum Source {
    HTTP,
    KAFKA
}
