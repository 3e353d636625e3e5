package org.loomap.results.study.upload;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * Where a delivery lies in time, in a study's {@link Ticks}.
 *
 * @param drawn the tick up to which it reports; its last period is tested as unfinished if it ends later
 * @param learnt when its counts became known
 */
public record Dates(long drawn, long learnt) {
    /**
     * What a delivery says of itself.
     *
     * @param last the label of its last period
     * @param given its own date, if it has one
     * @param isExtract whether it covers most of the map, rather than a few counts
     */
    public record Delivery(String last, @Nullable Long given, boolean isExtract) {}

    /**
     * The clock dates a delivery only where the counts are about the present, so that the past can be played through.
     *
     * @param before the latest of its series so far
     */
    public static Dates of(Delivery delivery, Dates before, Ticks ticks, LocalDate day) {
        long first = ticks.first(delivery.last);
        long end = ticks.last(delivery.last);
        Long given = delivery.given;
        Long today = ticks.on(day);
        boolean isCut = before.drawn >= first && before.drawn < end;
        long learnt;
        if (given != null && given >= first) {
            return new Dates(ticks.hasDelays() ? given : Math.min(given, end), given);
        } else if (today != null
                && today >= first
                && (today <= end || (!delivery.isExtract && ticks.isRecent(delivery.last, today)))) {
            learnt = Math.max(today, before.learnt);
        } else {
            learnt = Math.max(isCut && !delivery.isExtract ? before.drawn : end, before.learnt);
        }
        return new Dates(ticks.hasDelays() ? learnt : isCut ? Math.min(learnt, end) : end, learnt);
    }
}
