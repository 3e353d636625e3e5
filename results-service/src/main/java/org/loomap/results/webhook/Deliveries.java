package org.loomap.results.webhook;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.loomap.results.mail.Failure;
import org.loomap.results.store.Database;

/** The queue of deliveries. An attempt is leased, so that replicas never make it together and a crash only delays it. */
@Singleton
public final class Deliveries {
    private final Database database;

    /** The recipient is empty for a webhook. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Attempt(long position, UUID id, String recipient, int number, int unconfirmed, byte[] payload) {}

    Deliveries(Database database) {
        this.database = database;
    }

    /** A mailing list is pending while any of its addresses is, and has failed only if all have. */
    public List<Delivery> of(UUID alertOrSilence) {
        return database.call(() -> database.list(
                """
                select webhook, case when bool_or(status = 'pending') then 'pending' else min(status) end, max(attempts),
                string_agg(distinct failure, '; ') from delivery where ? in (alert_id, silence_id) group by webhook order by webhook""",
                row -> new Delivery(row.getString(1), row.getString(2), row.getInt(3), row.getString(4)),
                alertOrSilence));
    }

    void add(String webhook, Notice notice) {
        database.update(
                "insert into delivery (alert_id, webhook, period_id, area, payload) values (?, ?, ?, ?, ?)",
                notice.alert(),
                webhook,
                notice.period(),
                notice.area(),
                notice.payload());
    }

    /** A study's silences arrive in order. */
    void addSilence(String webhook, UUID silence, UUID study, byte[] payload) {
        database.update(
                "insert into delivery (silence_id, webhook, period_id, area, payload) values (?, ?, ?, '', ?)",
                silence,
                webhook,
                study,
                payload);
    }

    /** Gives each address of a mailing list a delivery of its own, in the same order. */
    void split(String list, List<String> addresses) {
        database.run(
                () -> database.update("""
                with whole as (delete from delivery where webhook = ? and status = 'pending' and recipient = '' returning *)
                insert into delivery (alert_id, silence_id, webhook, period_id, area, payload, created_at, recipient)
                select alert_id, silence_id, webhook, period_id, area, payload, created_at, address
                from whole, unnest(?) address order by position""", list, addresses.stream().distinct().toArray(String[]::new)));
    }

    /** An all-clear waits for the alert that it clears; other areas' alerts wait for nothing. */
    Optional<Attempt> lease(String webhook, Duration lease) {
        return database
                .call(() -> database.list(
                        """
                        with next as materialized (
                          select position from delivery d where webhook = ? and status = 'pending' and due_at <= now()
                          and (recipient <> '' or webhook not like 'mail:%')
                          and not exists (select from delivery e where e.status = 'pending' and e.webhook = d.webhook
                            and e.recipient = d.recipient and e.period_id = d.period_id and e.area = d.area
                            and e.position < d.position)
                          order by due_at, position limit 1 for update skip locked)
                        update delivery d set attempts = attempts + 1, due_at = now() + ? * interval '1 ms' from next
                        where d.position = next.position
                        returning d.position, coalesce(alert_id, silence_id), recipient, attempts, unconfirmed, payload""",
                        row -> new Attempt(
                                row.getLong(1),
                                row.getObject(2, UUID.class),
                                row.getString(3),
                                row.getInt(4),
                                row.getInt(5),
                                row.getBytes(6)),
                        webhook,
                        lease.toMillis()))
                .stream()
                .findAny();
    }

    void delivered(Attempt attempt) {
        database.run(() -> database.update(
                "update delivery set status = 'delivered', failure = null, payload = '' where position = ?",
                attempt.position));
    }

    void giveUp(Attempt attempt, Failure failure) {
        database.run(() -> database.update(
                "update delivery set status = 'failed', failure = ?, payload = '' where position = ? and status = 'pending'",
                failure.reason(),
                attempt.position));
    }

    void postpone(Attempt attempt, Failure failure, Duration pause) {
        database.run(() -> database.update(
                "update delivery set failure = ?, unconfirmed = unconfirmed + ?, due_at = now() + ? * interval '1 ms'"
                        + " where position = ? and status = 'pending'",
                failure.reason(),
                failure.kind() == Failure.Kind.UNCONFIRMED ? 1 : 0,
                pause.toMillis(),
                attempt.position));
    }

    /**
     * Gives up those that are this old, and returns how many. One that was never tried, as after a long shutdown, still
     * gets its attempt if its webhook is among these.
     */
    int expire(Duration age, Set<String> webhooks) {
        return database.call(() -> database.update("""
                update delivery set status = 'failed', payload = '' where status = 'pending'
                and created_at < now() - ? * interval '1 ms' and (failure is not null or webhook <> all(?))""", age.toMillis(), webhooks.toArray(String[]::new)));
    }

    long pending() {
        return database.call(() -> database.number("select count(*) from delivery where status = 'pending'"));
    }
}
