package org.loomap.engine.result;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.input.Model;
import org.loomap.engine.input.Settings;

/**
 * What holds for the analysis as a whole.
 *
 * @param extensions how often the fit was lengthened because it had not converged
 * @param refits the number of areas refitted
 * @param agreement null unless every area was refitted on request
 * @param secondOpinion the model that was asked about the areas that stand out; null if none was
 */
public record Summary(
        List<Parameter> parameters,
        boolean converged,
        int extensions,
        double elpdLoo,
        double elpdLooSe,
        int refits,
        ModelChecks checks,
        @Nullable Agreement agreement,
        Settings settings,
        List<Warning> codedWarnings,
        List<GroupTest> groups,
        @Nullable Model secondOpinion) {
    public Summary {
        parameters = List.copyOf(parameters);
        codedWarnings = List.copyOf(codedWarnings);
        groups = List.copyOf(groups);
    }

    /** The warnings as the command line words them. */
    public List<String> warnings() {
        return codedWarnings.stream().map(Warning::text).toList();
    }
}
