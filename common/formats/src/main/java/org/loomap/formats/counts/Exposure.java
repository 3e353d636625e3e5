package org.loomap.formats.counts;

/** What a period's counts are set against. */
public enum Exposure {
    /** Given, or computed from reference rates. */
    EXPECTED,
    /** People, from whom each command computes expected counts in its own way. */
    POPULATION,
    TRIALS,
    /** Nothing but each area's own history. Every exposure is 1. */
    NONE
}
