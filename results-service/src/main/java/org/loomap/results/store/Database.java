package org.loomap.results.store;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.narayana.jta.QuarkusTransactionException;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Status;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.hibernate.Session;
import org.jspecify.annotations.Nullable;
import org.loomap.service.Outage;
import org.loomap.service.UnavailableException;

/** Transactions, and plain SQL within them for the bulk data that would only burden the entity manager. */
@Singleton
public final class Database {
    /** Rows of up to 1 MB that are fetched at once. */
    private static final int FETCH_SIZE = 16;

    private static final Duration LOCK_PATIENCE = Duration.ofSeconds(1);

    private final EntityManager entities;
    private final Map<Outage, Counter> outages = new EnumMap<>(Outage.class);

    /** Reads the current row. */
    public interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }

    Database(EntityManager entities, MeterRegistry metrics) {
        this.entities = entities;
        for (Outage outage : Outage.values()) {
            outages.put(outage, metrics.counter("loomap.database.failures", "cause", outage.label()));
        }
    }

    /** Runs the work in the current transaction, or else in a new one. */
    public <T> T call(Supplier<T> work) {
        boolean outermost = QuarkusTransaction.getStatus() == Status.STATUS_NO_TRANSACTION;
        try {
            return QuarkusTransaction.joiningExisting().call(() -> {
                T result = work.get();
                // A fault of ours shows here, so that a failed commit can only be an outage.
                entities.flush();
                return result;
            });
        } catch (QuarkusTransactionException e) {
            count(Outage.of(e).orElse(Outage.UNREACHABLE));
            throw new UnavailableException("the database did not commit", e);
        } catch (RuntimeException e) {
            if (outermost) {
                Outage.of(e).ifPresent(this::count);
            }
            throw e;
        }
    }

    public void run(Runnable work) {
        call(() -> {
            work.run();
            return true;
        });
    }

    /** Excludes others with the same key, in any replica, until the transaction ends. */
    public void lock(long key) {
        list("select pg_advisory_xact_lock(?)", row -> true, key);
    }

    /** As {@link #lock}, but gives up after a second: for background work, which the holder is doing already. */
    public boolean tryLock(long key) {
        Instant deadline = Instant.now().plus(LOCK_PATIENCE);
        while (!list("select pg_try_advisory_xact_lock(?)", row -> row.getBoolean(1), key)
                .get(0)) {
            if (Instant.now().isAfter(deadline)) {
                return false;
            }
            LockSupport.parkNanos(LOCK_PATIENCE.toNanos() / 50);
        }
        return true;
    }

    /** Spares this transaction the wait for the disk. Only for what would be redone if a crash lost it. */
    public void commitLazily() {
        update("set local synchronous_commit = off");
    }

    public int update(String sql, @Nullable Object... values) {
        return session().doReturningWork(connection -> {
            try (PreparedStatement statement = prepare(connection, sql, values)) {
                return statement.executeUpdate();
            }
        });
    }

    /** Runs the statement for each list of values, in one round trip. */
    public void updateAll(String sql, List<List<Object>> rows) {
        session().doWork(connection -> {
            try (PreparedStatement statement = connection.prepareStatement(sql)) {
                for (List<Object> row : rows) {
                    bind(statement, row.toArray());
                    statement.addBatch();
                }
                statement.executeBatch();
            }
        });
    }

    /** Hands over the rows one by one, holding only a few. */
    public <T> void stream(String sql, RowReader<T> reader, Consumer<T> consumer, Object... values) {
        session().doWork(connection -> {
            try (PreparedStatement statement = prepare(connection, sql, values)) {
                statement.setFetchSize(FETCH_SIZE);
                try (ResultSet rows = statement.executeQuery()) {
                    while (rows.next()) {
                        consumer.accept(reader.read(rows));
                    }
                }
            }
        });
    }

    public <T> List<T> list(String sql, RowReader<T> reader, Object... values) {
        List<T> rows = new ArrayList<>();
        stream(sql, reader, rows::add, values);
        return rows;
    }

    /** The one number that the query gives. */
    public long number(String sql, Object... values) {
        return list(sql, row -> row.getLong(1), values).get(0);
    }

    private void count(Outage outage) {
        Objects.requireNonNull(outages.get(outage)).increment();
    }

    private Session session() {
        // The statement may refer to an entity's row.
        entities.flush();
        return entities.unwrap(Session.class);
    }

    private static PreparedStatement prepare(Connection connection, String sql, @Nullable Object... values)
            throws SQLException {
        PreparedStatement statement = connection.prepareStatement(sql);
        bind(statement, values);
        return statement;
    }

    private static void bind(PreparedStatement statement, @Nullable Object... values) throws SQLException {
        for (int k = 0; k < values.length; k++) {
            statement.setObject(k + 1, values[k]);
        }
    }
}
