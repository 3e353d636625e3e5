package org.loomap.results.store;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import org.jboss.logging.Logger;
import org.loomap.results.background.Loop;

/**
 * Ends the transactions of a replica that is frozen or on a lost node, which frees their locks. A live replica's loops
 * use some connection every second. So, unlike a time-out for idle transactions, this never cuts a long merge short.
 */
@Singleton
final class SilentReplicas {
    private static final Logger LOG = Logger.getLogger(SilentReplicas.class);

    private final Database database;
    private final Loop loop = new Loop("loomap-silent-replicas", Duration.ofSeconds(5), this::endTransactions);

    SilentReplicas(Database database) {
        this.database = database;
    }

    void start(@Observes StartupEvent start) {
        loop.start();
    }

    void stop(@Observes ShutdownEvent stop) {
        loop.close();
    }

    private Duration endTransactions() {
        List<String> ended =
                database.call(() -> database.list("""
                with session as materialized (
                  select pid, application_name, xact_start, max(state_change) over (partition by application_name) as heard
                  from pg_stat_activity
                  where datname = current_database() and usename = session_user and starts_with(application_name, ?))
                select application_name, pg_terminate_backend(pid) from session
                where xact_start is not null and heard < now() - interval '30 s'""", row -> row.getString(1), ConnectionSetup.NAME_PREFIX));
        ended.stream()
                .distinct()
                .forEach(name -> LOG.warnf("%s has been silent for 30 s, and its transactions are ended", name));
        return Loop.UNTIL_WOKEN;
    }
}
