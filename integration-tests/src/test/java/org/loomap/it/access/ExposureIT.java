package org.loomap.it.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loomap.it.Api;
import org.loomap.it.Broker;
import org.loomap.it.Program;
import org.loomap.it.ReservedPorts;
import org.loomap.it.Serve;
import org.loomap.it.Tools;

/** Where a service may listen, and whom it answers on loopback without sign-in. */
class ExposureIT {
    @Test
    void theResultsServiceRefusesANetworkBeforeItLooksForItsDatabase() throws Exception {
        Program results = Program.service(
                "results-service",
                12,
                Map.of(
                        "QUARKUS_HTTP_HOST",
                        "0.0.0.0",
                        "LOOMAP_ACCESS_TOKENS",
                        "",
                        "LOOMAP_ACCESS_METRICS_TOKEN",
                        Guarded.token("monitor"),
                        "KAFKA_BOOTSTRAP_SERVERS",
                        Guarded.shared().serve.kafka(),
                        "QUARKUS_DATASOURCE_JDBC_URL",
                        "jdbc:postgresql://127.0.0.1:" + ReservedPorts.take() + "/absent"));

        assertThat(results.exitCode()).isNotZero();
        assertThat(results.output())
                .contains("will not listen on 0.0.0.0 without authentication", "LOOMAP_ACCESS_TOKENS")
                .doesNotContain("Listening on", "\tat ");
    }

    @Test
    void withSignInTheEmbeddedBrokerNeedsThePasswordThatServeNames() throws Exception {
        Serve serve = Guarded.shared().serve;
        Broker.assertNeedsPassword(serve.kafka());
        assertThat(serve.program().output())
                .contains("kafka/client.properties or kcat.conf")
                .doesNotContain(Files.readString(serve.dataDir().resolve("kafka/password"))
                        .strip());
        assertThat(Tools.run(
                        "kcat", "-F", serve.dataDir().resolve("kafka/kcat.conf").toString(), "-b", serve.kafka(), "-L"))
                .contains("loomap.alerts");
    }

    @Test
    void serveRefusesANetworkAndSaysWhy(@TempDir Path folder) throws Exception {
        Serve other = Guarded.shared().serve;
        // Naming a broker and a database spares their start; the refusal comes before either is used.
        Program serve = Program.serve(
                "serve-refused",
                other.sql().environment(),
                "--host=0.0.0.0",
                "--data-dir=" + folder,
                "--kafka=" + other.kafka(),
                "--jdbc-url=" + other.sql().jdbcUrl());

        assertThat(serve.exitCode()).isNotZero();
        assertThat(serve.output()).contains("will not listen on 0.0.0.0 without authentication");
    }

    @Test
    void aWorkerOnANetworkNeedsTheMetricsTokenAndShowsOnlyItsHealthWithoutIt() throws Exception {
        Map<String, String> environment = new HashMap<>(Guarded.shared().onItsBroker());
        environment.put("QUARKUS_HTTP_HOST", "0.0.0.0");
        Program worker = Program.service("estimator-service", 11, environment);
        assertThat(worker.exitCode()).isNotZero();
        assertThat(worker.output()).contains("without authentication", "LOOMAP_ACCESS_METRICS_TOKEN");

        worker.environment().put("LOOMAP_ACCESS_METRICS_TOKEN", Guarded.token("monitor"));
        try {
            worker.start();
            Visitor probe = new Visitor().with("Host", "pod.example:8082");
            assertThat(probe.get(worker.api, "/q/health/live").status()).isEqualTo(200);
            assertThat(probe.get(worker.api, "/q/metrics").status()).isEqualTo(401);
            assertThat(probe.withToken(Guarded.token("monitor"))
                            .get(worker.api, "/q/metrics")
                            .body())
                    .contains("jvm_memory_used_bytes");
        } finally {
            worker.stop();
        }
    }

    @Test
    void loopbackNeedsNoSignInButKeepsTheServicesRoutesToThem() throws IOException {
        Api api = Serve.shared().api();

        assertThat(api.get("/session"))
                .isEqualTo(
                        Api.parse("{\"sign_in_required\":false,\"oidc\":false,\"name\":\"local\",\"role\":\"admin\"}"));
        assertThat(api.get("/audit").has("items")).isTrue();
        Api.assertProblem(api.send("GET", "/internal/v1/datasets/00", null), 401, "token");
        Api.assertProblem(api.send("GET", "/auth/oidc", null), 404, "OIDC");
    }

    @Test
    void loopbackRefusesAForeignHostOrOriginOnEveryRoute() throws IOException {
        Api api = Serve.shared().api();
        for (Route route : Route.all(api)) {
            for (var header : Map.of("Host", "other.example:8080", "Origin", "http://other.example")
                    .entrySet()) {
                Visitor visitor = new Visitor().with(header.getKey(), header.getValue());

                assertThat(visitor.send(api, route.method(), route.path().replace("{}", "0"), "")
                                .status())
                        .as("%s with %s", route, header)
                        .isEqualTo(403);
            }
        }
        Visitor tunnel = new Visitor().with("Host", "localhost:9000").with("Origin", "http://localhost:9000");
        assertThat(tunnel.get(api, "/api/v1/studies").status()).isEqualTo(200);
    }
}
