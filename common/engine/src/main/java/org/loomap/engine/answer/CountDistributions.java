package org.loomap.engine.answer;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.Family;
import org.loomap.engine.integral.CountLaw;
import org.loomap.engine.integral.CountTable;
import org.loomap.engine.integral.Integrals;
import org.loomap.engine.integral.Quadrature;
import org.loomap.engine.numeric.PlainMath;
import org.loomap.engine.result.CountDistribution;
import org.loomap.engine.result.Predictive;
import org.loomap.engine.result.Predictive.Component;

/** The distribution of one area's count, given that of its effect. */
public final class CountDistributions {
    private static final int MOST_MASSES = 200;

    /** Masses are listed until less than this is left in either tail. */
    private static final double TAIL = 0.001;

    private final Family family;
    private final double exposure;
    private final double offset;
    private final Integrals integrals = new Integrals();

    public CountDistributions(Family family, double baselineRate, double exposure) {
        this.family = family;
        this.exposure = family.observations().possibleExposure(exposure);
        this.offset = family.observations().offset(baselineRate, exposure);
    }

    public CountDistribution of(double observed, Predictive predictive) {
        List<Component> leftOut = predictive.leaveOneOut();
        List<Component> fullData = predictive.fullData();
        long first = Math.min(quantile(TAIL, leftOut), quantile(TAIL, fullData));
        long last = Math.max(quantile(1 - TAIL, leftOut), quantile(1 - TAIL, fullData));
        CountDistribution.Interval leftOutInterval = interval(leftOut);
        CountDistribution.Interval fullDataInterval = interval(fullData);
        // A very long tail would leave no detail where the mass is.
        last = Math.min(last, 2 * Math.max(leftOutInterval.upper(), fullDataInterval.upper()) + 2);
        if (!Double.isNaN(observed)) {
            first = Math.min(first, (long) observed);
            last = Math.max(last, (long) observed);
        }
        long width = (last - first) / MOST_MASSES + 1;
        List<CountDistribution.Mass> masses = new ArrayList<>();
        double leftOutBelow = atMost(first - 1, leftOut);
        double fullDataBelow = atMost(first - 1, fullData);
        for (long from = first; from <= last; from += width) {
            long to = Math.min(most(), from + width - 1);
            double leftOutUpTo = atMost(to, leftOut);
            double fullDataUpTo = atMost(to, fullData);
            masses.add(new CountDistribution.Mass(
                    from, to, Math.max(0, leftOutUpTo - leftOutBelow), Math.max(0, fullDataUpTo - fullDataBelow)));
            leftOutBelow = leftOutUpTo;
            fullDataBelow = fullDataUpTo;
        }
        return new CountDistribution(leftOutInterval, fullDataInterval, masses);
    }

    long most() {
        double most = family.observations().largestCount(exposure);
        return (long) (Double.isFinite(most) ? most : 2 * Dataset.MAX_COUNT);
    }

    /** For the few small counts that every area shares. */
    double tabulatedMass(long count, List<Component> effect) {
        return tabulated(count, effect, terms -> PlainMath.exp(terms.logMass()));
    }

    /** Likewise, the chance of this count or a smaller one. */
    double tabulatedAtMost(long count, List<Component> effect) {
        return count < 0 ? 0 : tabulated(count, effect, terms -> terms.lower() + 0.5 * PlainMath.exp(terms.logMass()));
    }

    private double tabulated(long count, List<Component> effect, ToDoubleFunction<Integrals> term) {
        CountTable table = family.observations().table((double) count, exposure);
        double sum = 0;
        for (Component component : effect) {
            double variance = component.sd() * component.sd();
            if (family.observations().sharesTables()) {
                table.integrate(offset + component.mean(), variance, integrals);
            } else {
                table.integrateDirectly(offset + component.mean(), variance, integrals);
            }
            sum += component.weight() * term.applyAsDouble(integrals);
        }
        return sum;
    }

    private CountDistribution.Interval interval(List<Component> effect) {
        return new CountDistribution.Interval(quantile(0.025, effect), quantile(0.975, effect));
    }

    private long quantile(double probability, List<Component> effect) {
        long tooLow = -1;
        long enough = 0;
        while (enough < most() && atMost(enough, effect) < probability) {
            tooLow = enough;
            enough = Math.min(most(), 4 * enough + 3);
        }
        while (enough - tooLow > 1) {
            long middle = (tooLow + enough) / 2;
            if (atMost(middle, effect) < probability) {
                tooLow = middle;
            } else {
                enough = middle;
            }
        }
        return enough;
    }

    private double atMost(long count, List<Component> effect) {
        if (count < 0) {
            return 0;
        }
        CountLaw law = family.observations().law((double) count, exposure);
        double probability = 0;
        for (Component component : effect) {
            Quadrature.integrate(law, offset + component.mean(), component.sd() * component.sd(), integrals);
            probability += component.weight() * (integrals.lower() + 0.5 * PlainMath.exp(integrals.logMass()));
        }
        return probability;
    }
}
