package org.loomap.engine.sampler;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.loomap.engine.graph.Graph;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.Model;
import org.loomap.engine.input.Priors;
import org.loomap.engine.sparse.Dependence;

/** A model of a data set, prepared once, from which any thread can start chains. */
public final class Sampler {
    private final Design design;
    private final Priors priors;
    private final Field.Maker maker;

    private Sampler(Design design, Priors priors, Field.Maker maker) {
        this.design = design;
        this.priors = priors;
        this.maker = maker;
    }

    public static Sampler of(Dataset data, Model model, Priors priors) {
        if (model.isSpatial() && data.graph().edges() == 0) {
            throw new IllegalArgumentException("the model " + model.name().toLowerCase(Locale.ROOT)
                    + " needs neighbours, and no area has one; the model iid needs none");
        }
        Design design = new Design(data, model.isSpatial() ? data.graph() : Graph.withoutEdges(data.size()));
        double[] ones = design.columns[0];
        return new Sampler(
                design,
                priors,
                switch (model) {
                    case CAR -> new MarkovStructure(design, carWeights(design), Dependence.properCar(design.graph));
                    case LEROUX -> new MarkovStructure(design, ones, Dependence.leroux(design.graph));
                    case IID -> new MarkovStructure(design, ones, null);
                    case BYM2 -> new Bym2Structure(design);
                });
    }

    public static List<String> parameterNames(Dataset data, Model model) {
        List<String> names = new ArrayList<>();
        names.add("intercept");
        data.covariates().forEach(covariate -> names.add(covariate.name()));
        names.addAll(
                switch (model) {
                    case CAR -> List.of("tau", "phi");
                    case LEROUX -> List.of("sigma", "rho");
                    case BYM2 -> List.of("sigma", "mix");
                    case IID -> List.of("sigma");
                });
        return names;
    }

    /** Whether at most a third of the areas have a case, so that a sweep also makes the {@link SparseMoves}. */
    public static boolean hasFewCases(Dataset data) {
        return 3
                        * IntStream.range(0, data.size())
                                .filter(area -> data.least(area) > 0)
                                .count()
                <= data.size();
    }

    /** It still needs a start. */
    public Chain chain(long seed) {
        ChainState state = new ChainState(design, priors, seed);
        return new Chain(state, maker.make(state));
    }

    public VarianceKinds varianceKinds() {
        return maker.varianceKinds();
    }

    /** The root of the information that a count at the baseline rate holds about its effect: the paper's E^1/2. */
    private static double[] carWeights(Design design) {
        Dataset data = design.data;
        double dispersion = data.family().observations().dispersion(data.baselineRate());
        return design.newField(site -> Math.sqrt(data.expected(design.areaOfSite[site]) * dispersion));
    }
}
