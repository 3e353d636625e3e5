package org.loomap.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.SQLException;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutageTest {
    @ParameterizedTest
    @CsvSource({
        "08006, UNREACHABLE, false", "57P01, UNREACHABLE, false", "53300, UNREACHABLE, false",
                "40P01, CONTENTION, false",
        "55P03, CONTENTION, false", "53100, DISK_FULL, true", "42P01, MISSING_TABLE, true",
                "28P01, ACCESS_DENIED, true",
        "25006, READ_ONLY, true", "53200, SERVER_FAULT, true"
    })
    void aStateTellsALastingOutageFromAPassingOne(String state, Outage expected, boolean lasting) {
        assertThat(Outage.of(new IllegalStateException(new SQLException("failed", state))))
                .contains(expected);
        assertThat(expected.isLasting()).isEqualTo(lasting);
    }

    @Test
    void onlyThePoolsFailuresAreOutagesWithoutAState() {
        SQLException stateless = new SQLException("failed");
        assertThat(Outage.of(stateless)).isEmpty();
        stateless.setStackTrace(
                new StackTraceElement[] {new StackTraceElement("io.agroal.pool.ConnectionPool", "get", null, 1)});
        assertThat(Outage.of(stateless)).contains(Outage.UNREACHABLE);

        // As when a frozen server lets a new connection wait.
        stateless.initCause(new TimeoutException());
        assertThat(Outage.of(stateless)).contains(Outage.UNREACHABLE);
    }

    /** As when the pool interrupts a connection that a frozen server has left waiting. */
    @Test
    void aFailureToConnectIsAnOutageWhateverItsState() {
        SQLException unusual = new SQLException("Something unusual has occurred", "99999", new RuntimeException());
        assertThat(Outage.of(unusual)).isEmpty();

        unusual.setStackTrace(
                new StackTraceElement[] {new StackTraceElement("org.postgresql.Driver", "connect", null, 1)});
        assertThat(Outage.of(unusual)).contains(Outage.UNREACHABLE);
    }

    @Test
    void anAnswerThatNeverComesIsAnOutage() {
        assertThatThrownBy(() -> Retry.await(new CompletableFuture<>(), Instant.now()))
                .matches(Retry::isOutage);
    }
}
