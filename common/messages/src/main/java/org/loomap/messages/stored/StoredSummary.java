package org.loomap.messages.stored;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.input.Model;
import org.loomap.engine.result.Summary;

/** The stored form of {@link Summary}. */
record StoredSummary(
        List<StoredParameter> parameters,
        boolean converged,
        int extensions,
        double elpdLoo,
        double elpdLooSe,
        int refits,
        StoredChecks checks,
        @Nullable StoredAgreement agreement,
        StoredSettings settings,
        List<StoredWarning> warnings,
        List<StoredGroup> groups,
        @Nullable String secondOpinion) {
    static StoredSummary of(Summary value) {
        return new StoredSummary(
                value.parameters().stream().map(StoredParameter::of).toList(),
                value.converged(),
                value.extensions(),
                value.elpdLoo(),
                value.elpdLooSe(),
                value.refits(),
                StoredChecks.of(value.checks()),
                value.agreement() == null ? null : StoredAgreement.of(value.agreement()),
                StoredSettings.of(value.settings()),
                value.codedWarnings().stream().map(StoredWarning::of).toList(),
                value.groups().stream().map(StoredGroup::of).toList(),
                value.secondOpinion() == null ? null : value.secondOpinion().name());
    }

    Summary restore() {
        return new Summary(
                parameters.stream().map(StoredParameter::restore).toList(),
                converged,
                extensions,
                elpdLoo,
                elpdLooSe,
                refits,
                checks.restore(),
                agreement == null ? null : agreement.restore(),
                settings.restore(),
                warnings.stream().map(StoredWarning::restore).toList(),
                groups.stream().map(StoredGroup::restore).toList(),
                secondOpinion == null ? null : Model.valueOf(secondOpinion));
    }
}
