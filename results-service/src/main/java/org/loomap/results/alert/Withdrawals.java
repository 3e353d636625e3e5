package org.loomap.results.alert;

import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.UUID;
import org.loomap.results.series.PeriodResults;
import org.loomap.results.study.AlertRule;
import org.loomap.results.study.AlertRules;
import org.loomap.results.study.ResultWithdrawn;

/** An alert lasts no longer than the counts behind it, also where no new result comes to clear it. */
@Singleton
final class Withdrawals {
    private final PeriodResults periods;
    private final AlertRules rules;
    private final Announcer announcer;

    Withdrawals(PeriodResults periods, AlertRules rules, Announcer announcer) {
        this.periods = periods;
        this.rules = rules;
        this.announcer = announcer;
    }

    void withdrawn(@Observes ResultWithdrawn result) {
        AlertRule rule = rules.lock(result.study());
        periods.withdraw(result.period());
        for (Alert open : Alert.activeIn(result.period())) {
            open.active = false;
            Alert cleared = allClear(open, result.version(), result.analysis(), rule, result.cause());
            cleared.observed = result.observed().get(open.area);
            cleared.persist();
            announcer.announce(cleared);
        }
    }

    /** Without a test, and not yet stored. */
    static Alert allClear(Alert open, int version, UUID analysis, AlertRule rule, String cause) {
        Alert alert = new Alert();
        alert.id = UUID.randomUUID();
        alert.studyId = open.studyId;
        alert.periodId = open.periodId;
        alert.period = open.period;
        alert.version = version;
        alert.analysisId = analysis;
        alert.area = open.area;
        alert.areaName = open.areaName;
        alert.direction = open.direction;
        alert.converged = true;
        alert.reliable = true;
        alert.rule = rule.toJson();
        alert.message = Wording.ofWithdrawal(alert, cause);
        alert.createdAt = Instant.now().truncatedTo(ChronoUnit.MICROS);
        return alert;
    }
}
