package org.loomap.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loomap.embedded.DataDirectory;
import org.loomap.embedded.EmbeddedKafka;
import org.loomap.embedded.Ports;

/** Kafka's own TLS and SASL settings reach every client that the services make. */
class SecuredBrokerIT {
    private static final String LOGIN = "org.apache.kafka.common.security.plain.PlainLoginModule required ";
    private static final String PASSWORD = "a-password-for-this-test";

    @TempDir
    static Path folder;

    private static String keys;
    private static String address;
    private static DataDirectory directory;
    private static EmbeddedKafka kafka;

    @BeforeAll
    static void start() throws Exception {
        keys = folder.resolve("keys.p12").toString();
        String keytool = Path.of(Program.JAVA).resolveSibling("keytool").toString();
        List<String> command = List.of(
                keytool,
                "-genkeypair",
                "-keyalg",
                "EC",
                "-dname",
                "CN=broker",
                "-ext",
                "san=ip:127.0.0.1",
                "-keystore",
                keys,
                "-storepass",
                PASSWORD);
        assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
        address = Ports.LOOPBACK + ":" + ReservedPorts.take();
        directory = DataDirectory.lock(folder.resolve("broker"));
        kafka = EmbeddedKafka.start(directory, settings -> {
            settings.merge("listeners", ",SECURE://" + address, (old, more) -> old + "" + more);
            settings.merge("advertised.listeners", ",SECURE://" + address, (old, more) -> old + "" + more);
            settings.merge("listener.security.protocol.map", ",SECURE:SASL_SSL", (old, more) -> old + "" + more);
            settings.putAll(Map.of(
                    "listener.name.secure.sasl.enabled.mechanisms",
                    "PLAIN",
                    "listener.name.secure.plain.sasl.jaas.config",
                    LOGIN + "user_loomap=\"" + PASSWORD + "\";",
                    "ssl.keystore.type",
                    "PKCS12",
                    "ssl.keystore.location",
                    keys,
                    "ssl.keystore.password",
                    PASSWORD));
        });
    }

    @AfterAll
    static void stop() throws Exception {
        kafka.close();
        directory.close();
    }

    @Test
    void anAnalysisRunsOverTlsAndSasl() throws Exception {
        try (Serve serve = Serve.start("serve-secured", environment(PASSWORD), "--kafka", address)) {
            assertThat(serve.api().csv(serve.api().analyse("scotland/areas.csv", "{'draws': 100, 'max_refits': 1}")))
                    .contains(",loocv,")
                    .isEqualTo(Cli.run("analyze examples/scotland/areas.csv --draws 100 --max-refits 1 --format csv"));
            assertThat(serve.program().output()).doesNotContain(PASSWORD, "WARN", "ERROR");
            assertThat(serve.dataDir())
                    .isDirectoryContaining("glob:**/postgres")
                    .isDirectoryNotContaining("glob:**/kafka");
        }
    }

    @Test
    void aWrongPasswordEndsTheStartWithItsReason() throws Exception {
        Map<String, String> environment = new HashMap<>(environment("a-wrong-password"));
        environment.put("KAFKA_BOOTSTRAP_SERVERS", address);
        Program worker = Program.service("loocv-worker", 3, environment);

        assertThat(worker.exitCode()).isOne();
        assertThat(worker.output()).contains("Invalid username or password").doesNotContain("a-wrong-password");
    }

    private static Map<String, String> environment(String password) {
        return Map.of(
                "KAFKA_SECURITY_PROTOCOL",
                "SASL_SSL",
                "KAFKA_SASL_MECHANISM",
                "PLAIN",
                "KAFKA_SASL_JAAS_CONFIG",
                LOGIN + "username=\"loomap\" password=\"" + password + "\";",
                "KAFKA_SSL_TRUSTSTORE_TYPE",
                "PKCS12",
                "KAFKA_SSL_TRUSTSTORE_LOCATION",
                keys,
                "KAFKA_SSL_TRUSTSTORE_PASSWORD",
                PASSWORD);
    }
}
