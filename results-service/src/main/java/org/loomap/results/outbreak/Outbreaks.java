package org.loomap.results.outbreak;

import jakarta.inject.Singleton;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.InputException;
import org.loomap.formats.Json;
import org.loomap.formats.Text;
import org.loomap.results.alert.Ending;
import org.loomap.results.alert.SignalAlerts;
import org.loomap.results.analysis.Analysis;
import org.loomap.results.cases.CaseIds;
import org.loomap.results.http.Page;
import org.loomap.results.http.Paging;
import org.loomap.results.http.Refusal;
import org.loomap.results.store.Database;
import org.loomap.results.study.AlertRules;

/** Finds outbreaks, and records what people make of them. */
@Singleton
public final class Outbreaks {
    private static final String SELECT = """
            select o.id, s.id, s.name, nullif(o.series, ''), o.ended, o.verdict, o.interval, o.signals, o.created_at, o.position, o.ending,
              o.assignee
            from outbreak o join study s on s.id = o.study_id
            """;

    private final CaseIds caseIds;
    private final Database database;
    private final Journal journal;
    private final SignalAlerts alerts;
    private final AlertRules rules;

    /**
     * Cells of a confirmed outbreak.
     *
     * @param areas empty for the whole map
     */
    public record Confirmed(String series, UUID period, List<String> areas) {}

    private record Row(long position, OutbreakView view) {}

    Outbreaks(Database database, Journal journal, SignalAlerts alerts, AlertRules rules, CaseIds caseIds) {
        this.caseIds = caseIds;
        this.database = database;
        this.journal = journal;
        this.alerts = alerts;
        this.rules = rules;
    }

    public List<Confirmed> confirmed(UUID study) {
        return database.list(
                "select o.series, c.period_id, c.areas from outbreak o join outbreak_cell c on c.outbreak_id = o.id"
                        + " where o.study_id = ? and o.verdict = 'confirmed'",
                row -> new Confirmed(row.getString(1), row.getObject(2, UUID.class), texts(row, 3)),
                study);
    }

    /** Ends each active one, since nothing else would. Must be called in a transaction. */
    public void endAll(UUID study, String reason) {
        rules.lock(study);
        for (UUID id : database.list(
                "update outbreak set ended = true, ending = 'UNWATCHED' where study_id = ? and not ended returning id",
                row -> row.getObject(1, UUID.class),
                study)) {
            alerts.clear(id, Ending.UNWATCHED, reason);
            journal.report(id, Entry.Kind.CLEARED, null, reason);
        }
    }

    public OutbreakView get(UUID id) {
        return database.call(() -> rows("where o.id = ?", id).stream()
                .findAny()
                .map(this::withEntries)
                .orElseThrow(() -> Refusal.notFound("outbreak", id)));
    }

    /** The test that stands for a series' last tested period, which has its newest counts. Must be called in a transaction. */
    public Optional<Analysis> latestTest(UUID study, String series) {
        return database
                .list(
                        "select t.analysis_id from tested_period t join period p on p.id = t.period_id"
                                + " where p.study_id = ? and t.series = ? order by p.ordinal desc limit 1",
                        row -> row.getObject(1, UUID.class),
                        study,
                        series)
                .stream()
                .findAny()
                .flatMap(Analysis::withId);
    }

    Page<OutbreakView> list(UUID study, @Nullable String series, @Nullable Boolean active, Paging paging) {
        return database.call(() -> paging.page(
                rows(
                        "where o.study_id = ? and o.position < ? and (? or o.series = ?) and (? or o.ended <> ?)"
                                + " order by o.position desc limit ?",
                        study,
                        paging.before(),
                        series == null,
                        Objects.toString(series, ""),
                        active == null,
                        Objects.requireNonNullElse(active, true),
                        paging.limit() + 1),
                Row::position,
                this::withEntries));
    }

    /** The signals of the outbreaks that go on and were not dismissed, in all studies, the rarest first. */
    List<Map<String, @Nullable Object>> current(int most) {
        List<Map<String, @Nullable Object>> signals = new ArrayList<>();
        for (Row row : database.call(() -> rows(
                "where not o.ended and o.verdict is distinct from 'dismissed' order by o.p, o.position limit ?",
                most))) {
            for (Map<String, @Nullable Object> signal : members(row.view.signals())) {
                signal.putAll(Json.members(
                        "study", row.view.study(),
                        "study_name", row.view.studyName(),
                        "outbreak", row.view.id(),
                        "verdict", row.view.verdict(),
                        "assignee", row.view.assignee(),
                        "interval", row.view.interval()));
                signals.add(signal);
            }
        }
        signals.sort(
                Comparator.comparingDouble(signal -> ((Number) Objects.requireNonNull(signal.get("p"))).doubleValue()));
        return signals.subList(0, Math.min(most, signals.size()));
    }

