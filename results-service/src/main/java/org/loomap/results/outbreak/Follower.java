package org.loomap.results.outbreak;

import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.input.Interval;
import org.loomap.engine.input.Series;
import org.loomap.formats.signal.Finding;
import org.loomap.formats.signal.SignalRow;
import org.loomap.formats.signal.SignalWords;
import org.loomap.formats.watch.Course;
import org.loomap.formats.watch.Evidence;
import org.loomap.formats.watch.Outbreak;
import org.loomap.formats.watch.Sighting;
import org.loomap.results.alert.Ending;
import org.loomap.results.alert.SignalAlerts;
import org.loomap.results.analysis.Analysis;
import org.loomap.results.store.Database;
import org.loomap.results.study.AlertRule;
import org.loomap.results.study.StudyPeriod;

/**
 * Writes what {@link Course} decides, in the transaction that finishes the analysis: whoever sees it done sees its
 * alerts, and a crash can neither lose one nor store it twice. Needs the alert rule's lock.
 */
@Singleton
public final class Follower {
    private final Database database;
    private final Journal journal;
    private final SignalAlerts alerts;
    private final OutbreakRows rows;

    /**
     * The tests of one series after a delivery.
     *
     * @param series empty in a study without series
     * @param counts read only if an outbreak needs them
     * @param periods the study's, by label
     * @param tested the labels of those that have just been tested, in order of time
     * @param behind the periods from its last to the study's
     * @param completeTo the step of its last period that is complete enough for an all-clear
     * @param doubted whether its latest upload may be a mistake
     * @param undoneSince set if what came from then on was taken back
     */
    public record Tested(
            Analysis analysis,
            AlertRule rule,
            String series,
            Supplier<Series> counts,
            Map<String, StudyPeriod> periods,
            List<String> tested,
            List<SignalRow> signals,
            long behind,
            long completeTo,
            boolean doubted,
            @Nullable Instant undoneSince,
            Interval interval) {

        StudyPeriod period(String label) {
            return Objects.requireNonNull(periods.get(label));
        }
    }

    Follower(Database database, Journal journal, SignalAlerts alerts, OutbreakRows rows) {
        this.database = database;
        this.journal = journal;
        this.alerts = alerts;
        this.rows = rows;
    }

    public void follow(Tested tested) {
        if (tested.signals.isEmpty() && tested.undoneSince == null && !rows.anyGoesOn(tested)) {
            return;
        }
        Evidence evidence = new Evidence(tested.counts.get(), tested.completeTo);
        NavigableMap<Long, List<SignalRow>> standing = rows.standing(tested, evidence);
        long firstFresh = Objects.requireNonNull(evidence.step(tested.tested.get(0)));
        standing.tailMap(firstFresh, true).clear();
        tested.signals.forEach(signal -> standing.computeIfAbsent(
                        Objects.requireNonNull(evidence.step(signal.period())), unused -> new ArrayList<>())
                .add(signal));
        List<Outbreak> outbreaks = rows.load(tested, evidence);
        Map<Outbreak, @Nullable Sighting> before = new HashMap<>();
        outbreaks.forEach(outbreak -> before.put(outbreak, outbreak.last));
        List<Course.Change> changes = Course.after(
                new Course.Tests(
                        evidence,
                        standing,
                        firstFresh,
                        evidence.lastStep() + tested.behind,
                        tested.undoneSince != null,
                        tested.doubted),
                outbreaks);
        for (Course.Change change : changes) {
            Outbreak outbreak = change.outbreak();
            boolean moved = rows.save(tested, evidence, change, !Objects.equals(before.get(outbreak), outbreak.last));
            if (change.kind() == Course.Kind.ENDS) {
                end(tested, evidence, outbreak);
            } else if (change.kind() == Course.Kind.GOES_ON) {
                goOn(tested, evidence, outbreak, moved);
            } else {
                tell(tested, evidence, outbreak, opening(change.kind()), Objects.requireNonNull(change.sighting()));
            }
        }
    }

