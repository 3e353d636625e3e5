package org.loomap.results.alert;

import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.UUID;
import org.loomap.formats.Task;
import org.loomap.results.analysis.Analysis;
import org.loomap.results.analysis.AnalysisChanged;
import org.loomap.results.analysis.Status;
import org.loomap.results.analysis.finding.Results;
import org.loomap.results.series.PeriodResults;
import org.loomap.results.series.ShownArea;
import org.loomap.results.study.AlertRule;
import org.loomap.results.study.AlertRules;

/**
 * Compares a period's new result with its active alerts, in the transaction that finishes the analysis. So whoever sees
 * the analysis done sees its alerts, and a crash can neither lose one nor store it twice.
 */
@Singleton
final class Judge {

    private final Results results;
    private final PeriodResults periods;
    private final AlertRules rules;
    private final Announcer announcer;

    Judge(Results results, PeriodResults periods, AlertRules rules, Announcer announcer) {

        this.results = results;
        this.periods = periods;
        this.rules = rules;
        this.announcer = announcer;
    }

    void changed(@Observes AnalysisChanged change) {
        if (change.status() == Status.DONE) {
            Analysis.withId(change.id())
                    .filter(analysis -> analysis.official && analysis.task == Task.ANALYZE)
                    .ifPresent(analysis -> {
                        AlertRule rule = rules.lock(analysis.studyId);
                        List<ShownArea> shown = shown(analysis);
                        if (periods.offer(
                                analysis, results.result(analysis).summary().converged(), shown)) {
                            judge(analysis, shown, rule);
                        }
                    });
        }
    }

    /** Judges each period's current result by a new rule. Needs the rule's lock. */
    void judgeAnew(UUID study, AlertRule rule) {
        for (UUID current : periods.ofStudy(study)) {
            Analysis analysis = Analysis.withId(current).orElseThrow();
            judge(analysis, shown(analysis), rule);
        }
    }

    private List<ShownArea> shown(Analysis analysis) {
        return ShownArea.of(results.table(analysis), results.result(analysis).areas());
    }

    private void judge(Analysis analysis, List<ShownArea> shown, AlertRule rule) {
        boolean converged = results.result(analysis).summary().converged();
        Verdict verdict = Verdict.of(analysis, shown, converged, rule, Alert.activeIn(analysis.periodId));
        verdict.ended().forEach(alert -> alert.active = false);
        // Hibernate would insert an area's new alert before it had closed the old.
        Alert.getEntityManager().flush();
        verdict.created().forEach(alert -> alert.persist());
        verdict.created().forEach(announcer::announce);
    }
}
