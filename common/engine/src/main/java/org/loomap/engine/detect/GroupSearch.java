package org.loomap.engine.detect;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.detect.baseline.History;
import org.loomap.engine.detect.group.Cases;
import org.loomap.engine.detect.group.Group;
import org.loomap.engine.detect.group.Mix;
import org.loomap.engine.detect.group.Profiles;
import org.loomap.engine.detect.group.Screen;
import org.loomap.engine.detect.group.Window;
import org.loomap.engine.result.Profile;
import org.loomap.engine.result.Signal;
import org.loomap.engine.result.Total;
import org.loomap.engine.result.Warning;

/**
 * The test of a period among all cases and within its groups, under one alarm rate. A group that the screen picks is tested
 * as a series of its own, and each excess is then told once. Without groups it is the plain test. One thread's own.
 */
final class GroupSearch {
    /** The share of the false alarms that goes to groups. */
    private static final double SHARE = 1.0 / 3;

    /** Below this a p is an extrapolation, so that among such findings the cases decide which is told. */
    private static final double CERTAIN = 0.001;

    /** A signal, or the signals of a pattern, with its p among all the tests. */
    private record Finding(Group group, List<Signal> parts, BitSet areas, double p) {
        boolean isLocal() {
            return !areas.isEmpty();
        }

        Finding withP(double other) {
            return new Finding(group, parts, areas, other);
        }

        /** The shortest account of the cases has the most (Rissanen 1978). */
        double merit() {
            return Mix.rise(
                            parts.stream().mapToDouble(Signal::observed).sum(),
                            parts.stream().mapToDouble(Signal::predicted).sum())
                    - group.cost();
        }
    }

    final PeriodTest whole;

    private final History history;
    private final Cases cases;
    private final Map<Map<String, List<String>>, PeriodTest> tests = new HashMap<>();

    /** Findings are gathered up to this p, so that which of them tells an excess does not depend on the alarm rate. */
    private final double limit;

    private @Nullable Screen screen;

    GroupSearch(PeriodTest whole) {
        this.whole = whole;
        history = whole.history;
        cases = new Cases(history);
        limit = Math.max(CERTAIN, whole.settings.alarmRate());
    }

    /** The strongest first. */
    List<Signal> signals() {
        if (!cases.hasGroups()) {
            return whole.signals(whole.settings.alarmRate());
        }
        List<Finding> open = new ArrayList<>(findings(cases.all, whole.signals(limit * share(cases.all))));
        for (Group group : suspects(history.tested(), whole.outbreaks(), whole.clear())) {
            open.addAll(findings(group, test(group).signals(limit * share(group))));
        }
        List<Finding> told = new ArrayList<>();
        BitSet taken = new BitSet();
        while (!open.isEmpty()) {
            Finding strongest = Collections.min(open, Comparator.comparingDouble(Finding::p));
            Finding best = open.stream()
                    .filter(rival -> rival.equals(strongest) || (rival.p <= CERTAIN && explains(rival, strongest)))
                    .max(Comparator.comparingDouble(Finding::merit))
                    .orElseThrow();
            told.add(best.withP(strongest.p));
            taken.or(best.areas);
            open.remove(best);
            makeWay(open, best, taken);
        }
        told.stream()
                .filter(finding -> !finding.isLocal() && finding.group.isAll())
                .findFirst()
                .ifPresent(total -> leaveToGroups(total, told));
        return signals(told);
    }

    /** As {@link PeriodTest#isSuspect}. */
    boolean isSuspect(long step, BitSet areas) {
        int period = history.from(step);
        return whole.isSuspect(step, areas)
                || (cases.hasGroups()
                        && period > 0
                        && history.step(period) == step
                        && !suspects(period, List.of(), whole.geography.besides(areas))
                                .isEmpty());
    }

    /** As {@link PeriodTest#curveAfter}. */
    List<Total> curveAfter(long step, Signal signal) {
        return signal.within().isEmpty() || canTestGroups()
                ? test(cases.of(signal.within())).curveAfter(step, signal)
                : List.of();
    }

