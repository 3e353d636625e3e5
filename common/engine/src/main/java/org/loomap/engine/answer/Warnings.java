package org.loomap.engine.answer;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.loomap.engine.diagnostic.Traces;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.Loocv;
import org.loomap.engine.input.Settings;
import org.loomap.engine.result.AreaResult;
import org.loomap.engine.result.LooTest;
import org.loomap.engine.result.Warning;
import org.loomap.engine.step.Convergence;
import org.loomap.engine.step.Refit;

/** What an analyst must know before acting on a result. Each warning names the offenders and says what to do. */
final class Warnings {
    private Warnings() {}

    static List<Warning> of(
            Dataset data,
            Settings settings,
            Convergence convergence,
            Map<Integer, Refit> refits,
            List<AreaResult> areas) {
        List<String> unreliable = new ArrayList<>();
        List<String> imprecise = new ArrayList<>();
        for (int area = 0; area < areas.size(); area++) {
            LooTest test = areas.get(area).test();
            Refit refit = refits.get(area);
            if (test != null && !test.reliable()) {
                unreliable.add(data.ids().get(area));
            }
            if (refit != null && !refit.precise()) {
                imprecise.add(data.ids().get(area));
            }
        }
        List<Warning> warnings = new ArrayList<>();
        if (!convergence.converged()) {
            warnings.add(unconverged(convergence));
        }
        if (!unreliable.isEmpty()) {
            Warning failed = Warning.of(
                    "unreliable_weights",
                    "The importance weights failed their checks in " + Words.counted(unreliable.size(), "area")
                            + " that got no refit, so p is unreliable there: " + Words.listed(unreliable) + ". ");
            Warning advised = settings.loocv() == Loocv.NONE
                    ? failed.then("Use ").option("loocv", "auto")
                    : failed.then("Raise ").option("max_refits");
            warnings.add(advised.then(" to refit them."));
        }
        if (!imprecise.isEmpty()) {
            warnings.add(Warning.of(
                    "imprecise_refit",
                    "The longest refit allowed could not tell the smaller tail to within a tenth in "
                            + Words.counted(imprecise.size(), "area") + ": " + Words.listed(imprecise)
                            + ". A very small tail there says that the area is extreme; its digits and its log_pred, which may"
                            + " be far too low, say no more."));
        }
        return warnings;
    }

    private static Warning unconverged(Convergence convergence) {
        List<String> offenders = convergence.parameters().stream()
                .filter(parameter -> !Traces.hasConverged(parameter))
                .map(parameter -> parameter.name() + " (R-hat " + Words.decimal(parameter.rhat(), 3) + ", ESS "
                        + Words.decimal(parameter.essBulk(), 0) + ")")
                .toList();
        String extended = convergence.round() == 0 ? "" : " after " + Words.counted(convergence.round(), "extension");
        return Warning.of(
                        "not_converged",
                        "The fit has NOT CONVERGED" + extended
                                + ", so do not act on these p-values. R-hat must be at most "
                                + Traces.LARGEST_RHAT + " and bulk ESS at least " + Traces.LEAST_ESS + ": "
                                + Words.listed(offenders)
                                + ". Raise ")
                .option("draws")
                .then(", ")
                .option("thin")
                .then(" or ")
                .option("warmup")
                .then(", or try fewer covariates or another model.");
    }
}
