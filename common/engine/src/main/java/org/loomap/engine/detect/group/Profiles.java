package org.loomap.engine.detect.group;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.loomap.engine.numeric.PlainMath;
import org.loomap.engine.observation.OddsForm;
import org.loomap.engine.result.Profile;

/** Says who a signal's cases are, against who they usually are there. */
public final class Profiles {
    /** With many cases any difference is clear, but odds that are less than so many times the usual are not worth words. */
    private static final double LEAST_ODDS_RATIO = 1.5;

    /** What is usual among all cases counts as so many beside a group's own past, which a new type lacks. */
    private static final double CASES_OF_PRIOR = 10;

    private Profiles() {}

    /** One for each column. */
    public static List<Profile> of(Cases cases, Window window, Map<String, List<String>> within) {
        Mix mix = new Mix(cases, window, 1);
        List<Profile> profiles = new ArrayList<>();
        for (int trait = 0; trait < cases.traits.size(); trait++) {
            Map<String, List<String>> others = new LinkedHashMap<>(within);
            List<String> own = others.remove(cases.traits.get(trait).column);
            profiles.add(profile(cases, trait, cases.of(others), mix, own == null ? List.of() : own));
        }
        return profiles;
    }

    private static Profile profile(Cases cases, int index, Group group, Mix mix, List<String> confined) {
        Trait trait = cases.traits.get(index);
        double[] observed = byValue(cases, index, group, mix.observed);
        double unknown =
                Mix.sum(mix.observed, group.kinds()) - Arrays.stream(observed).sum();
        double ownPast = Arrays.stream(byValue(cases, index, group, mix.past)).sum();
        double ofAll = group.isAll()
                ? 0
                : Math.min(
                        CASES_OF_PRIOR,
                        Arrays.stream(byValue(cases, index, cases.all, mix.past))
                                .sum());
        double past = ownPast + ofAll;
        double[] own = Mix.shares(byValue(cases, index, group, mix.usual), observed, 0);
        double[] common = Mix.shares(byValue(cases, index, cases.all, mix.usual), observed, 0);
        double[] usual = new double[observed.length];
        Arrays.setAll(usual, value -> (ownPast * own[value] + ofAll * common[value]) / past);
        List<Profile.Share> shares = new ArrayList<>();
        for (int value = 0; value < observed.length; value++) {
            if (observed[value] > 0 || value < trait.ordered) {
                shares.add(new Profile.Share(trait.values.get(value), Math.max(0, observed[value]), usual[value]));
            }
        }
        if (trait.ordered == 0) {
            shares.sort(Comparator.comparingDouble(Profile.Share::observed).reversed());
        }
        boolean isConfined = !confined.isEmpty() && past > 0 && observed.length > 1;
        return new Profile(
                trait.column, shares, Math.max(0, unknown), isConfined ? confined : high(trait, observed, usual, past));
    }

    private static double[] byValue(Cases cases, int trait, Group group, double[] byKind) {
        double[] sums = new double[cases.traits.get(trait).values.size()];
        group.kinds().stream()
                .filter(kind -> cases.place(trait, kind) != Parts.UNKNOWN)
                .forEach(kind -> sums[cases.place(trait, kind)] += byKind[kind]);
        return sums;
    }

    /** The run with the best binomial likelihood ratio, if that beats its cost. */
    private static List<String> high(Trait trait, double[] observed, double[] usual, double past) {
        double all = Arrays.stream(observed).sum();
        List<String> high = List.of();
        double best = Mix.MARGIN;
        for (Trait.Run run : trait.runs) {
            double cases = Arrays.stream(observed, run.from(), run.to()).sum();
            double mean = all * Arrays.stream(usual, run.from(), run.to()).sum();
            if (cases >= 2 && cases * (all - mean) > LEAST_ODDS_RATIO * mean * (all - cases)) {
                double ratio =
                        OddsForm.poissonDeviance(cases, mean) + OddsForm.poissonDeviance(all - cases, all - mean);
                double merit = ratio / (1 + all / past) + PlainMath.log(run.weight());
                if (merit > best) {
                    best = merit;
                    high = trait.values.subList(run.from(), run.to());
                }
            }
        }
        return high;
    }
}
