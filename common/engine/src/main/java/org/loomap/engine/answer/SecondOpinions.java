package org.loomap.engine.answer;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.Model;
import org.loomap.engine.input.ScalePrior;
import org.loomap.engine.input.Settings;
import org.loomap.engine.result.AreaResult;
import org.loomap.engine.result.LooTest;
import org.loomap.engine.step.Refit;

/**
 * Whether the areas that stand out also do so under a model whose false alarms are known to keep near their level. The
 * paper's model shrinks ordinary variation away on small maps, and expects too little of it in large areas.
 */
public final class SecondOpinions {
    /** Nearly flat. The usual prior also pulls the variation down where only a dozen areas speak for it. */
    public static final ScalePrior PRIOR = new ScalePrior.Exponential(1);

    private SecondOpinions() {}

    public static Model model(Dataset data) {
        return data.graph().edges() == 0 ? Model.IID : Model.BYM2;
    }

    /** False where the analysis is that model's already. */
    public static boolean areNeeded(Dataset data, Settings settings) {
        return settings.model() != model(data) || !settings.priors().scale().equals(PRIOR);
    }

    public static List<Integer> standingOut(List<AreaResult> areas) {
        return IntStream.range(0, areas.size())
                .filter(area -> {
                    LooTest test = areas.get(area).test();
                    return test != null && test.standsOut();
                })
                .boxed()
                .toList();
    }

    /**
     * An area is upheld if its second p, on the same side, passes Benjamini and Hochberg's rule with every area that did not
     * stand out counted as ordinary. So whatever is upheld would also stand out in a full analysis by the second model.
     */
    static List<AreaResult> applied(
            Dataset data, Settings settings, List<AreaResult> areas, Map<Integer, Refit> opinions) {
        double[] twoSided = new double[areas.size()];
        for (int area = 0; area < twoSided.length; area++) {
            LooTest test = areas.get(area).test();
            Refit opinion = opinions.get(area);
            twoSided[area] = test == null || opinion == null
                    ? (Double.isNaN(data.least(area)) ? Double.NaN : 1)
                    : 2
                            * (test.p() < test.pLower()
                                    ? opinion.p().upper()
                                    : opinion.p().lower());
        }
        double[] q = AreaAnswers.benjaminiHochberg(twoSided);
        boolean needed = areNeeded(data, settings);
        List<AreaResult> marked = new ArrayList<>(areas);
        for (int area : standingOut(areas)) {
            AreaResult result = areas.get(area);
            if (!needed || opinions.containsKey(area)) {
                LooTest test =
                        Objects.requireNonNull(result.test()).withDisputed(needed && !(q[area] < LooTest.STANDS_OUT));
                marked.set(area, new AreaResult(result.risk(), test, result.predictive()));
            }
        }
        return marked;
    }
}
