package org.loomap.engine.detect.group;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.loomap.engine.detect.baseline.Baseline;
import org.loomap.engine.detect.baseline.History;
import org.loomap.engine.detect.baseline.Levels;
import org.loomap.engine.detect.baseline.Sums;
import org.loomap.engine.detect.scan.LocalTest;

/**
 * Chooses the few groups that are worth a test of their own. It expects of a group its usual share of what is expected of
 * all cases, which costs no fit. Passing over a group can only spare an alarm, so no p depends on it. One thread's own.
 */
public final class Screen {
    /** A group's share of an area's cases counts as so many cases beside those that it has had there. */
    private static final double CASES_OF_PRIOR = 4;

    /** One case makes no group's excess. */
    private static final int FEWEST_CASES = 2;

    private record Suspect(Group group, Mix mix, double merit) {}

    private final Cases cases;
    private final History history;
    private final Baseline baseline;
    private final Levels levels;
    private final Levels forecast;
    private final LocalTest local;
    private final Map<Window, Mix> mixes = new HashMap<>();

    /**
     * All is of the test of all cases.
     *
     * @param levels what areas are held against
     * @param forecast what the map is held against
     */
    public Screen(Cases cases, Baseline baseline, Levels levels, Levels forecast, LocalTest local) {
        this.cases = cases;
        this.baseline = baseline;
        this.levels = levels;
        this.forecast = forecast;
        this.local = local;
        history = baseline.history;
    }

    /**
     * The groups with an excess that ends in a period, the plainest first. None is explained by all cases or by one before it.
     *
     * @param found the outbreaks among all cases, which may be a group's
     * @param leftOut their areas, and any others that are not searched
     * @param share of the false alarms that goes to groups
     */
    public List<Group> suspects(int last, List<Window> found, BitSet leftOut, double share) {
        int[] durations = Arrays.stream(history.durations())
                .filter(duration -> history.allows(last, duration))
                .toArray();
        Sums[] ofAll = Arrays.stream(durations)
                .mapToObj(duration -> baseline.sums(last, duration, levels))
                .toArray(Sums[]::new);
        List<Mix> shared = new ArrayList<>(found.stream().map(this::ofAreas).toList());
        for (int duration = 0; duration < durations.length && last > 0; duration++) {
            shared.add(ofMap(leftOut, history.first(last, durations[duration]), last));
        }
        Shares shares = new Shares(last, durations);
        List<Suspect> suspects = new ArrayList<>();
        for (Group group : cases.narrower(cases.all)) {
            List<Mix> own = new ArrayList<>(shared);
            Sums[] sums = shares.sums(group, ofAll);
            if (sums.length > 0) {
                LocalTest.Glance glance = local.glance(sums, shares.ofMap(group), leftOut);
                if (glance.p() <= share * group.weight()) {
                    own.add(ofAreas(
                            new Window(glance.areas(), history.first(last, durations[glance.duration()]), last)));
                }
            }
            own.stream()
                    .filter(mix -> mix.isRaised(group))
                    .forEach(mix -> suspects.add(new Suspect(group, mix, mix.merit(group))));
        }
        return chosen(suspects);
    }

    public Mix ofAreas(Window window) {
        return mixes.computeIfAbsent(window, unused -> mix(window, levels));
    }

    public Mix ofMap(BitSet leftOut, int first, int last) {
        BitSet areas = (BitSet) leftOut.clone();
        areas.flip(0, history.areas());
        return mix(new Window(areas, first, last), forecast);
    }

    private List<Group> chosen(List<Suspect> suspects) {
        suspects.sort(Comparator.comparingDouble(Suspect::merit).reversed());
        List<Group> chosen = new ArrayList<>();
        for (Suspect suspect : suspects) {
            Mix mix = suspect.mix;
            if (chosen.stream().allMatch(other -> mix.isBeyond(suspect.group, other))) {
                Group group = narrowest(suspect.group, mix);
                if (mix.isBeyond(group, cases.all) && chosen.stream().allMatch(other -> mix.isBeyond(group, other))) {
                    chosen.add(group);
                }
            }
        }
        return chosen;
    }

    /** Names further columns for as long as each pays for itself. */
    private Group narrowest(Group group, Mix mix) {
        return cases.narrower(group).stream()
                .filter(part -> mix.merit(part) > mix.merit(group) && mix.isBeyond(part, group))
                .max(Comparator.comparingDouble(mix::merit))
                .map(part -> narrowest(part, mix))
                .orElse(group);
    }

    private Mix mix(Window window, Levels of) {
        int learnt = Math.min(window.first(), history.learntBefore(window.last(), 1));
        double[] means =
                baseline.sums(window.first(), window.last(), learnt, of).mean();
        return new Mix(
                cases,
                window,
                window.areas().stream().mapToDouble(area -> means[area]).sum());
    }

    /** Each group's share of each area's cases, before the longest search. */
    private final class Shares {
        private final int last;
        private final int[] firsts;
        private final int end;
        private final Mix map;
        private final double[] ofAll;

        Shares(int last, int[] durations) {
            this.last = last;
            firsts = Arrays.stream(durations)
                    .map(duration -> history.first(last, duration))
                    .toArray();
            end = firsts[firsts.length - 1];
            BitSet areas = new BitSet();
            areas.set(0, end > 0 ? history.areas() : 0);
            map = new Mix(cases, new Window(areas, end, last), 1);
            ofAll = between(cases.all, 0, end - 1);
        }

        double ofMap(Group group) {
            return map.share(group);
        }

        /** By duration; none if the group has too few cases. */
        Sums[] sums(Group group, Sums[] whole) {
            if (Arrays.stream(between(group, end, last)).sum() < FEWEST_CASES) {
                return new Sums[0];
            }
            double[] past = between(group, 0, end - 1);
            double usual = Mix.sum(map.usual, group.kinds());
            double share = ofMap(group);
            Sums[] sums = new Sums[whole.length];
            for (int duration = 0; duration < sums.length; duration++) {
                Sums all = whole[duration];
                double[] means = new double[past.length];
                Arrays.setAll(
                        means,
                        area -> all.mean()[area]
                                * Math.min(
                                        1,
                                        share
                                                * (past[area] + CASES_OF_PRIOR)
                                                / (ofAll[area] * usual + CASES_OF_PRIOR)));
                sums[duration] = new Sums(
                        between(group, firsts[duration], last), means, means, all.hidden(), all.uncertainty(), 0);
            }
            return sums;
        }

        private double[] between(Group group, int first, int until) {
            double[] byArea = new double[history.areas()];
            group.kinds().stream().mapToObj(cases.kinds::get).forEach(kind -> {
                for (int k = kind.size - 1; k >= 0 && kind.periods[k] >= first; k--) {
                    byArea[kind.areas[k]] += kind.periods[k] <= until ? kind.cases[k] : 0;
                }
            });
            return byArea;
        }
    }
}
