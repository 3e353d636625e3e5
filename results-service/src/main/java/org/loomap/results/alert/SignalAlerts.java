package org.loomap.results.alert;

import jakarta.inject.Singleton;
import jakarta.persistence.LockModeType;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.UUID;
import org.loomap.formats.Json;
import org.loomap.formats.signal.SignalRow;
import org.loomap.results.analysis.Analysis;
import org.loomap.results.study.AlertRule;
import org.loomap.results.study.StudyPeriod;

/**
 * An outbreak's alerts, in the shape that programs know from single areas: one is raised, is kept up to date, and is
 * cleared under the same period and area. Needs the alert rule's lock.
 */
@Singleton
public final class SignalAlerts {
    /** The {@code area} of a rise everywhere. */
    private static final String WHOLE_MAP = "*";

    private final Announcer announcer;

    SignalAlerts(Announcer announcer) {
        this.announcer = announcer;
    }

    /** It takes the place of an active one. Does nothing if the study's rule does not watch for high counts. */
    public void raise(
            UUID outbreak, Analysis analysis, StudyPeriod period, AlertRule rule, SignalRow signal, String message) {
        if (!rule.watches(AlertRule.Direction.HIGH)) {
            return;
        }
        Alert alert = create(outbreak, true);
        alert.studyId = analysis.studyId;
        alert.periodId = period.id;
        alert.period = period.label;
        alert.area = signal.areas().isEmpty() ? WHOLE_MAP : signal.areas().get(0);
        alert.areaName = signal.areas().isEmpty()
                ? (analysis.areas == 1 ? "The total" : "The whole map")
                : signal.names().get(0);
        // A consumer pairs the all-clear with both.
        active(outbreak).ifPresent(earlier -> {
            earlier.active = false;
            alert.periodId = earlier.periodId;
            alert.period = earlier.period;
            alert.area = earlier.area;
            alert.areaName = earlier.areaName;
        });
        alert.rule = rule.toJson();
        describe(alert, analysis, signal, message);
        alert.persist();
        announcer.announce(alert);
    }

    /** Returns whether the outbreak has an active alert. Nobody is told again. */
    public boolean update(UUID outbreak, Analysis analysis, SignalRow signal, String message) {
        Optional<Alert> active = active(outbreak);
        active.ifPresent(alert -> describe(alert, analysis, signal, message));
        return active.isPresent();
    }

    public void clear(UUID outbreak, Ending ending, String message) {
        active(outbreak).ifPresent(raised -> {
            raised.active = false;
            Alert alert = create(outbreak, false);
            alert.studyId = raised.studyId;
            alert.periodId = raised.periodId;
            alert.period = raised.period;
            alert.area = raised.area;
            alert.areaName = raised.areaName;
            alert.rule = raised.rule;
            alert.version = raised.version;
            alert.analysisId = raised.analysisId;
            alert.signal = raised.signal;
            alert.ending = ending;
            alert.message = message;
            alert.persist();
            announcer.announce(alert);
        });
    }

    /** Whoever closes an outbreak has taken note of its alerts. */
    public void acknowledge(UUID outbreak, String by) {
        Alert.update(
                "acknowledgedAt = ?1, acknowledgedBy = ?2 where outbreakId = ?3 and raised and acknowledgedAt is null",
                Instant.now().truncatedTo(ChronoUnit.MICROS),
                by,
                outbreak);
    }

    private static Optional<Alert> active(UUID outbreak) {
        return Alert.<Alert>find("outbreakId = ?1 and active = true", outbreak)
                .withLock(LockModeType.PESSIMISTIC_WRITE)
                .firstResultOptional();
    }

    private static Alert create(UUID outbreak, boolean raised) {
        Alert alert = new Alert();
        alert.id = UUID.randomUUID();
        alert.outbreakId = outbreak;
        alert.raised = raised;
        alert.active = raised;
        alert.direction = AlertRule.Direction.HIGH;
        alert.converged = true;
        alert.reliable = true;
        alert.createdAt = Instant.now().truncatedTo(ChronoUnit.MICROS);
        return alert;
    }

    /** A signal's p already allows for the whole search, so it also stands where an area's alert has its q. */
    private static void describe(Alert alert, Analysis analysis, SignalRow signal, String message) {
        alert.version = analysis.version;
        alert.analysisId = analysis.id;
        alert.observed = signal.observed();
        alert.expected = signal.predicted();
        alert.p = signal.p();
        alert.lowerTail = 1 - signal.p();
        alert.q = signal.p();
        alert.signal = Json.compact(signal.members());
        alert.message = message;
    }
}
