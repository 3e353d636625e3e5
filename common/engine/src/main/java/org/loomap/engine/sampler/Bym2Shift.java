package org.loomap.engine.sampler;

import java.util.Arrays;
import java.util.BitSet;

/**
 * A common shift d of some effects under BYM2, of which the structured part takes t. With g the set's indicator and c
 * that less its components' means, the structured part u moves by {@code t c} and the unstructured v by
 * {@code d g - t c}. Their log density is quadratic in (t, d), and t is integrated out.
 */
final class Bym2Shift implements CommonShift {
    private final Bym2Field field;
    private final int[] members;

    /** {@code c'Qc} and {@code c'c}, which is also {@code c'g}. */
    private final double roughness;

    private final double squares;

    Bym2Shift(Bym2Field field, BitSet sites) {
        this.field = field;
        this.members = sites.stream().toArray();
        Bym2Structure structure = field.structure;
        int[] inComponent = new int[structure.components];
        for (int site : members) {
            inComponent[structure.component[site]]++;
        }
        double rough = 0;
        double centred = 0;
        for (int site : members) {
            long inside = Arrays.stream(field.state.design.graph.neighbours(site))
                    .filter(sites::get)
                    .count();
            rough -= structure.stiffness[site] * (structure.own[site] + (double) inside);
            centred += 1 - structure.share[site] * inComponent[structure.component[site]];
        }
        this.roughness = rough;
        this.squares = centred;
    }

    @Override
    public Moments moments() {
        Bym2Structure structure = field.structure;
        ChainState state = field.state;
        double[] structured = field.structured;
        double structuredSlope = 0;
        double unstructuredSum = 0;
        double levels = 0;
        for (int site : members) {
            double pull = structure.own[site] * structured[site] + state.design.neighbourSum(structured, site);
            structuredSlope += structure.stiffness[site] * pull;
            unstructuredSum += state.sites.now.effect[site] - state.trend[site] - structured[site];
            levels += structure.share[site] * field.unstructuredSums[structure.component[site]];
        }
        double ofStructured = field.parameters.structuredPrecision();
        double ofUnstructured = field.parameters.unstructuredPrecision();
        // A set of whole components has c = 0: the constraint leaves all of its shift to the unstructured part.
        double passed =
                roughness > 0 ? ofUnstructured * squares / (ofStructured * roughness + ofUnstructured * squares) : 0;
        double precision =
                ofUnstructured * (members.length - squares) + (roughness > 0 ? passed * ofStructured * roughness : 0);
        double kept =
                roughness > 0 ? ofStructured * roughness / (ofStructured * roughness + ofUnstructured * squares) : 1;
        double slope =
                passed * ofStructured * structuredSlope - ofUnstructured * (kept * unstructuredSum + passed * levels);
        return new Moments(slope / precision, 1 / precision);
    }
}
