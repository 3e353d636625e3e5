package org.loomap.engine.answer;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.loomap.engine.diagnostic.Traces;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.Loocv;
import org.loomap.engine.input.Settings;
import org.loomap.engine.result.AreaResult;
import org.loomap.engine.result.GroupTest;
import org.loomap.engine.result.LooTest;
import org.loomap.engine.result.Warning;
import org.loomap.engine.step.Convergence;
import org.loomap.engine.step.Refit;

/** What an analyst must know before acting on a result. Each warning names the offenders and says what to do. */
final class Warnings {
    private static final String DISPUTED = "disputed";

    private Warnings() {}

    /** Whether a warning bears on the log predictive masses, by which models are ranked. */
    static boolean castsDoubtOnRanking(Warning warning) {
        return !warning.code().equals(DISPUTED) && !warning.code().endsWith("_group");
    }

    static List<Warning> of(
            Dataset data,
            Settings settings,
            Convergence convergence,
            Map<Integer, Refit> refits,
            List<AreaResult> areas,
            List<GroupTest> groups) {
        List<String> unreliable = new ArrayList<>();
        List<String> imprecise = new ArrayList<>();
        List<String> drifting = new ArrayList<>();
        List<String> disputed = new ArrayList<>();
        for (int area = 0; area < areas.size(); area++) {
            LooTest test = areas.get(area).test();
            Refit refit = refits.get(area);
            if (test != null && refit == null && !test.reliable()) {
                unreliable.add(data.ids().get(area));
            }
            if (refit != null && !refit.precise()) {
                imprecise.add(data.ids().get(area));
            } else if (refit != null && !refit.converged()) {
                drifting.add(data.ids().get(area));
            }
            if (test != null && test.isDisputed()) {
                disputed.add(data.ids().get(area));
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
        if (!drifting.isEmpty()) {
            warnings.add(Warning.of(
                            "unconverged_refit",
                            "The longest refit allowed had not converged in " + Words.counted(drifting.size(), "area")
                                    + ", so p is unreliable there: " + Words.listed(drifting) + ". Try another ")
                    .option("model")
                    .then(", or fewer covariates."));
        }
        if (!disputed.isEmpty()) {
            warnings.add(disputed(data, disputed));
        }
        warnings.addAll(ofGroups(data, groups));
        return warnings;
    }

    private static Warning disputed(Dataset data, List<String> ids) {
        String second = Words.name(SecondOpinions.model(data));
        boolean one = ids.size() == 1;
        return Warning.of(
                        DISPUTED,
                        Words.counted(ids.size(), "area") + (one ? " stands" : " stand") + " out but "
                                + (one ? "is" : "are") + " DISPUTED: " + Words.listed(ids)
                                + ". A second model, which raises fewer false alarms, finds that ordinary variation can explain "
                                + (one ? "it" : "them") + ". See its whole answer with ")
                .option("model", second)
                .then(" and ")
                .option("prior_scale", SecondOpinions.PRIOR.text())
                .then(".");
    }

    private static List<Warning> ofGroups(Dataset data, List<GroupTest> groups) {
        List<String> untested = new ArrayList<>();
        List<String> unreliable = new ArrayList<>();
        List<String> partial = new ArrayList<>();
        for (int index = 0; index < groups.size(); index++) {
            GroupTest group = groups.get(index);
            String name = "'" + group.name() + "'";
            if (Double.isNaN(group.p())) {
                untested.add(name);
                continue;
            }
            if (!group.reliable()) {
                unreliable.add(name);
            }
            if (!data.groups().get(index).areas().stream().allMatch(data::hasCount)) {
                partial.add(name);
            }
        }
        List<Warning> warnings = new ArrayList<>();
        if (!untested.isEmpty()) {
            warnings.add(Warning.of(
                    "untested_group",
                    "A group is tested only if it has a count, and at least " + (Dataset.MIN_COUNTS - 1)
                            + " areas outside it have one. Not tested: " + Words.listed(untested) + "."));
        }
        if (!unreliable.isEmpty()) {
            warnings.add(Warning.of(
                    "unreliable_group",
                    "The longest refit allowed had not converged, or could not tell the smaller tail to within a tenth, for "
                            + Words.counted(unreliable.size(), "group") + ": " + Words.listed(unreliable)
                            + ". A very small tail there says that the total is extreme, and no more."));
        }
        if (!partial.isEmpty()) {
            warnings.add(Warning.of(
                    "partial_group",
                    "Areas whose count is missing or suppressed are left out of the total of "
                            + Words.counted(partial.size(), "group") + ": " + Words.listed(partial) + "."));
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
