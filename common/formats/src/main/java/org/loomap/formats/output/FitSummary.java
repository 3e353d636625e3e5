package org.loomap.formats.output;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.result.Agreement;
import org.loomap.engine.result.Parameter;
import org.loomap.engine.result.Summary;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Option;
import org.loomap.formats.Text;
import org.loomap.formats.WarningValues;
import org.loomap.formats.study.AreaTable;

/**
 * One period's summary.json. A server stores it, so a new component must be a list, optional or nullable.
 *
 * @param secondOpinion the model that was asked about the areas that stand out, if any was
 * @param seconds by stage
 */
public record FitSummary(
        Optional<String> period,
        boolean converged,
        int extensions,
        @Nullable BigDecimal elpdLoo,
        @Nullable BigDecimal elpdLooSe,
        int refits,
        List<Estimate> parameters,
        RoundedChecks checks,
        Optional<String> secondOpinion,
        List<GroupResult> groups,
        Optional<RelativeError> relativeError,
        Optional<Contingency> contingency,
        AnalysisOptions settings,
        WarningValues warnings,
        Map<String, BigDecimal> seconds) {
    /** A {@link Parameter}'s posterior. */
    public record Estimate(
            String name,
            @Nullable BigDecimal mean,
            @Nullable BigDecimal sd,
            @Nullable BigDecimal lower,
            @Nullable BigDecimal upper,
            @Nullable BigDecimal rhat,
            @Nullable BigDecimal essBulk) {
        static Estimate of(Parameter parameter) {
            return new Estimate(
                    parameter.name(),
                    Digits.of(parameter.mean()),
                    Digits.of(parameter.sd()),
                    Digits.of(parameter.lower()),
                    Digits.of(parameter.upper()),
                    Digits.of(parameter.rhat()),
                    Digits.of(parameter.essBulk()));
        }
    }

    public record RelativeError(
            @Nullable BigDecimal pch,
            @Nullable BigDecimal nis,
            @Nullable BigDecimal ghost,
            @Nullable BigDecimal iis) {
        static RelativeError of(Agreement agreement) {
            return new RelativeError(
                    Digits.of(agreement.pch().relativeError()),
                    Digits.of(agreement.nis().relativeError()),
                    Digits.of(agreement.ghost().relativeError()),
                    Digits.of(agreement.iis().relativeError()));
        }
    }

    public record Contingency(
            List<List<Integer>> pch, List<List<Integer>> nis, List<List<Integer>> ghost, List<List<Integer>> iis) {
        static Contingency of(Agreement agreement) {
            return new Contingency(
                    agreement.pch().contingency(),
                    agreement.nis().contingency(),
                    agreement.ghost().contingency(),
                    agreement.iis().contingency());
        }
    }

    static FitSummary of(AreaTable table, Summary summary, Map<String, Double> seconds) {
        Map<String, BigDecimal> rounded = new LinkedHashMap<>();
        seconds.forEach((stage, spent) -> rounded.put(stage, Digits.seconds(spent)));
        Optional<Agreement> agreement = Optional.ofNullable(summary.agreement());
        return new FitSummary(
                Optional.ofNullable(table.period()),
                summary.converged(),
                summary.extensions(),
                Digits.of(summary.elpdLoo()),
                Digits.of(summary.elpdLooSe()),
                summary.refits(),
                summary.parameters().stream().map(Estimate::of).toList(),
                RoundedChecks.of(summary.checks()),
                Optional.ofNullable(summary.secondOpinion()).map(Text::label),
                summary.groups().stream()
                        .map(group -> GroupResult.of(table.period(), group))
                        .toList(),
                agreement.map(RelativeError::of),
                agreement.map(Contingency::of),
                settings(table, summary),
                new WarningValues(summary.codedWarnings()).and(new WarningValues(table.codedWarnings())),
                rounded);
    }

    /** All that is needed to repeat the run on the same files. */
    static AnalysisOptions settings(AreaTable table, Summary summary) {
        return table.options()
                .with(Option.FAMILY, Text.label(table.options().family()))
                .with(Option.COVARIATES, table.options().list(Option.COVARIATES))
                .overriddenBy(AnalysisOptions.of(summary.settings()));
    }
}
