package org.loomap.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedPostgresTest {
    @Test
    void isDurableAndClosedAndSurvivesWhatACrashLeavesBehind(@TempDir Path temporary) throws Exception {
        Path path = temporary.resolve("Ann's health data");
        try (DataDirectory directory = DataDirectory.lock(path)) {
            EmbeddedPostgres orphan = EmbeddedPostgres.start(directory);
            assertThat(ask(orphan, "select 'kept' as word into words", "show fsync"))
                    .isEqualTo("on");
            try (EmbeddedPostgres successor = EmbeddedPostgres.start(directory)) {
                assertThat(ask(successor, "select word from words")).isEqualTo("kept");
                assertThat(ask(successor, "show listen_addresses")).isEqualTo("127.0.0.1");
                assertThatThrownBy(() ->
                                DriverManager.getConnection(successor.jdbcUrl(), EmbeddedPostgres.USER, "postgres"))
                        .hasMessageContaining("password authentication failed");
            }
            // After a reboot the number in this file may belong to anything.
            Files.writeString(
                    path.resolve("postgres/data/postmaster.pid"),
                    ProcessHandle.current().pid() + "\n");
            try (EmbeddedPostgres rebooted = EmbeddedPostgres.start(directory)) {
                assertThat(ask(rebooted, "select word from words")).isEqualTo("kept");
            }
        }
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(path.resolve("postgres"))))
                .isEqualTo("rwx------");
    }

    @Test
    void aFolderOfAnEarlierReleaseGetsThisReleasesPrograms(@TempDir Path path) throws Exception {
        try (DataDirectory directory = DataDirectory.lock(path)) {
            try (EmbeddedPostgres first = EmbeddedPostgres.start(directory)) {
                assertThat(ask(first, "select 'kept' as word into words", "show server_version"))
                        .as("the major version that released data folders have")
                        .startsWith("17.");
            }
            Path current = programs(path).get(0);
            // Release 0.2.0 named them by major version and platform alone. These would fail if they were run.
            Path earlier = Files.move(current, Path.of(current.toString().replaceFirst("-[0-9a-f]+$", "")));
            Files.delete(earlier.resolve("bin/postgres"));

            try (EmbeddedPostgres upgraded = EmbeddedPostgres.start(directory)) {
                assertThat(ask(upgraded, "select word from words")).isEqualTo("kept");
            }
            assertThat(programs(path)).containsExactly(current);
        }
    }

    private static List<Path> programs(Path directory) throws IOException {
        try (Stream<Path> all = Files.list(directory.resolve("postgres"))) {
            return all.filter(path -> path.getFileName().toString().startsWith("programs"))
                    .toList();
        }
    }

    /** The last statement's one value. */
    private static String ask(EmbeddedPostgres server, String... statements) throws SQLException {
        try (Connection connection =
                        DriverManager.getConnection(server.jdbcUrl(), EmbeddedPostgres.USER, server.password());
                Statement statement = connection.createStatement()) {
            for (String sql : statements) {
                statement.execute(sql);
            }
            try (ResultSet rows = statement.getResultSet()) {
                rows.next();
                return rows.getString(1);
            }
        }
    }
}
