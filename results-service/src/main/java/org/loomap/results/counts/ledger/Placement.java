package org.loomap.results.counts.ledger;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.map.Unplaced;
import org.loomap.formats.series.PeriodValues;
import org.loomap.results.counts.event.CountsEvent;
import org.loomap.results.study.version.Change;
import org.loomap.results.study.version.Parts;

/** Divides the changed counts of one period over dates and groups, so that a revised period keeps its breakdown. */
final class Placement {
    /** For a study that is not watched. */
    static final Placement NONE = new Placement(null, null, "");

    /** As the table has them. */
    final Change unplaced;

    private final List<Parts> ofTable;
    private final @Nullable Arrival arrival;
    private final String period;

    /** @param arrival null if the periods have no place in time */
    Placement(@Nullable PeriodValues ofTable, @Nullable Arrival arrival, String period) {
        this.ofTable = ofTable == null ? List.of() : Parts.in(ofTable.counts());
        unplaced = Change.unplaced("", ofTable == null ? Unplaced.NONE : ofTable.unplaced());
        this.arrival = arrival;
        this.period = period;
    }

    /** Whether a count is the sum of its reports, of which a correction is negative. */
    boolean sumsReports() {
        return arrival != null && arrival.ticks().hasDelays();
    }

    /** Of an area that no event has changed. */
    Parts ofTable(int area) {
        return ofTable.isEmpty() ? Parts.NONE : ofTable.get(area);
    }

    /** The new state of an area, whose count has been set or added to. */
    Change divided(Change old, Change now, CountsEvent event, CountsEvent.Count count) {
        if (Double.isNaN(now.observed())) {
            return now;
        }
        Parts parts = old.parts();
        Parts sent = count.parts();
        if (sent != null
                && arrival != null
                && sumsReports()
                && sent.all().stream().anyMatch(part -> part.tick() == null)) {
            // An event's groups have no dates of their own: what is new in each was reported with it.
            long reported = arrival.tickOf(event.reported(count));
            Stream<Parts.Part> replaced = event.mode() == CountsEvent.Mode.SET ? parts.all().stream() : Stream.empty();
            parts = parts.plus(Parts.of(Stream.concat(
                    sent.all().stream().map(part -> new Parts.Part(reported, part.groups(), part.cases())),
                    replaced.map(part -> new Parts.Part(reported, part.groups(), -part.cases())))));
        } else if (sent != null) {
            sent = arrival == null
                    ? sent
                    : sent.moved(tick -> arrival.ticks().from(event.extract().reporting(), tick));
            parts = event.mode() == CountsEvent.Mode.ADD ? parts.plus(sent) : sent;
        }
        double rest = now.observed() - parts.cases();
        if (arrival == null) {
            return now.divided(rest < 0 ? Parts.NONE : parts, Parts.NONE);
        }
        long tick = arrival.tickOf(event.reported(count));
        // Nobody says which of the cases a lower count lacks.
        if (sumsReports()) {
            return now.divided((rest < 0 ? parts.withoutGroups() : parts).plus(tick, rest), Parts.NONE);
        }
        Parts learnt = old.learnt();
        if (arrival.ticks().isRecent(period, tick)) {
            learnt = learning(learnt, tick, now.observed() - (Double.isNaN(old.observed()) ? 0 : old.observed()));
        }
        return now.divided(rest < 0 ? Parts.NONE : parts, learnt.cases() > now.observed() ? Parts.NONE : learnt);
    }

    /** Cases that come back were removed by mistake, which must not be learnt as a delay. */
    private static Parts learning(Parts learnt, long tick, double change) {
        Parts.Part last =
                learnt.all().isEmpty() ? null : learnt.all().get(learnt.all().size() - 1);
        double back = last == null ? 0 : Math.min(change, -last.cases());
        return last == null || back <= 0
                ? learnt.plus(tick, change)
                : learnt.plus(Objects.requireNonNull(last.tick()), back).plus(tick, change - back);
    }
}
