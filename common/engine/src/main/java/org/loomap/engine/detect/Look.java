package org.loomap.engine.detect;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.detect.baseline.History;
import org.loomap.engine.detect.count.Surprise;
import org.loomap.engine.input.Atlas;
import org.loomap.engine.input.DetectSettings;
import org.loomap.engine.input.Period;
import org.loomap.engine.input.Series;
import org.loomap.engine.nowcast.Completeness;
import org.loomap.engine.result.Signal;
import org.loomap.engine.result.Total;
import org.loomap.engine.result.Warning;

/**
 * One look at a series as it is known. Where all is finished, that is the test of its last period. Otherwise each period
 * that has news is tested as the last of an excess, with its share of the alarm rate.
 */
final class Look {
    /** A period that earns this share of the alarm rate is always tested. Others are if a quick search sees something. */
    private static final double ALWAYS_TESTED = 0.1;

    /** In those others, this share of a signal's cases must be news: a few stragglers bring no old outbreak back. */
    private static final double LEAST_NEWS = 0.2;

    /** What the test of one period found, and its p among all the tests. */
    private record Finding(Signal signal, Period last, double p) {}

    private final Series series;
    private final DetectSettings settings;
    private final Replay.Maps maps;
    private final Completeness completeness;

    /** Null if the last period has no count. */
    final @Nullable GroupSearch test;

    /** @param series cut to what is known */
    Look(Series series, DetectSettings settings, Replay.Maps maps) {
        this.series = series;
        this.settings = settings;
        this.maps = maps;
        completeness = Completeness.of(series);
        test = test(series.periods().size() - 1);
    }

    /** The strongest first. */
    List<Signal> signals() {
        if (completeness.isWhole() && !series.reporting().hasDelays()) {
            return test == null ? List.of() : test.signals();
        }
        News news = new News(series, completeness);
        List<Period> periods = series.periods();
        Period tested = periods.get(periods.size() - 1);
        List<Finding> findings = new ArrayList<>();
        for (int index = periods.size() - 1;
                index >= 0 && tested.step() - periods.get(index).step() <= settings.longest();
                index--) {
            findings.addAll(findings(index, news));
        }
        return merged(findings, tested.label());
    }

    List<Warning> warnings() {
        Set<Warning> warnings = new LinkedHashSet<>(test == null ? List.of(Cautions.NO_COUNTS) : test.warnings());
        warnings.addAll(completeness.warnings());
        return List.copyOf(warnings);
    }

    private List<Finding> findings(int index, News news) {
        Period period = series.periods().get(index);
        boolean isLast = index == series.periods().size() - 1;
        boolean always = isLast || news.weight(period, areas(List.of())) >= ALWAYS_TESTED;
        BitSet withNews = news.areas(period);
        if (!always && (withNews.isEmpty() || (test != null && !test.isSuspect(period.step(), withNews)))) {
            return List.of();
        }
        GroupSearch own = isLast ? test : test(index);
        List<Finding> findings = new ArrayList<>();
        List<Signal> signals = own == null ? List.of() : own.signals();
        for (Signal signal : signals) {
            // Signals that were found only together stand or fall together.
            List<Signal> together = signal.pattern() == null
                    ? List.of(signal)
                    : signals.stream()
                            .filter(other -> signal.pattern().equals(other.pattern()))
                            .toList();
            BitSet areas = areas(
                    together.stream().flatMap(each -> each.areas().stream()).toList());
            double weight = news.weight(period, areas);
            double cases = together.stream().mapToDouble(Signal::observed).sum();
            if (weight > 0
                    && reachesItsEnd(together)
                    && (always || newsSince(signal.since(), index, areas, news) >= LEAST_NEWS * cases)) {
                findings.add(new Finding(signal, period, signal.p() / weight));
            }
        }
        return findings;
    }

    /** An excess that an unfinished last period does not bear out is left to the test of an earlier one. */
    private static boolean reachesItsEnd(List<Signal> together) {
        double support = 0;
        boolean finished = true;
        for (Signal signal : together) {
            Total last = signal.curve().get(signal.curve().size() - 1);
            support += Surprise.support(last.observed(), last.predicted(), signal.ratio());
            finished &= last.complete() >= 1;
        }
        return finished || support > 0;
    }

    private double newsSince(String since, int last, BitSet areas, News news) {
        int index = last;
        double cases = news.cases(series.periods().get(index), areas);
        while (!series.periods().get(index).label().equals(since)) {
            cases += news.cases(series.periods().get(--index), areas);
        }
        return cases;
    }

    /** Of findings that overlap, the plainest describes the signal, and the one that has earned most gives its p. */
    private List<Signal> merged(List<Finding> findings, String tested) {
        findings.sort(Comparator.comparingDouble(finding -> finding.signal().p()));
        List<Finding> kept = new ArrayList<>();
        for (Finding finding : findings) {
            int same = 0;
            while (same < kept.size() && !overlap(kept.get(same).signal(), finding.signal())) {
                same++;
            }
            if (same == kept.size()) {
                kept.add(finding);
            } else if (finding.p() < kept.get(same).p()) {
                kept.set(
                        same,
                        new Finding(kept.get(same).signal(), kept.get(same).last(), finding.p()));
            }
        }
        kept.removeIf(finding -> finding.p() > settings.alarmRate());
        kept.sort(Comparator.comparingDouble(Finding::p));
        Map<List<Long>, Integer> patterns = new HashMap<>();
        List<Signal> signals = new ArrayList<>();
        for (Finding finding : kept) {
            Integer own = finding.signal().pattern();
            Integer pattern = own == null
                    ? null
                    : patterns.computeIfAbsent(
                            List.of(finding.last().step(), own.longValue()), unused -> patterns.size() + 1);
            signals.add(asSeenIn(tested, finding, pattern));
        }
        return signals;
    }

    /** With a curve that runs on to the tested period. */
    private Signal asSeenIn(String tested, Finding finding, @Nullable Integer pattern) {
        Signal signal = finding.signal();
        List<Total> curve = new ArrayList<>(signal.curve());
        if (test != null) {
            curve.addAll(test.curveAfter(finding.last().step(), signal));
        }
        return Signals.ranked(Signals.seenIn(signal, tested, curve), finding.p(), pattern);
    }

    static boolean overlap(Signal one, Signal other) {
        return one.kind() == Signal.Kind.MAP
                ? other.kind() == Signal.Kind.MAP && Signal.isSameGroup(one.within(), other.within())
                : !Collections.disjoint(one.areas(), other.areas());
    }

    /** No ids stand for the whole map. */
    private BitSet areas(List<String> ids) {
        Set<String> wanted = new HashSet<>(ids);
        List<String> all = series.atlas().ids();
        BitSet areas = new BitSet();
        for (int area = 0; area < all.size(); area++) {
            areas.set(area, wanted.isEmpty() || wanted.contains(all.get(area)));
        }
        return areas;
    }

    private @Nullable GroupSearch test(int period) {
        if (!series.periods().get(period).hasAnyCount()) {
            return null;
        }
        List<Period> visible = History.visible(series, period, settings.history());
        Atlas atlas = series.atlas().placed();
        Geography geography = maps.of(atlas, Geography.areasThatMatter(atlas, visible));
        return new GroupSearch(new PeriodTest(
                geography, new History(series, visible, geography.areas, settings.longest(), completeness), settings));
    }
}