    List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>(whole.warnings());
        if (cases.hasGroups()) {
            warnings.addAll(Cautions.ofGroups(history, cases.columnsLatelyUnknown()));
        }
        return warnings;
    }

    private List<Group> suspects(int period, List<Window> found, BitSet leftOut) {
        return canTestGroups() ? screen().suspects(period, found, leftOut, SHARE) : List.of();
    }

    private Screen screen() {
        if (screen == null) {
            screen = whole.screen(cases);
        }
        return screen;
    }

    private boolean canTestGroups() {
        return (history.tested() > 0 || history.hasSizes)
                && IntStream.range(0, history.areas()).anyMatch(area -> history.isExact(history.tested(), area));
    }

    private PeriodTest test(Group group) {
        return group.isAll()
                ? whole
                : tests.computeIfAbsent(
                        group.within(),
                        unused -> whole.within(cases.counts(group), cases.sharesTold(group), share(group)));
    }

    private static double share(Group group) {
        return group.isAll() ? 1 - SHARE : SHARE * group.weight();
    }

    /** Without those of a group that are no more than its part of a rise in everyone. */
    private List<Finding> findings(Group group, List<Signal> signals) {
        Map<Object, List<Signal>> together = new LinkedHashMap<>();
        for (Signal signal : signals) {
            Integer pattern = signal.pattern();
            together.computeIfAbsent(pattern == null ? new Object() : pattern, unused -> new ArrayList<>())
                    .add(signal);
        }
        return together.values().stream()
                .map(parts -> new Finding(
                        group,
                        parts,
                        whole.geography.places(parts.stream()
                                .flatMap(part -> part.areas().stream())
                                .toList()),
                        parts.get(0).p() / share(group)))
                .filter(finding -> group.isAll() || mix(finding).isBeyond(group, cases.all))
                .toList();
    }

    /** Whether the second cannot be told beside the first. */
    private boolean explains(Finding first, Finding second) {
        return (first.isLocal() || second.isLocal())
                ? first.areas.intersects(second.areas)
                : !mix(second).isBeyond(second.group, first.group);
    }

    /** Takes out what a finding explains. Of a local one that loses areas, the rest may be an outbreak by itself. */
    private void makeWay(List<Finding> open, Finding told, BitSet taken) {
        List<Finding> explained = open.stream()
                .filter(other -> explains(told, other))
                .sorted(Comparator.comparingDouble(Finding::p))
                .toList();
        open.removeAll(explained);
        for (Finding lost : explained) {
            BitSet left = (BitSet) lost.areas.clone();
            left.andNot(taken);
            if (!left.isEmpty()) {
                // Weaker findings have no say, since a lower alarm rate would not have gathered them.
                BitSet leftOut = (BitSet) taken.clone();
                open.stream()
                        .filter(other -> other.group.equals(lost.group) && other.p <= lost.p)
                        .forEach(other -> leftOut.or(other.areas));
                findings(lost.group, test(lost.group).signalsWithout(leftOut, limit * share(lost.group))).stream()
                        .filter(rest -> rest.areas.intersects(left))
                        .forEach(rest -> open.add(rest.withP(Math.max(rest.p, lost.p))));
            }
        }
    }

    /** Several groups can make up a rise of the total between them. The strongest then answers for it. */
    private void leaveToGroups(Finding total, List<Finding> told) {
        List<Finding> risen = told.stream()
                .filter(each -> !each.isLocal() && !each.group.isAll() && each.p <= Math.max(CERTAIN, total.p))
                .toList();
        Group together = risen.stream().map(Finding::group).reduce(Group::or).orElse(null);
        if (together != null && !mix(total).isBeyond(total.group, together)) {
            told.set(told.indexOf(risen.get(0)), risen.get(0).withP(Math.min(risen.get(0).p, total.p)));
            told.remove(total);
        }
    }

    private Mix mix(Finding finding) {
        int first = period(finding.parts.get(0).since());
        if (finding.isLocal()) {
            return screen().ofAreas(new Window(finding.areas, first, history.tested()));
        }
        BitSet outbreaks = whole.clear();
        outbreaks.or(test(finding.group).clear());
        return screen().ofMap(outbreaks, first, history.tested());
    }

    private List<Signal> signals(List<Finding> told) {
        told.sort(Comparator.comparingDouble(Finding::p));
        List<Signal> signals = new ArrayList<>();
        int patterns = 0;
        for (Finding finding : told) {
            Integer pattern = finding.parts.size() > 1 ? Integer.valueOf(++patterns) : null;
            for (Signal part : finding.p <= whole.settings.alarmRate() ? finding.parts : List.<Signal>of()) {
                signals.add(Signals.ranked(part, finding.p, pattern)
                        .with(finding.group.within(), profile(part, finding.group)));
            }
        }
        return signals;
    }

    private List<Profile> profile(Signal signal, Group group) {
        BitSet areas = whole.geography.places(signal.areas());
        if (areas.isEmpty()) {
            areas.set(0, history.areas());
        }
        return Profiles.of(cases, new Window(areas, period(signal.since()), history.tested()), group.within());
    }

    private int period(String label) {
        int period = history.tested();
        while (!history.label(period).equals(label)) {
            period--;
        }
        return period;
    }
}
