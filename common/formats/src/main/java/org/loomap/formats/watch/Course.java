package org.loomap.formats.watch;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.result.Signal;
import org.loomap.formats.signal.Finding;
import org.loomap.formats.signal.SignalRow;

/** Decides what the tests that follow a delivery mean for the outbreaks of one series. It stores and sends nothing. */
public final class Course {
    /** People are told again when the excess is this many times what they know of, and this many cases more. */
    private static final double GROWTH = 2.5;

    private static final double FURTHER_CASES = 3;

    /**
     * A series after a delivery.
     *
     * @param standing the signals of each tested period, by step
     * @param firstFresh the periods from this step on have just been tested
     * @param today the step of the study's last period, which a series that has stopped lies behind
     * @param undone whether counts have been taken back
     * @param doubted whether the counts may be a mistake, and so end nothing
     */
    public record Tests(
            Evidence evidence,
            NavigableMap<Long, List<SignalRow>> standing,
            long firstFresh,
            long today,
            boolean undone,
            boolean doubted) {}

    /** People are told of all but the last two. */
    public enum Kind {
        BEGINS,
        RETURNS,
        REOPENS,
        GROWS,
        GOES_ON,
        ENDS
    }

    /**
     * What a delivery has made of one outbreak.
     *
     * @param sighting the plainest that the delivery brought; null for an end
     */
    public record Change(
            Outbreak outbreak, Kind kind, @Nullable Sighting sighting) {}

    private final Tests tests;
    private final Evidence evidence;
    private final List<Outbreak> outbreaks;
    private final Map<Outbreak, Change> news = new LinkedHashMap<>();
    private final List<Change> ends = new ArrayList<>();

    private Course(Tests tests, List<Outbreak> outbreaks) {
        this.tests = tests;
        this.outbreaks = outbreaks;
        evidence = tests.evidence;
    }

    /** Moves the outbreaks on, which are given oldest first, and adds the new ones. Each has at most one change and an end. */
    public static List<Change> after(Tests tests, List<Outbreak> outbreaks) {
        Course course = new Course(tests, outbreaks);
        tests.standing.tailMap(tests.firstFresh, true).keySet().forEach(course::follow);
        outbreaks.forEach(course::judge);
        return Stream.concat(course.news.values().stream(), course.ends.stream())
                .toList();
    }

    private void follow(long step) {
        Map<Outbreak, Sighting> seen = new LinkedHashMap<>();
        Map<Outbreak, Outbreak> met = new LinkedHashMap<>();
        for (Sighting sighting : sightings(step)) {
            List<Outbreak> matching = outbreaks.stream()
                    .filter(outbreak -> isOf(sighting, outbreak))
                    .toList();
            if (isHistory(sighting.until()) || isToldAndOver(sighting, matching)) {
                continue;
            }
            Outbreak owner = matching.stream()
                    .filter(outbreak -> outbreak.ending == null || !outbreak.dismissed)
                    .min(Comparator.<Outbreak, Boolean>comparing(outbreak -> outbreak.ending != null)
                            .thenComparing(outbreak -> outbreak.dismissed))
                    .orElseGet(() -> new Outbreak(UUID.randomUUID()));
            seen.merge(owner, sighting, Sighting::and);
            matching.forEach(other -> met.putIfAbsent(other, owner));
        }
        met.forEach((other, owner) -> {
            if (other.ending == null && !seen.containsKey(other) && other.last != null && other.last.step() <= step) {
                other.cells.forEach(owner::cover);
                owner.told += other.told;
                end(other, End.MERGED);
            }
        });
        seen.forEach(this::see);
    }

    private void see(Outbreak outbreak, Sighting sighting) {
        Kind kind = outbreak.dismissed || !hasGrown(outbreak, sighting) ? Kind.GOES_ON : Kind.GROWS;
        if (!outbreaks.contains(outbreak)) {
            outbreaks.add(outbreak);
            kind = Kind.BEGINS;
        } else if (outbreak.ending != null) {
            kind = kind == Kind.GROWS && sighting.until() <= outbreak.until() ? kind : Kind.RETURNS;
            if (wasNeverOver(outbreak)) {
                outbreak.cells.clear();
                outbreak.last = null;
                outbreak.told = 0;
            }
            outbreak.ending = null;
        }
        evidence.steps(sighting.since(), sighting.until()).forEach(step -> outbreak.cover(step, sighting.areas()));
        if (outbreak.last == null ? kind != Kind.GOES_ON : outbreak.last.step() <= sighting.step()) {
            moveTo(outbreak, sighting);
        }
        Change change = news.merge(outbreak, new Change(outbreak, kind, sighting), Course::together);
        if (change.kind != Kind.GOES_ON) {
            outbreak.told = Math.max(outbreak.told, sighting.excess());
        }
    }

