package org.loomap.results.mail;

import io.quarkus.mailer.runtime.MailerRuntimeConfig;
import io.quarkus.runtime.configuration.ConfigurationException;
import io.quarkus.tls.TlsConfigurationRegistry;
import io.vertx.core.Vertx;
import io.vertx.ext.mail.LoginOption;
import io.vertx.ext.mail.StartTLSOptions;
import jakarta.mail.AuthenticationFailedException;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Pattern;
import org.eclipse.angus.mail.smtp.SMTPAddressFailedException;
import org.eclipse.angus.mail.smtp.SMTPSendFailedException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.Text;
import org.loomap.results.mail.Conversation.Step;

/**
 * Sends with Angus Mail, under the settings of Quarkus Mailer. That one's own client folds headers with bare line
 * feeds, and cannot be stopped in the middle of a send.
 */
public final class Mailer {
    private static final Logger LOG = Logger.getLogger(Mailer.class);
    private static final int SMTP_PORT = 25;
    /** Says nothing of the address, though servers give it in answer to one. */
    private static final int SIGN_IN_FIRST = 530;

    private static final int LONGEST_LINE = 300;

    private final MailerRuntimeConfig config;
    private final Duration timeout;
    private final Duration patience;
    private final InternetAddress sender;
    private final StartTLSOptions startTls;
    private final LoginOption login;
    private final MailTls tls;
    private final Conversation.Server server;
    private final @Nullable Dkim dkim;

    /** From the best to the worst. */
    private enum Protection {
        VERIFIED,
        UNVERIFIED,
        NONE
    }

    /**
     * Refuses the start for a setting that could never work.
     *
     * @param timeout for handing a message over
     * @param patience for the server's answer after that
     */
    public Mailer(
            MailerRuntimeConfig config,
            TlsConfigurationRegistry registry,
            Vertx vertx,
            Duration timeout,
            Duration patience) {
        this.config = config;
        this.timeout = timeout;
        this.patience = patience;
        sender = config.from()
                .flatMap(Addresses::parse)
                .orElseThrow(() ->
                        new ConfigurationException("Email needs a sender: set QUARKUS_MAILER_FROM to an address."));
        startTls = StartTLSOptions.valueOf(config.startTLS().toUpperCase(Locale.ROOT));
        login = LoginOption.valueOf(config.login().toUpperCase(Locale.ROOT));
        tls = new MailTls(config, registry, vertx);
        tls.properties(true);
        boolean signsIn = login != LoginOption.DISABLED && config.username().isPresent();
        server = new Conversation.Server(
                config.host(),
                config.port().orElse(SMTP_PORT),
                tls.isImplicit(),
                signsIn ? config.username().orElse(null) : null,
                signsIn ? config.password().orElse(null) : null,
                login == LoginOption.REQUIRED);
        dkim = config.dkim().enabled() ? new Dkim(config.dkim(), vertx) : null;
    }

    /** To one of its addresses, so that no other's fate can hold this one up. Null if the server took it. */
    public @Nullable Failure send(Letter letter, String to) {
        InternetAddress recipient = Addresses.parse(to).orElse(null);
        if (recipient == null) {
            return new Failure(Failure.Kind.FINAL, "it is not an email address");
        }
        if (!isApproved(to) || config.mock().orElse(false)) {
            LOG.infof("Not mailing \"%s\", as the QUARKUS_MAILER_ settings ask", letter.subject());
            return null;
        }
        Instant deadline = Instant.now().plus(timeout);
        // Whoever can break TLS must not get the password for it.
        boolean mayFallBack =
                startTls == StartTLSOptions.OPTIONAL && !server.implicitTls() && server.password() == null;
        for (Protection protection = Protection.VERIFIED;
                ;
                protection = protection == Protection.VERIFIED ? Protection.UNVERIFIED : Protection.NONE) {
            Session session = session(protection, recipient);
            Conversation conversation = new Conversation(session, server, patience);
            try {
                conversation.deliver(message(session, letter, recipient), recipient, deadline);
                return null;
            } catch (MessagingException | IOException e) {
                Failure failure = explain(conversation, e);
                if (!mayFallBack
                        || conversation.step() != Step.ENCRYPTING
                        || conversation.hasTimedOut()
                        || protection == Protection.NONE) {
                    return failure;
                }
                LOG.warnf(
                        "Mailing %s, since QUARKUS_MAILER_START_TLS is OPTIONAL and %s",
                        protection == Protection.VERIFIED ? "without checking the certificate" : "in the clear",
                        failure.reason());
            }
        }
    }

    private boolean isApproved(String address) {
        List<Pattern> approved = config.approvedRecipients().orElse(List.of());
        return approved.isEmpty()
                || approved.stream()
                        .filter(Objects::nonNull)
                        .anyMatch(pattern -> pattern.matcher(address).matches());
    }

