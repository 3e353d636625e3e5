package org.loomap.results.outbreak;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.loomap.engine.input.Interval;
import org.loomap.formats.Json;
import org.loomap.formats.Text;
import org.loomap.formats.signal.Finding;
import org.loomap.formats.signal.SignalRow;
import org.loomap.formats.signal.SignalWords;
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

    /**
     * The test of one period of a series.
     *
     * @param series empty in a study without series
     * @param reported the areas with a count, of {@code areas} in all
     */
    public record Tested(
            Analysis analysis,
            AlertRule rule,
            String series,
            StudyPeriod period,
            Interval interval,
            List<SignalRow> signals,
            Set<String> reported,
            int areas,
            Function<String, List<String>> neighbours) {}

    Follower(Database database, Journal journal, SignalAlerts alerts) {
        this.database = database;
        this.journal = journal;
        this.alerts = alerts;
    }

    /** For the present. */
    public void follow(Tested tested) {
        for (Course.Change change : Course.after(test(tested), known(tested))) {
            if (change instanceof Course.Begins begins) {
                begin(tested, begins.signals());
            } else if (change instanceof Course.GoesOn goesOn) {
                goOn(tested, goesOn.outbreak(), goesOn.signals());
            } else if (change instanceof Course.Joins joins) {
                end(tested, joins.outbreak(), "It has merged with an earlier outbreak, whose alert goes on.");
            } else {
                Course.Known outbreak = ((Course.Ends) change).outbreak();
                end(tested, outbreak, allClear(tested, outbreak));
            }
        }
    }

    /** For a period of the past, where the last signal of an outbreak may lie while its areas have not reported since. */
    public void correct(Tested tested) {
        for (Course.Known outbreak : Course.takenBack(test(tested), known(tested))) {
            end(tested, outbreak, allClear(tested, outbreak));
        }
    }

    private static Course.Test test(Tested tested) {
        return new Course.Test(tested.period.ordinal, tested.signals, tested.reported, tested.neighbours);
    }

    /** One whose last period has been deleted counts as of the period before this one. */
    private List<Course.Known> known(Tested tested) {
        return database.list(
                """
                select o.id, o.areas, coalesce(p.ordinal, ?), o.reported, o.ended, o.verdict is not distinct from 'dismissed'
                from outbreak o left join period p on p.id = o.period_id
                where o.study_id = ? and o.series = ? and (not o.ended or p.ordinal >= ?) order by o.position""",
                row -> new Course.Known(
                        row.getObject(1, UUID.class),
                        Set.copyOf(Outbreaks.texts(row, 2)),
                        row.getInt(3),
                        row.getInt(4),
                        row.getBoolean(5),
                        row.getBoolean(6)),
                tested.period.ordinal - 1,
                tested.analysis.studyId,
                tested.series,
                tested.period.ordinal - Course.LONGEST_LULL);
    }

    private void begin(Tested tested, List<SignalRow> signals) {
        UUID id = UUID.randomUUID();
        database.update(
                "insert into outbreak (id, study_id, series, areas, reported, signals, p, interval) values (?, ?, ?, '{}', 0, '', 1, ?)",
                id,
                tested.analysis.studyId,
                tested.series,
                Text.label(tested.interval));
        record(id, tested, signals);
        String message = describe(tested, signals);
        alerts.raise(id, tested.analysis, tested.period, tested.rule, signals.get(0), message);
        journal.report(id, Entry.Kind.RAISED, tested.period.label, message);
    }

    private void goOn(Tested tested, Course.Known outbreak, List<SignalRow> signals) {
        boolean changed = record(outbreak.id(), tested, signals);
        String message = (outbreak.ended() ? "It is back. " : "") + describe(tested, signals);
        if (!alerts.update(outbreak.id(), tested.analysis, signals.get(0), message) && !outbreak.dismissed()) {
            alerts.raise(outbreak.id(), tested.analysis, tested.period, tested.rule, signals.get(0), message);
        }
        if (changed) {
            journal.report(
                    outbreak.id(),
                    outbreak.ended() ? Entry.Kind.RAISED : Entry.Kind.UPDATED,
                    tested.period.label,
                    message);
        }
    }

    private void end(Tested tested, Course.Known outbreak, String message) {
        database.update("update outbreak set ended = true where id = ?", outbreak.id());
        database.update(
                "delete from outbreak_cell where outbreak_id = ? and period_id = ?", outbreak.id(), tested.period.id);
        alerts.clear(outbreak.id(), prefix(tested) + message);
        journal.report(outbreak.id(), Entry.Kind.CLEARED, tested.period.label, prefix(tested) + message);
    }

    /** Returns whether anything is new. */
    private boolean record(UUID id, Tested tested, List<SignalRow> signals) {
        String json = Json.compact(signals.stream().map(SignalRow::members).toList());
        int changed = database.update(
                """
                update outbreak set areas = case when verdict = 'dismissed' then areas else ? end, period_id = ?,
                reported = ?, signals = ?, p = ?, ended = false where id = ? and (signals <> ? or ended)""",
                signals.stream().flatMap(signal -> signal.areas().stream()).toArray(String[]::new),
                tested.period.id,
                tested.reported.size(),
                json,
                signals.get(0).p(),
                id,
                json);
        database.update("delete from outbreak_cell where outbreak_id = ? and period_id = ?", id, tested.period.id);
        for (SignalRow signal : signals) {
            database.update(
                    """
                    insert into outbreak_cell select ?, p.id, ? from period p join period since on since.study_id = p.study_id
                    where p.study_id = ? and coalesce(since.label, '') = ? and p.ordinal between since.ordinal and ?
                    on conflict (outbreak_id, period_id) do update
                    set areas = array(select distinct unnest(outbreak_cell.areas || excluded.areas))""",
                    id,
                    signal.areas().toArray(String[]::new),
                    tested.analysis.studyId,
                    Objects.toString(signal.since(), ""),
                    tested.period.ordinal);
        }
        return changed > 0;
    }

    private static String describe(Tested tested, List<SignalRow> signals) {
        String coverage = tested.reported.size() < tested.areas
                ? " " + tested.reported.size() + " of " + tested.areas + " areas reported."
                : "";
        return prefix(tested)
                + Finding.among(signals).stream()
                        .map(finding -> SignalWords.paragraph(finding, tested.areas, tested.interval))
                        .collect(Collectors.joining(" "))
                + coverage;
    }

    private static String allClear(Tested tested, Course.Known outbreak) {
        String when = tested.period.label == null ? "" : " in " + tested.period.label;
        return outbreak.lastSignal() == tested.period.ordinal
                ? "All clear: tested again, the counts" + when + " give no such signal."
                : "All clear: there is no such signal" + when + ".";
    }

    private static String prefix(Tested tested) {
        return tested.series.isEmpty() ? "" : tested.series + ": ";
    }
}
