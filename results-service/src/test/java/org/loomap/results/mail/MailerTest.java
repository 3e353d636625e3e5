package org.loomap.results.mail;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkus.mailer.runtime.Mailers;
import io.quarkus.mailer.runtime.MailersRuntimeConfig;
import io.quarkus.runtime.configuration.DurationConverter;
import io.quarkus.tls.TlsConfiguration;
import io.quarkus.tls.TlsConfigurationRegistry;
import io.smallrye.config.SmallRyeConfigBuilder;
import io.vertx.core.Vertx;
import jakarta.mail.Session;
import jakarta.mail.internet.MimeMessage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.MessageDigest;
import java.security.Signature;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@SuppressWarnings("NullAway.Init") // JUnit fills the fields.
class MailerTest {
    private static final String TO = "duty@example.org";
    private static final Letter LETTER = new Letter(
            "id",
            "thread",
            List.of(TO, "Zoë Müller <zoe@bücher.example>", "no address"),
            "Signal in Doña Ana ".repeat(9).strip(),
            "One\n.\ntwo é \n");
    private static final char[] PASSWORD = "secret".toCharArray();
    private static final Duration LONG = Duration.ofMinutes(1);
    private static final Duration SHORT = Duration.ofSeconds(2);

    @TempDir
    static Path folder;

    private static KeyStore keys;
    private static SSLContext tls;
    private static Vertx vertx;

