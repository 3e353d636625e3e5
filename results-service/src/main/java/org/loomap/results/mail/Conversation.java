package org.loomap.results.mail;

import jakarta.mail.Address;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.eclipse.angus.mail.smtp.SMTPTransport;
import org.eclipse.angus.mail.util.SocketFetcher;
import org.jspecify.annotations.Nullable;

/** One connection to the mail server, for one message. At its deadline the socket is closed, which ends the send. */
final class Conversation extends SMTPTransport {
    /** How far it has come. */
    enum Step {
        CONNECTING("the connection"),
        GREETING("the greeting"),
        ENCRYPTING("TLS"),
        SIGNING_IN("the sign-in"),
        SENDER("the sender"),
        RECIPIENT("the address"),
        TEXT("the message"),
        CONFIRMING("the message");

        final String subject;

        Step(String subject) {
            this.subject = subject;
        }
    }

    /** The server, and the account at it. */
    record Server(
            String host,
            int port,
            boolean implicitTls,
            @Nullable String user,
            @Nullable String password,
            boolean signInRequired) {}

    private static final int CHALLENGE = 334;
    private static final int SIGNED_IN = 235;

    private final Server server;
    private final Socket socket = new Socket();
    private final Duration patience;
    private Step step = Step.CONNECTING;
    private CompletableFuture<Boolean> timedOut = new CompletableFuture<>();

    /** The patience is for the answer to the whole message, when hanging up would no longer take it back. */
    Conversation(Session session, Server server, Duration patience) {
        super(session, null);
        this.server = server;
        this.patience = patience;
    }

    void deliver(MimeMessage message, Address recipient, Instant deadline) throws MessagingException, IOException {
        hangUpAfter(Duration.between(Instant.now(), deadline));
        try (socket) {
            // With its name as given, which the certificate is checked against.
            InetAddress address = InetAddress.getByAddress(
                    server.host, InetAddress.getByName(server.host).getAddress());
            socket.connect(new InetSocketAddress(address, server.port));
            step = Step.ENCRYPTING;
            Socket line = server.implicitTls
                    ? SocketFetcher.startTLS(socket, server.host, session.getProperties(), "mail.smtp")
                    : socket;
            step = Step.GREETING;
            connect(line);
            sendMessage(message, new Address[] {recipient});
            sayGoodbye();
        } finally {
            timedOut.complete(false);
        }
    }

    Step step() {
        return step;
    }

    boolean hasTimedOut() {
        return timedOut.getNow(false);
    }

    @Override
    protected synchronized boolean protocolConnect(String host, int port, String user, String password)
            throws MessagingException {
        boolean accepted = super.protocolConnect(server.host, server.port, server.user, server.password);
        step = Step.SIGNING_IN;
        Cram cram = cram();
        if (accepted && cram != null && server.user != null && server.password != null) {
            accepted = simpleCommand("AUTH " + cram.mechanism()) == CHALLENGE
                    && simpleCommand(cram.answer(
                                    getLastServerResponse().substring(3).strip(), server.user, server.password))
                            == SIGNED_IN;
        }
        if (!accepted
                || (server.signInRequired && !super.supportsExtension("AUTH") && !supportsExtension("AUTH=LOGIN"))) {
            throw new MessagingException(accepted ? "the server offers none" : "it was refused");
        }
        return true;
    }

    /** Keeps Angus Mail from signing in where a {@link Cram} will. */
    @Override
    public boolean supportsExtension(String extension) {
        return super.supportsExtension(extension) && !(extension.startsWith("AUTH") && cram() != null);
    }

    private @Nullable Cram cram() {
        String allowed = session.getProperty("mail.smtp.auth.mechanisms").toUpperCase(Locale.ROOT);
        return Stream.of(Cram.values())
                .filter(cram -> allowed.contains(cram.mechanism()) && supportsAuthentication(cram.mechanism()))
                .findFirst()
                .orElse(null);
    }

    @Override
    protected void startTLS() throws MessagingException {
        step = Step.ENCRYPTING;
        super.startTLS();
        step = Step.GREETING;
    }

    @Override
    protected void mailFrom() throws MessagingException {
        step = Step.SENDER;
        super.mailFrom();
    }

    @Override
    protected void rcptTo() throws MessagingException {
        step = Step.RECIPIENT;
        super.rcptTo();
        step = Step.TEXT;
    }

    @Override
    protected void finishData() throws IOException, MessagingException {
        if (timedOut.complete(false)) {
            step = Step.CONFIRMING;
            hangUpAfter(patience);
        }
        super.finishData();
    }

    private void sayGoodbye() {
        try {
            close();
        } catch (MessagingException hungUp) {
            // It has taken the message.
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Closing has no outcome to wait for.
    private void hangUpAfter(Duration time) {
        timedOut = new CompletableFuture<Boolean>().completeOnTimeout(true, time.toNanos(), TimeUnit.NANOSECONDS);
        timedOut.thenAccept(late -> {
            try {
                if (late) {
                    socket.close();
                }
            } catch (IOException closedAnyway) {
                // The thread that waits on it is told.
            }
        });
    }
}
