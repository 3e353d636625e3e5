package org.loomap.it.access;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.loomap.it.Api;
import org.loomap.it.Program;
import org.loomap.it.Serve;

/** What this package's tests share: {@code serve} with tokens and OIDC, a second replica, and a finished study. */
final class Guarded {
    static final String QUICK = "{'chains': 2, 'warmup': 100, 'draws': 200, 'max_extensions': 0, 'loocv': 'none'}";
    private static final String SALT = UUID.randomUUID().toString();
    private static Guarded shared;

    final MockIssuer issuer = new MockIssuer();
    final Serve serve;
    final Program replica;
    final Api first;
    final Api second;
    final String study;
    final String analysis;

    /** The answers to a bearer token and to a browser, before the provider was first up. */
    final Visitor.Answer bearerWithoutProvider;

    final Visitor.Answer browserWithoutProvider;

    private final Path tokens = Files.createTempFile("loomap tokens", ".txt");

    private Guarded() throws IOException {
        tokens.toFile().deleteOnExit();
        listTokens("");
        Map<String, String> environment = new HashMap<>(Map.of(
                "LOOMAP_ACCESS_TOKENS_FILE",
                tokens.toString(),
                "LOOMAP_ACCESS_SERVICE_TOKEN",
                token("service"),
                "LOOMAP_ACCESS_METRICS_TOKEN",
                token("monitor"),
                "LOOMAP_ACCESS_OIDC_ISSUER",
                issuer.url,
                "LOOMAP_ACCESS_OIDC_CLIENT_ID",
                MockIssuer.CLIENT,
                "LOOMAP_ACCESS_OIDC_CLIENT_SECRET",
                MockIssuer.SECRET,
                "LOOMAP_ACCESS_OIDC_ANALYSTS",
                "loomap-analyst,epidemiology"));
        serve = Serve.start("serve-guarded", environment, "--threads", "1");
        first = serve.api();

        environment.putAll(serve.sql().environment());
        environment.putAll(onItsBroker());
        environment.put("QUARKUS_HTTP_PROXY_PROXY_ADDRESS_FORWARDING", "true");
        environment.put("QUARKUS_HTTP_PROXY_ALLOW_X_FORWARDED", "true");
        replica = Program.service("results-service", 11, environment);
        replica.launch();
        second = replica.api;

        bearerWithoutProvider =
                new Visitor().withToken(issuer.sign(MockIssuer.user("early"))).get(first, "/api/v1/studies");
        browserWithoutProvider = new Visitor().get(first, "/auth/oidc");
        issuer.up = true;

        JsonNode created = as("analyst").study("scotland/areas.csv", QUICK);
        study = created.get("id").asText();
        analysis = created.get("analysis_id").asText();
        as("viewer").done(analysis);
        replica.start();
    }

    static synchronized Guarded shared() throws IOException {
        if (shared == null) {
            shared = new Guarded();
        }
        return shared;
    }

    /** The token of this role, whose holder is "a ROLE". New on each run. */
    static String token(String role) {
        return role + "-" + SALT;
    }

    Api as(String role) {
        return first.withToken(token(role));
    }

    Map<String, String> onItsBroker() {
        Map<String, String> environment = new HashMap<>(Map.of("LOOMAP_TOPICS_PARTITIONS", "4"));
        serve.kafkaSettings()
                .forEach((name, value) ->
                        environment.put("KAFKA_" + name.toUpperCase(Locale.ROOT).replace('.', '_'), value.toString()));
        return environment;
    }

    /** Replaces the file in one step, as Kubernetes does, with the three roles' tokens and these lines. */
    void listTokens(String more) throws IOException {
        StringBuilder text = new StringBuilder("# name:role:token\n");
        for (String role : new String[] {"viewer", "analyst", "admin"}) {
            text.append("a " + role + ":" + role + ":" + token(role) + "\n");
        }
        Path fresh = Files.writeString(Files.createTempFile("loomap tokens", ".new"), text + more);
        Files.move(fresh, tokens, StandardCopyOption.ATOMIC_MOVE);
    }
}
