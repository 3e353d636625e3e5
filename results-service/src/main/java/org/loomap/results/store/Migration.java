package org.loomap.results.store;

import io.quarkus.runtime.StartupEvent;
import io.quarkus.runtime.configuration.ConfigurationException;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.jboss.logging.Logger;
import org.loomap.service.Outage;

/** Brings the schema up to date before anything uses it. A migration that meets a busy table is undone, and tried again. */
@Singleton
final class Migration {
    private static final Logger LOG = Logger.getLogger(Migration.class);

    /** The replicas that are still serving have the tables to themselves for this long. */
    private static final Duration PAUSE = Duration.ofSeconds(4);

    private final Flyway flyway;

    Migration(Flyway flyway) {
        this.flyway = flyway;
    }

    void run(@Observes @Priority(5) StartupEvent start) throws InterruptedException {
        Instant deadline = Instant.now().plus(MigrationLimits.PATIENCE);
        while (!isMigrated()) {
            if (Instant.now().isAfter(deadline)) {
                throw new ConfigurationException("The database cannot be migrated: another session has held one of its"
                        + " tables for an hour. Find it in pg_stat_activity, and end it.");
            }
            LOG.warnf("The migration waits for a table that is in use, and tries again in %d s", PAUSE.toSeconds());
            Thread.sleep(PAUSE.toMillis());
        }
    }

    private boolean isMigrated() {
        try {
            flyway.migrate();
            return true;
        } catch (FlywayException e) {
            if (Outage.of(e).equals(Optional.of(Outage.CONTENTION))) {
                return false;
            }
            throw e;
        }
    }
}
