package org.loomap.results.store;

import io.agroal.api.AgroalPoolInterceptor;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.UUID;
import org.jboss.logging.Logger;

/** Names each new connection after this replica, and bounds what the server waits for on it. */
@Singleton
final class ConnectionSetup implements AgroalPoolInterceptor {
    static final String NAME_PREFIX = "loomap replica ";

    private static final Logger LOG = Logger.getLogger(ConnectionSetup.class);

    private final String name = NAME_PREFIX + ProcessHandle.current().pid() + " " + UUID.randomUUID();

    @Override
    public void onConnectionCreate(Connection connection) {
        // A wait for a lock ends before the socket's time-out would cost the connection. The keep-alive ends, within
        // 45 s, a session whose connection is gone although its replica is not; the default is two hours.
        try (Statement statement = connection.createStatement()) {
            statement.execute("set application_name = '" + name + "'; set lock_timeout = '20s';"
                    + " set tcp_keepalives_idle = 30; set tcp_keepalives_interval = 5; set tcp_keepalives_count = 3;"
                    + " set tcp_user_timeout = '45s'");
        } catch (SQLException e) {
            LOG.warnf("A new connection could not be set up: %s", e.getMessage());
        }
    }
}
