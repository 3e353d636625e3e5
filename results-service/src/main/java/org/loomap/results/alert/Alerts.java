package org.loomap.results.alert;

import jakarta.inject.Singleton;
import jakarta.persistence.LockModeType;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.loomap.results.http.Page;
import org.loomap.results.http.Paging;
import org.loomap.results.http.Query;
import org.loomap.results.http.Refusal;
import org.loomap.results.store.Database;
import org.loomap.results.webhook.Deliveries;
import org.loomap.results.webhook.Links;

/** Finds and acknowledges alerts. */
@Singleton
final class Alerts {
    private final Database database;
    private final Deliveries deliveries;
    private final Links links;

    Alerts(Database database, Deliveries deliveries, Links links) {
        this.links = links;
        this.database = database;
        this.deliveries = deliveries;
    }

    /** The filter gives fields' values, and runs in the transaction. */
    Page<AlertView> list(
            Supplier<Map<String, Object>> filter,
            @Nullable String active,
            @Nullable String acknowledged,
            Paging paging) {
        String conditions = (active == null ? "" : " and active = " + Query.truth("active", active))
                + (acknowledged == null
                        ? ""
                        : Query.truth("acknowledged", acknowledged)
                                ? " and acknowledgedAt is not null"
                                : " and acknowledgedAt is null");
        return database.call(() ->
                paging.page(paging.rows(Alert.class, filter.get(), conditions), alert -> alert.position, this::view));
    }

    AlertView get(UUID id) {
        return database.call(() -> view(find(id, LockModeType.NONE)));
    }

    /** The first acknowledgement stands, as a record of the decision; repeating it changes nothing. */
    AlertView acknowledge(UUID id, String by, @Nullable String note) {
        return database.call(() -> {
            Alert alert = find(id, LockModeType.PESSIMISTIC_WRITE);
            if (alert.acknowledgedAt == null) {
                alert.acknowledgedAt = Instant.now().truncatedTo(ChronoUnit.MICROS);
                alert.acknowledgedBy = by;
                alert.note = note;
            } else if (note != null && !note.equals(alert.note)) {
                throw Refusal.conflict(
                        alert.acknowledgedBy + " has already acknowledged this alert, and that record stays.");
            }
            return view(alert);
        });
    }

    private static Alert find(UUID id, LockModeType lock) {
        return Alert.<Alert>findByIdOptional(id, lock).orElseThrow(() -> Refusal.notFound("alert", id));
    }

    private AlertView view(Alert alert) {
        return AlertView.of(alert, deliveries.of(alert.id), links);
    }
}
