package org.loomap.it.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.loomap.it.Api;
import org.loomap.it.Cli;
import org.loomap.it.Program;
import org.loomap.it.Tools;
import org.loomap.messages.Topic;

/**
 * The services with the variables and secrets of the complete overlay, on a broker that demands what Strimzi's would:
 * TLS, SCRAM and the KafkaUser's rights.
 */
@EnabledIfSystemProperty(named = "loomap.full", matches = "true")
class KubernetesStackIT {
    private static final String PASSWORD = "only-for-this-test";

    @TempDir
    Path folder;

    @Test
    void scotlandGoesThroughWithNoMoreThanTheUsersRights() throws Exception {
        Manifests manifests = Manifests.build(KubernetesIT.KUBERNETES.resolve("overlays/complete"));
        String jaas = "org.apache.kafka.common.security.scram.ScramLoginModule required username=\"loomap\" password=\""
                + PASSWORD + "\";";
        var secrets = Manifests.secrets(PASSWORD, jaas, certificate());
        Loopback loopback = new Loopback("kubernetes", folder);
        try {
            loopback.startKafka(securedBroker());
            loopback.startPostgres("loomap-postgres-rw:5432", "loomap", "loomap", PASSWORD);
            loopback.alias("loomap-kafka-bootstrap.loomap.svc:9093", "kafka:9092");
            loopback.alias("loomap:8080", "results-service:8080");
            String broker = "127.0.0.1:" + loopback.port("kafka:19092");
            try (Admin admin = Admin.create(Map.of("bootstrap.servers", broker))) {
                createUser(admin, manifests.named("KafkaUser", "loomap"));
                List<Program> services = new ArrayList<>();
                for (String name : Container.SERVICES) {
                    Container container = manifests.container(name, secrets, folder);
                    // There is one broker, and a database without TLS.
                    container.environment().put("LOOMAP_TOPICS_REPLICATION", "1");
                    container
                            .environment()
                            .computeIfPresent("QUARKUS_DATASOURCE_JDBC_URL", (key, url) -> url.replaceAll("\\?.*", ""));
                    services.add(loopback.service(container));
                }
                Program.start(services);
                Api api = services.get(0).api.withToken("a".repeat(32));

                assertThat(api.csv(api.analyse("scotland/areas-outbreak.csv", "{'covariates': 'aff'}")))
                        .contains(",loocv,")
                        .isEqualTo(
                                Cli.run("analyze examples/scotland/areas-outbreak.csv --covariates aff --format csv"));
                for (Program service : services) {
                    assertThat(service.api
                                    .get("/q/health/started")
                                    .get("status")
                                    .asText())
                            .isEqualTo("UP");
                    assertThat(service.output()).doesNotContainIgnoringCase("authoriz");
                }
                String refits = Topic.REFITS.topicName();
                assertThat(admin.describeTopics(List.of(refits))
                                .allTopicNames()
                                .get()
                                .get(refits)
                                .partitions())
                        .hasSize(manifests
                                .named("ScaledObject", "loomap-loocv-worker")
                                .at("/spec/maxReplicaCount")
                                .asInt());
            }
        } finally {
            loopback.stop();
        }
    }

    private String certificate() throws Exception {
        String keytool = Path.of(Program.JAVA).resolveSibling("keytool").toString();
        String store = " -keystore broker.p12 -storepass " + PASSWORD;
        String make = "-genkeypair -keyalg EC -dname CN=broker -ext SAN=ip:127.0.0.1";
        Tools.run(Tools.command(keytool, (make + store).split(" ", -1)).directory(folder.toFile()));
        return Tools.run(Tools.command(keytool, ("-exportcert -rfc" + store).split(" ", -1))
                .directory(folder.toFile()));
    }

    /** Compose's, with its listener HOST secured. The test itself comes in by the other, as a super user. */
    private Container securedBroker() throws Exception {
        Container kafka = Compose.read(folder.resolve("volumes")).container("kafka");
        kafka.mounts().put("/keys", folder);
        kafka.environment()
                .putAll(Map.of(
                        "KAFKA_LISTENER_SECURITY_PROTOCOL_MAP", "SERVICES:PLAINTEXT,HOST:SASL_SSL,CONTROLLER:PLAINTEXT",
                        "KAFKA_SASL_ENABLED_MECHANISMS", "SCRAM-SHA-512",
                        "KAFKA_LISTENER_NAME_HOST_SCRAM___SHA___512_SASL_JAAS_CONFIG",
                                "org.apache.kafka.common.security.scram.ScramLoginModule required;",
                        "KAFKA_SSL_KEYSTORE_LOCATION", "/keys/broker.p12",
                        "KAFKA_SSL_KEYSTORE_PASSWORD", PASSWORD,
                        "KAFKA_AUTHORIZER_CLASS_NAME", "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                        "KAFKA_SUPER_USERS", "User:ANONYMOUS"));
        return kafka;
    }

    private static void createUser(Admin admin, JsonNode user) throws Exception {
        String name = user.at("/metadata/name").asText();
        var scram = new ScramCredentialInfo(ScramMechanism.SCRAM_SHA_512, 4096);
        admin.alterUserScramCredentials(List.of(new UserScramCredentialUpsertion(name, scram, PASSWORD)))
                .all()
                .get();
        List<AclBinding> rights = new ArrayList<>();
        for (JsonNode rule : user.at("/spec/authorization/acls")) {
            ResourcePattern resource = new ResourcePattern(
                    ResourceType.fromString(rule.at("/resource/type").asText()),
                    rule.at("/resource/name").asText(),
                    rule.at("/resource/patternType").asText().equals("prefix")
                            ? PatternType.PREFIXED
                            : PatternType.LITERAL);
            for (String operation : Tools.texts(rule.get("operations"))) {
                rights.add(new AclBinding(
                        resource,
                        new AccessControlEntry(
                                "User:" + name,
                                "*",
                                AclOperation.fromString(operation.replace("Configs", "_Configs")),
                                AclPermissionType.ALLOW)));
            }
        }
        admin.createAcls(rights).all().get();
    }
}
