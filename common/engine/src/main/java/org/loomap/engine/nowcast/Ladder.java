package org.loomap.engine.nowcast;

import java.util.List;
import org.loomap.engine.input.Interval;
import org.loomap.engine.result.Warning;

/** The delays as they could be learnt at one tick. One thread's own. */
final class Ladder {
    /** Reports of the last year show the pattern, and those of the last month how it has drifted. */
    private static final double LONG_MEMORY_IN_YEARS = 1;

    private static final double SHORT_MEMORY_IN_YEARS = 1.0 / 13;
    private static final double LONG_MEMORY_IN_PERIODS = 8;
    private static final double SHORT_MEMORY_IN_PERIODS = 4;

    /** A count is final once fewer than this share of all reports take longer. */
    private static final double NEGLIGIBLE = 0.001;

    /** The assumed delays have all but ended after so many of their means. */
    private static final int ASSUMED_TAIL = 7;

    /** No report is waited for longer than this many long memories. */
    private static final int MOST_MEMORIES = 2;

    /** With fewer cases than these, a share of a half is uncertain by a fifth of itself. */
    private static final double FEW_CASES = 25;

    /** If the oldest periods still grow by this much, the table is too short to show how long reports take. */
    private static final double STILL_GROWING = 0.05;

    final Arrivals arrivals;
    final long now;
    final int longest;

    private final Lulls lulls;
    private final Hazards recent;
    private final Hazards usual;
    private final Flows overLong;
    private final Flows overShort;

    private Ladder(Arrivals arrivals, Lulls lulls, long now, int longest) {
        this.lulls = lulls;
        this.arrivals = arrivals;
        this.now = now;
        this.longest = longest;
        overLong = new Flows(arrivals, lulls, now, longest, longMemory(arrivals)).of(0, arrivals.areas);
        overShort = new Flows(
                arrivals, lulls, now, longest, memory(arrivals, SHORT_MEMORY_IN_YEARS, SHORT_MEMORY_IN_PERIODS));
        usual = Hazards.of(arrivals, overLong).towards(overLong);
        recent = usual.towards(overShort.of(0, arrivals.areas));
    }

    /** With all that is known. */
    static Ladder of(Arrivals arrivals) {
        long now = arrivals.reporting.asOf();
        int assumed = (int) Math.ceil(arrivals.length + ASSUMED_TAIL * Hazards.assumedDelay(arrivals));
        int most = (int) Math.min(
                MOST_MEMORIES * longMemory(arrivals),
                arrivals.age(arrivals.periods() - 1, Long.MAX_VALUE) + arrivals.length);
        long origin = Math.max(arrivals.start(0), now - (long) (Flows.MEMORIES * longMemory(arrivals)));
        Lulls lulls = new Lulls(arrivals, Math.max(origin, arrivals.firstSeen + 1));
        Flows flows = new Flows(arrivals, lulls, now, most, longMemory(arrivals)).of(0, arrivals.areas);
        Hazards all = Hazards.of(arrivals, flows);
        int longest = most;
        for (double later = 0; longest > assumed; longest--) {
            later += 1 - all.share(0, longest - 1, longest) + 2 * all.withdrawn(longest - 1, longest);
            if (later > NEGLIGIBLE) {
                break;
            }
        }
        return new Ladder(arrivals, lulls, now, longest);
    }

    /** As it could be learnt at an earlier tick. */
    Ladder at(long tick) {
        return new Ladder(arrivals, lulls, tick, longest);
    }

    /** The first of the periods whose counts can still change after a tick. */
    int firstOpen(long tick) {
        int first = arrivals.begun(tick - longest);
        while (first < arrivals.periods() && arrivals.age(first, tick) == arrivals.age(first, Long.MAX_VALUE)) {
            first++;
        }
        return first;
    }

    Pace ofMap() {
        return new Pace(arrivals, recent, now, lulls.at(arrivals.areas, now));
    }

    /** Its own pattern, drifted as the map's has, and then as its own last reports show. */
    Pace ofArea(int area) {
        Hazards own = usual.towards(overLong.of(area, area + 1))
                .drifted(usual, recent)
                .towards(overShort.of(area, area + 1));
        Lull lull = lulls.at(area, now);
        return new Pace(arrivals, own, now, lull == null ? lulls.at(arrivals.areas, now) : lull);
    }

    /** The share of a period's cases that should be withdrawn between now and a later tick. */
    double withdrawn(int period, long later) {
        return usual.withdrawn(arrivals.age(period, now), arrivals.age(period, later));
    }

    /** The relative variance of a period's growth until a later tick, from having few reports or a short table. */
    double doubt(int period, long later) {
        int laterAge = arrivals.age(period, later);
        double unseen = laterAge > oldest() ? growthOfTheOldest() : 0;
        return recent.doubt(arrivals.phase(period), arrivals.age(period, now), laterAge) + unseen * unseen;
    }

    List<Warning> warnings() {
        boolean few = usual.evidence() < FEW_CASES;
        if (!arrivals.reporting.hasDelays()) {
            return few
                    ? List.of(Warning.of(
                            "weekdays_unknown",
                            "Too few earlier cases have a day to show how a period fills. An unfinished one is taken to"
                                    + " fill about evenly, and only a large rise in its total gives a signal."))
                    : List.of();
        }
        return few || growthOfTheOldest() > STILL_GROWING
                ? List.of(Warning.of(
                        "delays_unknown",
                        "There are too few reports, or they cover too short a time, to learn the delays well. The"
                                + " intervals are wider for that, and the final counts may still lie above them."))
                : List.of();
    }

    /** The longest delay that the table can show. */
    private int oldest() {
        return arrivals.age(arrivals.oldest, now);
    }

    /** In the last third of their age. As much again may follow, where no report can show it. */
    private double growthOfTheOldest() {
        boolean open = arrivals.age(arrivals.oldest, Long.MAX_VALUE) > oldest() && oldest() > 0;
        return open ? Math.abs(1 - usual.share(arrivals.phase(arrivals.oldest), 2 * oldest() / 3, oldest())) : 0;
    }

    private static double longMemory(Arrivals arrivals) {
        return memory(arrivals, LONG_MEMORY_IN_YEARS, LONG_MEMORY_IN_PERIODS);
    }

    private static double memory(Arrivals arrivals, double years, double periods) {
        double perYear = arrivals.interval == Interval.STEP ? Interval.WEEK.perYear() : arrivals.interval.perYear();
        return arrivals.length * Math.max(periods, years * perYear);
    }
}