    /** Ends the outbreaks of the series that a test left out, if those have lost their counts or have long had none. */
    public void endOthers(Analysis analysis, List<String> tested, int horizon) {
        record Ended(UUID id, String series, Ending ending) {}
        List<Ended> ended = database.list(
                """
                update outbreak o set ended = true, changed_at = clock_timestamp(),
                  ending = case when stale.tested then 'NO_REPORTS' else 'WITHDRAWN' end
                from (select o.id, p.ordinal, exists (select from tested_period where period_id = p.id and series = o.series) as tested
                  from outbreak o left join period p on p.id = o.period_id
                  where o.study_id = ? and not o.ended and o.series <> all(?)) stale
                where o.id = stale.id and (not stale.tested or stale.ordinal < (select ordinal from period where id = ?) - ?)
                returning o.id, o.series, o.ending""",
                row -> new Ended(row.getObject(1, UUID.class), row.getString(2), Ending.valueOf(row.getString(3))),
                analysis.studyId,
                tested.toArray(String[]::new),
                analysis.periodId,
                horizon);
        ended.forEach(one -> announce(one.id, one.ending, null, prefix(one.series) + reason(one.ending, "")));
    }

    private void tell(Tested tested, Evidence evidence, Outbreak outbreak, String opening, Sighting sighting) {
        StudyPeriod period = tested.period(evidence.label(sighting.step()));
        String message = opening + describe(tested, evidence, sighting);
        alerts.raise(
                outbreak.id,
                tested.analysis,
                period,
                tested.rule,
                sighting.signals().get(0),
                message);
        journal.report(outbreak.id, Entry.Kind.RAISED, period.label, message);
    }

    private void goOn(Tested tested, Evidence evidence, Outbreak outbreak, boolean moved) {
        Sighting last = outbreak.last;
        if (last == null) {
            return;
        }
        StudyPeriod period = tested.period(evidence.label(last.step()));
        String message = describe(tested, evidence, last);
        SignalRow first = last.signals().get(0);
        // It has no alert if the study's rule had them off when it began.
        if (!alerts.update(outbreak.id, tested.analysis, first, message)
                && !outbreak.dismissed
                && outbreak.ending == null) {
            alerts.raise(outbreak.id, tested.analysis, period, tested.rule, first, message);
        }
        if (moved) {
            journal.report(outbreak.id, Entry.Kind.UPDATED, period.label, message);
        }
    }

    private void end(Tested tested, Evidence evidence, Outbreak outbreak) {
        Ending ending = Ending.valueOf(Objects.requireNonNull(outbreak.ending).name());
        String label = evidence.label(
                ending == Ending.ALL_CLEAR ? Objects.requireNonNull(evidence.clearing(outbreak)) : evidence.lastStep());
        String changed = ending == Ending.NO_REPORTS && outbreak.outlivedSettings
                ? " The study's settings or map changed while it went on, so look at its counts."
                : "";
        announce(
                outbreak.id,
                ending,
                tested.period(label).label,
                prefix(tested.series) + reason(ending, label) + changed);
    }

    private void announce(UUID outbreak, Ending ending, @Nullable String period, String message) {
        alerts.clear(outbreak, ending, message);
        journal.report(
                outbreak, ending == Ending.NO_REPORTS ? Entry.Kind.NO_REPORTS : Entry.Kind.CLEARED, period, message);
    }

    private static String opening(Course.Kind kind) {
        return switch (kind) {
            case RETURNS -> "It is back. ";
            case REOPENS -> "It has not ended: the counts that said so were taken back. ";
            case GROWS -> "It has grown. ";
            case BEGINS, GOES_ON, ENDS -> "";
        };
    }

    private static String reason(Ending ending, String period) {
        return switch (ending) {
            case ALL_CLEAR -> "All clear: there is no such signal in " + period + ".";
            case WITHDRAWN -> "Withdrawn: the counts behind the signal were corrected or taken back.";
            case MERGED -> "It has merged with an earlier outbreak, whose alert goes on.";
            case NO_REPORTS ->
                "No reports: too little has come from its areas to say whether it is over, and it is not followed further.";
            case DISMISSED, UNWATCHED, PAST ->
                throw new IllegalArgumentException("no test ends an outbreak as " + ending);
        };
    }

    private static String describe(Tested tested, Evidence evidence, Sighting sighting) {
        int areas = evidence.areas();
        int reported = evidence.reported(sighting.step());
        return prefix(tested.series)
                + Finding.among(sighting.signals()).stream()
                        .map(finding -> SignalWords.paragraph(finding, areas, tested.interval))
                        .collect(Collectors.joining(" "))
                + (reported < areas ? " " + reported + " of " + areas + " areas reported." : "");
    }

    private static String prefix(String series) {
        return series.isEmpty() ? "" : series + ": ";
    }
}