    @BeforeAll
    static void makeACertificate() throws Exception {
        Path store = folder.resolve("server.p12");
        new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "keytool")
                                .toString(),
                        "-genkeypair",
                        "-keyalg",
                        "RSA",
                        "-keysize",
                        "2048",
                        "-dname",
                        "CN=strict",
                        "-ext",
                        "san=ip:127.0.0.1",
                        "-storepass",
                        "secret",
                        "-keystore",
                        store.toString())
                .start()
                .waitFor();
        keys = KeyStore.getInstance(store.toFile(), PASSWORD);
        KeyManagerFactory own = KeyManagerFactory.getInstance("PKIX");
        own.init(keys, PASSWORD);
        tls = SSLContext.getInstance("TLS");
        tls.init(own.getKeyManagers(), null, null);
        vertx = Vertx.vertx();
    }

    @AfterAll
    static void stop() {
        vertx.close();
    }

    @Test
    void anySubjectAndTextReachAStrictServerAsTheyWere() throws Exception {
        Random random = new Random(1);
        List<String> words = List.of("a", " ", "Doña", "東京", "x".repeat(90), "😷", "=", "_", ".");
        try (StrictServer server = new StrictServer(null, false)) {
            Mailer mailer =
                    mailer(server, "from=Santé publique, Québec <loomap@example.org>;bounce-address=back@example.org");
            for (int k = 0; k < 30; k++) {
                StringBuilder text = new StringBuilder("S");
                random.ints(40, 0, words.size()).forEach(word -> text.append(words.get(word)));
                String subject = text.substring(0, text.offsetByCodePoints(0, 40 + k % 2))
                        .strip();
                assertThat(mailer.send(new Letter("id", "thread", LETTER.to(), subject, text + "\n.\n"), TO))
                        .isNull();
                MimeMessage got = parsed(server.taken.get(k));
                assertThat(got.getSubject()).isEqualTo(subject);
                assertThat(got.getContent()).isEqualTo(text + "\r\n.\r\n");
                assertThat(got.getAllRecipients()).hasSize(2);
                assertThat(got.getMessageID()).isEqualTo("<id@example.org>");
            }
            assertThat(mailer.send(
                            new Letter("id", "thread", LETTER.to(), "a\r\nBcc: b@example.org " + "x".repeat(2000), ""),
                            TO))
                    .isNull();
            assertThat(parsed(server.taken.get(30)).getHeader("Bcc")).isNull();
            assertThat(server.commands).contains("MAIL FROM:<back@example.org>");
            assertThat(server.commands)
                    .filteredOn(line -> line.startsWith("RCPT"))
                    .containsOnly("RCPT TO:<" + TO + ">");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            RCPT  | 550 5.1.1 <duty@example.org>: no such user | FINAL   | the mail server refused the address: 550 5.1.1 (address) no such user
            RCPT  | 452 4.2.2 Mailbox full                     | PASSING | the mail server refused the address: 452 4.2.2 Mailbox full
            RCPT  | 530 5.7.0 Sign in first                    | PASSING | the mail server refused the address: 530 5.7.0 Sign in first
            MAIL  | 553 Not your address                       | PASSING | the mail server refused the sender: 553 Not your address
            .     | 554 Spam                                   | FINAL   | the mail server refused the message: 554 Spam
            .     | 451 Later                                  | PASSING | the mail server refused the message: 451 Later
            AUTH  | 535 Wrong password                         | PASSING | the sign-in failed: 535 Wrong password
            hello | 421 Too busy                               | PASSING | 421
            """)
    void aRefusalSaysWhatAndWhy(String command, String answer, Failure.Kind kind, String reason) throws IOException {
        try (StrictServer server = new StrictServer(null, false)) {
            server.answers.put(command, answer);
            Failure failure = Objects.requireNonNull(
                    mailer(server, "username=me;password=hidden").send(LETTER, TO));

            assertThat(failure.kind()).isEqualTo(kind);
            assertThat(failure.reason()).contains(reason).doesNotContain("@", "hidden", "127.0.0.1", "Exception");
        }
    }

    @ParameterizedTest
    @CsvSource({"hello,PASSING,QUARKUS_MAILER_TLS", "RCPT,PASSING,did not answer in time", ".,UNCONFIRMED,whole message"
    })
    void aTimeOutHangsUp(String command, Failure.Kind kind, String reason) throws Exception {
        try (StrictServer server = new StrictServer(null, false)) {
            assertThat(mailer(server, "").send(LETTER, TO)).isNull();
            assertThat(server.hungUp.tryAcquire(1, TimeUnit.MINUTES)).isTrue();
            server.answers.put(command, StrictServer.SILENCE);
            boolean atTheEnd = command.equals(".");
            Failure failure =
                    Objects.requireNonNull(mailer(server, "", atTheEnd ? LONG : SHORT, atTheEnd ? SHORT : LONG)
                            .send(LETTER, TO));

            assertThat(failure.kind()).isEqualTo(kind);
            assertThat(failure.reason()).containsAnyOf(reason, "did not answer in time");
            assertThat(server.hungUp.tryAcquire(1, TimeUnit.MINUTES)).isTrue();
            assertThat(server.taken).hasSize(1);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            offered  | ''                                        | encrypted
            broken   | ''                                        | clear
            none     | ''                                        | clear
            offered  | start-tls=DISABLED                        | clear
            offered  | start-tls=REQUIRED                        | TLS failed: unable to find valid certification path
            broken   | start-tls=REQUIRED                        | TLS failed: 454
            none     | start-tls=REQUIRED                        | STARTTLS is required
            offered  | username=me;password=hidden               | TLS failed
            offered  | start-tls=REQUIRED;trust-all=true         | encrypted
            offered  | start-tls=REQUIRED;TRUSTED                | encrypted
            offered  | start-tls=REQUIRED;TRUSTED;host=localhost | TLS failed: No name matching
            implicit | tls=true;TRUSTED;start-tls=REQUIRED       | encrypted
            implicit | ssl=true;trust-all=true                   | encrypted
            implicit | tls=true                                  | TLS failed
            """)
    void encryptsAsItsSettingsSay(String offer, String settings, String outcome) throws IOException {
        try (StrictServer server = new StrictServer(offer.equals("none") ? null : tls, offer.equals("implicit"))) {
            if (offer.equals("broken")) {
                server.answers.put("STARTTLS", "454 TLS is not available");
            }
            String trusted = "truststore.password=secret;truststore.paths=" + folder.resolve("server.p12");
            Failure failure =
                    mailer(server, settings.replace("TRUSTED", trusted)).send(LETTER, TO);

            assertThat(failure != null ? failure.reason() : server.taken.get(0).encrypted() ? "encrypted" : "clear")
                    .contains(outcome);
            assertThat(server.taken).hasSize(failure == null ? 1 : 0);
            assertThat(server.commands).noneMatch(line -> line.startsWith("AUTH"));
        }
    }

    @Test
    void signsIn() throws IOException {
        try (StrictServer server = new StrictServer(null, false)) {
            assertThat(mailer(server, "username=me;password=pä%ss;own-host-name=here.example")
                            .send(LETTER, TO))
                    .isNull();
            assertThat(server.commands)
                    .contains("EHLO here.example")
                    .anyMatch(line -> line.startsWith("AUTH PLAIN ")
                            && new String(Base64.getDecoder().decode(line.substring(11)), UTF_8)
                                    .endsWith("\0me\0pä%ss"));

            server.answers.put("EHLO", "250 strict");
            assertThat(mailer(server, "username=me;password=hidden;login=REQUIRED")
                            .send(LETTER, TO))
                    .isEqualTo(Failure.passing("the sign-in failed: the server offers none"));
        }
    }

    /** The hashes are those of Python's hmac. */
    @ParameterizedTest
    @CsvSource({
        "MD5, 077b1aa6a8b7748ef17339b64dd7ac4f",
        "SHA1, b6fcfe65317ccd019a4fdaf0e1f295583fd3e021",
        "SHA256, 5b229caa0e3cb9d2b7bb60fc19decb1496ab0b6b3851978a2007d1b3ab1d38d9"
    })
    void answersAChallengeAndKeepsThePasswordToItself(String hash, String expected) throws Exception {
        try (StrictServer server = new StrictServer(null, false)) {
            String answer = Base64.getEncoder().encodeToString(("me " + expected).getBytes(UTF_8));
            server.answers.put("EHLO", "250-strict\r\n250 AUTH PLAIN CRAM-" + hash);
            server.answers.put("AUTH", "334 PDFAc3RyaWN0Pg==");
            server.answers.put(answer, "235 Welcome");
            assertThat(mailer(server, "username=me;password=hidden;login=REQUIRED")
                            .send(LETTER, TO))
                    .isNull();
            assertThat(server.commands)
                    .containsSequence("AUTH CRAM-" + hash, answer)
                    .noneMatch(line -> line.startsWith("AUTH PLAIN"));
            assertThat(mailer(server, "username=me;password=wrong").send(LETTER, TO))
                    .isNotNull();
        }
    }

    /** Checked as RFC 6376 has it for the canonical form "simple". */
    @Test
    void signsWithDkim() throws Exception {
        try (StrictServer server = new StrictServer(null, false)) {
            String key = Base64.getEncoder()
                    .encodeToString(keys.getKey("mykey", PASSWORD).getEncoded());
            assertThat(mailer(
                                    server,
                                    "dkim.enabled=true;dkim.sdid=example.org;dkim.selector=s;dkim.signed-headers=From,To,Subject;dkim.private-key="
                                            + key)
                            .send(LETTER, TO))
                    .isNull();
            MimeMessage got = parsed(server.taken.get(0));
            String[] header = got.getHeader("DKIM-Signature")[0].split("(?<=; b=)", 2);
            Signature check = Signature.getInstance("SHA256withRSA");
            check.initVerify(keys.getCertificate("mykey").getPublicKey());
            for (String name : List.of("From", "To", "Subject")) {
                check.update(
                        (got.getMatchingHeaderLines(new String[] {name}).nextElement() + "\r\n").getBytes(US_ASCII));
            }
            check.update(("DKIM-Signature: " + header[0]).getBytes(US_ASCII));

            assertThat(check.verify(Base64.getDecoder().decode(header[1]))).isTrue();
            assertThat(header[0])
                    .contains("bh="
                            + Base64.getEncoder()
                                    .encodeToString(MessageDigest.getInstance("SHA-256")
                                            .digest(got.getRawInputStream().readAllBytes())));
        }
    }

    @Test
    void sendsNothingThatItsSettingsRuleOut() throws IOException {
        try (StrictServer server = new StrictServer(null, false)) {
            assertThat(mailer(server, "mock=true").send(LETTER, TO)).isNull();
            assertThat(mailer(server, "approved-recipients=.*@elsewhere.org").send(LETTER, TO))
                    .isNull();
            assertThat(mailer(server, "").send(LETTER, "no address"))
                    .isEqualTo(new Failure(Failure.Kind.FINAL, "it is not an email address"));
            assertThatThrownBy(() -> mailer(server, "from=nobody")).hasMessageContaining("QUARKUS_MAILER_FROM");
            assertThat(server.commands).isEmpty();
        }
    }

    private static MimeMessage parsed(StrictServer.Taken taken) throws Exception {
        return new MimeMessage(
                Session.getInstance(new Properties()),
                new ByteArrayInputStream(taken.text().getBytes(US_ASCII)));
    }

    private static Mailer mailer(StrictServer server, String settings) {
        return mailer(server, settings, LONG, LONG);
    }

    private static Mailer mailer(StrictServer server, String settings, Duration timeout, Duration patience) {
        SmallRyeConfigBuilder config = new SmallRyeConfigBuilder()
                .withConverter(Duration.class, 200, new DurationConverter())
                .withMapping(MailersRuntimeConfig.class);
        for (String setting : ("from=loomap@example.org;own-host-name=test;host=127.0.0.1;port=" + server.port() + ";"
                        + settings)
                .split(";", -1)) {
            if (!setting.isEmpty()) {
                config.withDefaultValue("quarkus.mailer." + setting.split("=", 2)[0], setting.split("=", 2)[1]);
            }
        }
        return new Mailer(
                Objects.requireNonNull(config.build()
                        .getConfigMapping(MailersRuntimeConfig.class)
                        .mailers()
                        .get(Mailers.DEFAULT_MAILER_NAME)),
                new NoNamedTls(),
                vertx,
                timeout,
                patience);
    }

    private static final class NoNamedTls implements TlsConfigurationRegistry {
        @Override
        public Optional<TlsConfiguration> get(String name) {
            return Optional.empty();
        }

        @Override
        public Optional<TlsConfiguration> getDefault() {
            return Optional.empty();
        }

        @Override
        public void register(String name, TlsConfiguration configuration) {
            throw new UnsupportedOperationException();
        }
    }
}