    private static Change together(Change first, Change later) {
        boolean plainer = Objects.requireNonNull(later.sighting).excess()
                >= Objects.requireNonNull(first.sighting).excess();
        return new Change(
                first.outbreak,
                Collections.min(List.of(first.kind, later.kind)),
                plainer ? later.sighting : first.sighting);
    }

    private void moveTo(Outbreak outbreak, Sighting sighting) {
        outbreak.last = sighting;
        outbreak.areas = outbreak.dismissed ? outbreak.areas : sighting.areas();
        outbreak.cases = evidence.cases(sighting.areas(), sighting.since(), sighting.until());
    }

    /** No delivery both tells of an outbreak and ends it: the last message is the one that people go by. */
    private void judge(Outbreak outbreak) {
        Change change = news.get(outbreak);
        if (change != null && change.kind != Kind.GOES_ON) {
            return;
        }
        if (outbreak.ending != null) {
            reopenIfUnfounded(outbreak);
            return;
        }
        List<Sighting> standing = standingOf(outbreak);
        if (tests.undone && !standing.isEmpty()) {
            outbreak.told = Math.min(
                    outbreak.told,
                    standing.stream().mapToDouble(Sighting::excess).max().orElse(0));
        }
        if (hasLostItsLastSignal(outbreak, standing)) {
            if (standing.isEmpty()) {
                end(outbreak, End.WITHDRAWN);
                return;
            }
            Sighting earlier = standing.get(standing.size() - 1);
            goBack(outbreak, earlier);
            news.put(outbreak, new Change(outbreak, Kind.GOES_ON, earlier));
        }
        End ending = endingOf(outbreak, standing);
        if (ending != null) {
            end(outbreak, ending);
        }
    }

    private void reopenIfUnfounded(Outbreak outbreak) {
        if (!outbreak.changedByUndone
                || outbreak.dismissed
                || (outbreak.ending != End.ALL_CLEAR && outbreak.ending != End.NO_REPORTS)) {
            return;
        }
        List<Sighting> standing = standingOf(outbreak);
        if (!standing.isEmpty()) {
            goBack(outbreak, standing.get(standing.size() - 1));
        }
        Sighting last = outbreak.last;
        if (last != null && !hasShrunk(outbreak, last) && endingOf(outbreak, standing) == null) {
            outbreak.ending = null;
            news.put(outbreak, new Change(outbreak, Kind.REOPENS, last));
        }
    }

    private void goBack(Outbreak outbreak, Sighting earlier) {
        outbreak.cells.tailMap(earlier.until(), false).clear();
        outbreak.cover(earlier.until(), earlier.areas());
        moveTo(outbreak, earlier);
    }

    private @Nullable End endingOf(Outbreak outbreak, List<Sighting> standing) {
        boolean stillShows = standing.stream().anyMatch(sighting -> sighting.step() == evidence.lastStep());
        if (!stillShows && !tests.doubted) {
            if (evidence.clearing(outbreak) != null) {
                return End.ALL_CLEAR;
            }
            if (evidence.completeTo
                    >= outbreak.until() + evidence.quietPeriods(outbreak) + Spans.lull(evidence.interval)) {
                return End.NO_REPORTS;
            }
        }
        return isHistory(outbreak.until()) ? End.NO_REPORTS : null;
    }

    /** A signal that fades while its cases stay was no mistake, and waits for evidence like any other. */
    private boolean hasLostItsLastSignal(Outbreak outbreak, List<Sighting> standing) {
        Sighting last = outbreak.last;
        return last == null
                || (!tests.doubted
                        && standing.stream().noneMatch(sighting -> sighting.step() >= last.step())
                        && (outbreak.changedByUndone || hasShrunk(outbreak, last)));
    }

    private boolean hasShrunk(Outbreak outbreak, Sighting last) {
        double lost = outbreak.cases - evidence.cases(last.areas(), last.since(), last.until());
        return lost > (tests.undone ? 0 : last.excess() / 2);
    }