    OutbreakView note(UUID id, String by, String note) {
        return database.call(() -> {
            rules.lock(get(id).study());
            journal.remark(id, Entry.Kind.NOTE, by, note);
            return get(id);
        });
    }

    /** @param assignee empty for nobody */
    OutbreakView assign(UUID id, String by, String assignee) {
        return database.call(() -> {
            rules.lock(get(id).study());
            if (database.update(
                            "update outbreak set assignee = nullif(?, '') where id = ? and coalesce(assignee, '') <> ?",
                            assignee,
                            id,
                            assignee)
                    > 0) {
                journal.remark(id, Entry.Kind.ASSIGNED, by, assignee);
            }
            return get(id);
        });
    }

    /** A verdict can be changed, and the thread keeps both. Repeating one changes nothing, unless an alert came between. */
    OutbreakView close(UUID id, Entry.Kind verdict, String by, String reason, String note) {
        return database.call(() -> {
            rules.lock(get(id).study());
            if (verdict == Entry.Kind.DISMISSED && caseIds.areNamedIn(get(id).study(), reason)) {
                throw InputException.usage("the reason has a case id, and would be sent by mail", "Leave it out");
            }
            if (!isLastWord(id, verdict)) {
                database.update("update outbreak set verdict = ? where id = ?", Text.label(verdict), id);
                journal.remark(id, verdict, by, (reason + "\n" + note).strip());
                if (verdict == Entry.Kind.DISMISSED) {
                    alerts.clear(id, Ending.DISMISSED, dismissal(by, reason, note));
                }
                alerts.acknowledge(id, by);
            } else if (!(reason + note).isEmpty()) {
                journal.remark(id, Entry.Kind.NOTE, by, (reason + "\n" + note).strip());
            }
            return get(id);
        });
    }

    private boolean isLastWord(UUID id, Entry.Kind verdict) {
        return journal.of(id).stream()
                .map(Entry::kind)
                .filter(Set.of(Entry.Kind.RAISED, Entry.Kind.CONFIRMED, Entry.Kind.DISMISSED)::contains)
                .reduce((earlier, later) -> later)
                .equals(Optional.of(verdict));
    }

    /** The reason is written to be sent. A note may name patients, so it is only pointed to. */
    private static String dismissal(String by, String reason, String note) {
        String why = note.isEmpty() ? ", who gave no reason." : ", whose note on the outbreak's page says why.";
        return "All clear: the signal was dismissed by " + by + (reason.isEmpty() ? why : ". Reason: " + reason);
    }

    /** The objects of a stored array of signals. */
    public static List<Map<String, @Nullable Object>> members(String signals) {
        return Json.array(
                        Json.parseObject("signals", "{\"all\":" + signals + "}").get("all"))
                .stream()
                .map(Json::object)
                .toList();
    }

    static List<String> texts(ResultSet row, int column) throws SQLException {
        return List.of((String[]) row.getArray(column).getArray());
    }

    private List<Row> rows(String rest, Object... values) {
        return database.list(
                SELECT + rest,
                row -> new Row(
                        row.getLong(10),
                        new OutbreakView(
                                row.getObject(1, UUID.class),
                                row.getObject(2, UUID.class),
                                row.getString(3),
                                row.getString(4),
                                !row.getBoolean(5),
                                row.getString(11) == null ? null : Ending.valueOf(row.getString(11)),
                                row.getString(6),
                                row.getString("assignee"),
                                row.getString(7),
                                row.getString(8),
                                row.getTimestamp(9).toInstant(),
                                List.of())),
                values);
    }

    private OutbreakView withEntries(Row row) {
        OutbreakView view = row.view;
        return new OutbreakView(
                view.id(),
                view.study(),
                view.studyName(),
                view.series(),
                view.active(),
                view.ending(),
                view.verdict(),
                view.assignee(),
                view.interval(),
                view.signals(),
                view.createdAt(),
                journal.of(view.id()));
    }
}
