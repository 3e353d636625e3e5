package org.loomap.formats.period;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.input.Interval;

/** One way to number periods, as {@link Interval} prescribes, and to name them. */
interface Scale {
    Interval interval();

    /** Null if the label names no period of this scale. */
    @Nullable
    Long step(String label);

    /** The same for a label that is parsed already, which takes most of the time. */
    default @Nullable Long step(String text, Label label) {
        return step(text);
    }

    /** Null where labels follow no rule. */
    @Nullable
    String label(long step);

    /** A day that stands for the period: its first, or the one that labels it. Null without a calendar. */
    @Nullable
    LocalDate date(long step);

    default @Nullable LocalDate firstDay(long step) {
        return date(step);
    }

    /** One spelling for all the spellings of a period. */
    default @Nullable String canonical(String label) {
        Long step = step(label);
        return step == null ? null : label(step);
    }
}
