package org.loomap.service;

import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.common.errors.RetriableException;

/** A failure that says nothing about the work in hand. Any other failure is that work's own. */
public enum Outage {
    /** No connection, no answer, or a server that is restarting. */
    UNREACHABLE(false, "08", "53300", "57"),
    /** A deadlock, or a lock that another held for too long. */
    CONTENTION(false, "40", "55P03", "55006"),
    DISK_FULL(true, "53100"),
    /** A table, a column or the database itself, as during a restore. */
    MISSING_TABLE(true, "42P01", "42703", "3D"),
    /** The password or a privilege. */
    ACCESS_DENIED(true, "28", "42501"),
    /** A primary that has become a standby. */
    READ_ONLY(true, "25006"),
    /** The server's memory, limits or files. */
    SERVER_FAULT(true, "53", "55", "58");

    private final boolean lasting;

    @SuppressWarnings("ImmutableEnumChecker") // Made by List.of.
    private final List<String> sqlStates;

    Outage(boolean lasting, String... sqlStates) {
        this.lasting = lasting;
        this.sqlStates = List.of(sqlStates);
    }

    public static Optional<Outage> of(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .flatMap(cause -> ignoringCauses(cause).stream())
                .findFirst();
    }

    /** Whether it lasts until somebody mends it. The others pass by themselves. */
    public boolean isLasting() {
        return lasting;
    }

    /** As a metric's label. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    private static Optional<Outage> ignoringCauses(Throwable failure) {
        if (failure instanceof UnavailableException || failure instanceof RetriableException) {
            return Optional.of(UNREACHABLE);
        }
        if (!(failure instanceof SQLException sql)) {
            return Optional.empty();
        }
        String state = Objects.toString(sql.getSQLState(), "");
        return Arrays.stream(values())
                .filter(outage -> outage.sqlStates.stream().anyMatch(state::startsWith))
                .findFirst()
                .or(() -> isOfTheConnection(sql) ? Optional.of(UNREACHABLE) : Optional.empty());
    }

    /**
     * A failure to connect is never the work's, whatever state the driver gives it. The pool gives none when it has no
     * connection to give, or has closed a broken one.
     */
    private static boolean isOfTheConnection(SQLException failure) {
        List<String> classes = Arrays.stream(failure.getStackTrace())
                .map(StackTraceElement::getClassName)
                .toList();
        boolean connecting = classes.stream().anyMatch(name -> name.startsWith("org.postgresql.Driver"));
        boolean fromPool = failure.getSQLState() == null
                && classes.stream().limit(1).anyMatch(name -> name.startsWith("io.agroal."));
        return (connecting || fromPool) && !(failure.getCause() instanceof SQLException);
    }
}
