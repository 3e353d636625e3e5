package org.loomap.results.morning;

import org.jspecify.annotations.Nullable;

/** What has become of an outbreak since one reader saw it. */
enum News {
    NEW,
    BACK,
    GROWN,
    ENDED;

    /**
     * An outbreak at one time.
     *
     * @param raised the position of the last entry that people were alerted of
     * @param over whether it has ended or been dismissed
     * @param cases of its last signals
     */
    record State(long raised, boolean over, double cases, double excess) {}

    /** Null if there is none. Further cases that were to be expected anyway are none. */
    static @Nullable News of(State now, @Nullable State seen) {
        if (seen == null) {
            return NEW;
        }
        boolean alerted = now.raised > seen.raised;
        if (seen.over && (alerted || !now.over)) {
            return BACK;
        }
        if (now.over && !alerted) {
            return seen.over ? null : ENDED;
        }
        return alerted || (now.cases > seen.cases && now.excess >= seen.excess + 0.5) ? GROWN : null;
    }
}
