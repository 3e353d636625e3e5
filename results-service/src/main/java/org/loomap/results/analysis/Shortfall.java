package org.loomap.results.analysis;

import com.fasterxml.jackson.annotation.JsonProperty;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import org.loomap.engine.input.Dataset;

/**
 * Why stored counts have no result, where that is no failure.
 *
 * @param areas those that can report, having an expected count
 */
@Embeddable
public record Shortfall(
        @Enumerated(EnumType.STRING) @Column(name = "shortfall")
        Kind kind,

        @Column(name = "shortfall_reported") int reported,
        @Column(name = "shortfall_areas") int areas) {
    public enum Kind {
        @JsonProperty("no_cases")
        NO_CASES,
        @JsonProperty("waiting")
        WAITING,
        /** Such as a covariate that is the same in all areas that have reported. */
        @JsonProperty("unusable")
        UNUSABLE
    }

    /** Of counts that cannot be analysed. NaN is a missing count, or an unknown exposure. */
    public static Shortfall of(double[] observed, double[] exposure, int covariates) {
        int reported = 0;
        int areas = 0;
        double cases = 0;
        for (int area = 0; area < observed.length; area++) {
            if (exposure[area] > 0) {
                areas++;
                reported += Double.isNaN(observed[area]) ? 0 : 1;
                cases += Double.isNaN(observed[area]) ? 0 : observed[area];
            }
        }
        boolean tooFew = reported < Math.min(areas, Dataset.MIN_COUNTS + covariates);
        return new Shortfall(tooFew ? Kind.WAITING : cases == 0 ? Kind.NO_CASES : Kind.UNUSABLE, reported, areas);
    }
}
