package org.loomap.results.store;

import io.quarkus.flyway.FlywayConfigurationCustomizer;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import org.eclipse.microprofile.config.Config;
import org.eclipse.microprofile.config.ConfigProvider;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.callback.Callback;
import org.flywaydb.core.api.callback.Context;
import org.flywaydb.core.api.callback.Event;
import org.flywaydb.core.api.configuration.FluentConfiguration;
import org.postgresql.ds.PGSimpleDataSource;

/**
 * A migration may rewrite a large table, so it gets an hour, where the pool's statements get seconds. But while it waits for
 * a table's lock, every replica that is still serving waits behind it, so that wait is short. {@link Migration} tries again.
 */
@Singleton
final class MigrationLimits implements FlywayConfigurationCustomizer {
    /** The startup probe in deploy/kubernetes allows for this. */
    static final Duration PATIENCE = Duration.ofHours(1);

    @Override
    public void customize(FluentConfiguration flyway) {
        // Another replica may be migrating. Flyway looks once a second.
        flyway.lockRetryCount((int) PATIENCE.toSeconds()).callbacks(new ServerTimeouts());
        Config config = ConfigProvider.getConfig();
        config.getOptionalValue("quarkus.datasource.jdbc.url", String.class).ifPresent(url -> {
            PGSimpleDataSource source = new PGSimpleDataSource();
            config.getOptionalValue("quarkus.datasource.username", String.class).ifPresent(source::setUser);
            config.getOptionalValue("quarkus.datasource.password", String.class).ifPresent(source::setPassword);
            source.setUrl(url);
            source.setLoginTimeout(10);
            source.setSocketTimeout((int) PATIENCE.toSeconds());
            source.setTcpKeepAlive(true);
            flyway.dataSource(source);
        });
    }

    /** Set on the server, so that the locks are freed also when the migrating replica is frozen or gone. */
    private static final class ServerTimeouts implements Callback {
        @Override
        public boolean supports(Event event, Context context) {
            return event == Event.BEFORE_EACH_MIGRATE;
        }

        @Override
        public boolean canHandleInTransaction(Event event, Context context) {
            return true;
        }

        @Override
        public void handle(Event event, Context context) {
            // Autovacuum gives way to a lock that has waited for one second.
            try (Statement statement = context.getConnection().createStatement()) {
                statement.execute(
                        "set local lock_timeout = '2s'; set local idle_in_transaction_session_timeout = '30s';"
                                + " set local statement_timeout = " + PATIENCE.toMillis());
            } catch (SQLException e) {
                throw new FlywayException("The migration's time limits cannot be set", e);
            }
        }

        @Override
        public String getCallbackName() {
            return "server timeouts";
        }
    }
}