    private void end(Outbreak outbreak, End ending) {
        outbreak.ending = ending;
        ends.add(new Change(outbreak, Kind.ENDS, null));
    }

    /** The signals that stand in its cells, oldest first. */
    private List<Sighting> standingOf(Outbreak outbreak) {
        List<Sighting> standing = new ArrayList<>();
        for (long step : tests.standing.keySet()) {
            sightings(step).stream()
                    .filter(sighting -> isOfItsGroup(sighting, outbreak)
                            && !outbreak.cells
                                    .subMap(sighting.since(), true, sighting.until(), true)
                                    .isEmpty()
                            && meet(outbreak.areasFrom(sighting.since(), sighting.until()), sighting.areas()))
                    .reduce(Sighting::and)
                    .ifPresent(standing::add);
        }
        return standing;
    }

    /** The signals of a pattern are one. */
    private List<Sighting> sightings(long step) {
        return Finding.among(tests.standing.getOrDefault(step, List.of())).stream()
                .map(finding -> evidence.sighting(step, finding.parts()))
                .toList();
    }

    /** Whether it is near in both space and time. */
    private boolean isOf(Sighting sighting, Outbreak outbreak) {
        int lull = Spans.lull(evidence.interval);
        long first = sighting.since() - lull;
        long last = sighting.until() + lull;
        if (outbreak.ending == End.MERGED
                || !isOfItsGroup(sighting, outbreak)
                || outbreak.cells.subMap(first, true, last, true).isEmpty()) {
            return false;
        }
        if (outbreak.dismissed && (outbreak.last == null || sighting.step() >= outbreak.last.step())) {
            // What was dismissed must not silence a signal that has spread beyond it.
            return meet(outbreak.areas, sighting.areas())
                    && evidence.withNeighbours(outbreak.areas).containsAll(sighting.areas());
        }
        return meet(evidence.withNeighbours(outbreak.areasFrom(first, last)), sighting.areas());
    }

    /** Rises everywhere in different groups, such as the young and the old, are different outbreaks. */
    private static boolean isOfItsGroup(Sighting sighting, Outbreak outbreak) {
        return !sighting.areas().isEmpty()
                || outbreak.last == null
                || outbreak.last.signals().stream()
                        .anyMatch(signal -> Signal.isSameGroup(
                                signal.within(), sighting.signals().get(0).within()));
    }

    /** One that goes on takes a signal that reaches beyond the one that has ended. */
    private boolean isToldAndOver(Sighting sighting, List<Outbreak> matching) {
        boolean goesOn = matching.stream().anyMatch(outbreak -> outbreak.ending == null);
        return matching.stream()
                .anyMatch(outbreak -> outbreak.ending != null
                        && !isNews(sighting, outbreak)
                        && (!goesOn || sighting.until() <= outbreak.until()));
    }

    /** A late case or two must not bring back an outbreak whose old cases carry the signal. */
    private boolean isNews(Sighting sighting, Outbreak ended) {
        long until = ended.until();
        if (wasNeverOver(ended)
                || hasGrown(ended, sighting)
                || sighting.since() > until
                || !meet(ended.areasFrom(ended.cells.firstKey(), until), sighting.areas())) {
            return true;
        }
        if (sighting.until() <= until) {
            return false;
        }
        double predicted = sighting.predicted()
                * (double) (sighting.until() - until)
                / (double) (sighting.until() + 1 - sighting.since());
        return evidence.cases(sighting.areas(), until + 1, sighting.until()) > predicted + 2 * Math.sqrt(predicted);
    }

    private static boolean wasNeverOver(Outbreak ended) {
        return ended.ending == End.WITHDRAWN || ended.ending == End.UNWATCHED;
    }

    private static boolean hasGrown(Outbreak outbreak, Sighting sighting) {
        return sighting.excess() >= Math.max(GROWTH * outbreak.told, outbreak.told + FURTHER_CASES);
    }

    private boolean isHistory(long until) {
        return tests.today - until > Spans.horizon(evidence.interval);
    }

    /** A rise everywhere meets only another. */
    private static boolean meet(Set<String> areas, Set<String> others) {
        return areas.isEmpty() ? others.isEmpty() : !Collections.disjoint(areas, others);
    }
}
