package org.loomap.results.counts.ledger;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.loomap.results.study.upload.Dates;
import org.loomap.results.study.upload.Ticks;

/**
 * An event's place in the time of a watched study.
 *
 * @param before the latest dates of its series so far
 * @param turnsBack whether it shows the study's later periods to be mistakes
 */
record Arrival(Ticks ticks, Dates dates, Dates before, boolean turnsBack) {
    /** When a count became known, given what its sender says. */
    long tickOf(@Nullable String reported) {
        return reported == null ? dates.learnt() : Objects.requireNonNullElse(ticks.named(reported), dates.learnt());
    }
}