    private Session session(Protection protection, InternetAddress recipient) {
        Properties properties = tls.properties(protection == Protection.VERIFIED);
        String mechanisms = login == LoginOption.XOAUTH2
                ? "XOAUTH2"
                : config.authMethods().orElse("CRAM-SHA256 CRAM-SHA1 CRAM-MD5 LOGIN PLAIN DIGEST-MD5 NTLM");
        properties.put("mail.smtp.auth.mechanisms", mechanisms);
        properties.put(
                "mail.smtp.starttls.enable", startTls != StartTLSOptions.DISABLED && protection != Protection.NONE);
        properties.put("mail.smtp.starttls.required", startTls == StartTLSOptions.REQUIRED);
        properties.put("mail.smtp.ehlo", !config.disableEsmtp());
        properties.put("mail.smtp.quitwait", false);
        properties.put("mail.mime.allowutf8", !Addresses.isAscii(recipient) || !Addresses.isAscii(sender));
        config.ownHostName().ifPresent(name -> properties.put("mail.smtp.localhost", name));
        config.ntlm().domain().ifPresent(domain -> properties.put("mail.smtp.auth.ntlm.domain", domain));
        config.bounceAddress()
                .flatMap(Addresses::parse)
                .ifPresent(address -> properties.put("mail.smtp.from", address.getAddress()));
        return Session.getInstance(properties);
    }

    private MimeMessage message(Session session, Letter letter, InternetAddress recipient)
            throws MessagingException, IOException {
        MimeMessage message = new MimeMessage(session);
        message.setFrom(sender);
        message.setRecipients(
                Message.RecipientType.TO,
                letter.to().stream()
                        .filter(this::isApproved)
                        .map(Addresses::parse)
                        .flatMap(Optional::stream)
                        .filter(address -> Addresses.isAscii(address) || address.equals(recipient))
                        .toArray(InternetAddress[]::new));
        // A word without a space cannot be folded, and no line may pass 998 bytes.
        message.setSubject(shortened(Text.printable(letter.subject())), "UTF-8");
        message.setText(letter.text().replaceAll("\\R", "\r\n"), "UTF-8");
        message.setHeader("Content-Transfer-Encoding", "quoted-printable");
        message.setHeader("References", "<" + letter.thread() + "@loomap>");
        message.setHeader("Auto-Submitted", "auto-generated");
        message.saveChanges();
        message.setHeader(
                "Message-ID", "<" + letter.id() + "@" + sender.getAddress().replaceAll(".*@", "") + ">");
        if (dkim != null) {
            dkim.sign(message);
        }
        return message;
    }

    private Failure explain(Conversation conversation, Exception fault) {
        Step step = fault instanceof AuthenticationFailedException ? Step.SIGNING_IN : conversation.step();
        int code = 0;
        String words = "";
        Throwable cause = fault;
        for (; cause != null && code <= 0; cause = cause.getCause()) {
            words = cause instanceof UnknownHostException
                    ? "the host's name is unknown"
                    : Objects.toString(cause.getMessage(), words);
            if (cause instanceof SMTPAddressFailedException refusal) {
                code = refusal.getReturnCode();
            } else if (cause instanceof SMTPSendFailedException refusal) {
                code = refusal.getReturnCode();
            }
        }
        if (step == Step.CONFIRMING && code <= 0) {
            return new Failure(Failure.Kind.UNCONFIRMED, "the mail server got the whole message and did not answer");
        }
        if (conversation.hasTimedOut()) {
            return Failure.passing("the mail server did not answer in time, at " + step.subject
                    + (step == Step.GREETING && !server.implicitTls()
                            ? "; if it expects TLS from the start, set QUARKUS_MAILER_TLS=true"
                            : ""));
        }
        // What precedes the address is the same for every message, and the operator can mend it meanwhile.
        boolean isFinal = code / 100 == 5 && code != SIGN_IN_FIRST && step.compareTo(Step.RECIPIENT) >= 0;
        String reason = shortened(words.strip()
                .replaceAll("\\s+", " ")
                .replaceAll("\\S*@\\S*", "(address)")
                .replace(server.host(), "(host)"));
        return new Failure(
                isFinal ? Failure.Kind.FINAL : Failure.Kind.PASSING,
                (code > 0 ? "the mail server refused " + step.subject : step.subject + " failed") + ": "
                        + Text.printable(reason));
    }

    private static String shortened(String text) {
        return text.codePointCount(0, text.length()) <= LONGEST_LINE
                ? text
                : text.substring(0, text.offsetByCodePoints(0, LONGEST_LINE)) + "…";
    }
}
