package org.loomap.it.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.loomap.it.access.Visitor.Answer;

/** Every route that the server has, as each kind of caller. A new route fails here until it is in the policy's table. */
class RouteWalkIT {
    private static final Set<String> ANYONE =
            Set.of("nobody", "no role", "viewer", "analyst", "admin", "service", "monitor");

    private static Guarded guarded;
    private static List<Route> routes;
    private static String dataHash;

    @BeforeAll
    static void discover() throws Exception {
        guarded = Guarded.shared();
        // Signing out comes last.
        routes = Route.all(guarded.as("viewer")).stream()
                .sorted(Comparator.comparing(route -> route.toString().equals("DELETE /api/v1/session")))
                .toList();
        dataHash = guarded.as("viewer")
                .get("/analyses/" + guarded.analysis)
                .get("data_hash")
                .asText();
        System.out.println("Walking " + routes.size() + " routes");
    }

    /** The rule as the manual gives it, stated here without the product's table. */
    private static Set<String> allowed(Route route) {
        String path = route.path();
        if (path.matches(
                "/q/health(/live|/ready|/started)?|/api/v1/session|/sign-in|/auth/oidc|/assets/.*|/favicon.ico")) {
            return ANYONE;
        }
        if (path.startsWith("/internal/")) {
            return Set.of("service");
        }
        if (path.equals("/q/metrics")) {
            return Set.of("monitor", "admin");
        }
        if (path.matches("(/api/v1)?/audit|/q/health/.*") || route.method().equals("DELETE")) {
            return Set.of("admin");
        }
        return (route.method().equals("GET") && !path.endsWith("/cases")) || path.equals("/api/v1/morning/seen")
                ? Set.of("viewer", "analyst", "admin")
                : Set.of("analyst", "admin");
    }

    @Test
    void bothDescribedAndHiddenRoutesAreFound() {
        assertThat(routes)
                .map(Route::toString)
                .contains("POST /api/v1/studies", "GET /api/v1/analyses/{}/events", "GET /auth/oidc")
                .anyMatch(route -> route.startsWith("GET /internal/"));
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
                    nobody,  nothing
                    nobody,  stale cookie
                    nobody,  unknown token
                    viewer,  token
                    analyst, token
                    admin,   token
                    service, token
                    monitor, token
                    viewer,  cookie
                    analyst, cookie
                    admin,   cookie
                    no role, oidc
                    viewer,  oidc
                    analyst, oidc
                    admin,   oidc
                    """)
    void eachRouteAdmitsJustItsRoles(String role, String credential) throws IOException {
        Visitor visitor = visitor(role, credential);
        String before = guarded.as("admin").text("/studies/" + guarded.study);
        List<String> wrong = new ArrayList<>();
        for (Route route : routes) {
            boolean allowed = allowed(route).contains(role);
            // An admitted change is aimed at an id that names nothing; a refused one at the real study.
            String path = filled(route.path(), !allowed || route.method().equals("GET"));
            Answer answer = visitor.send(guarded.first, route.method(), path, "");
            if (credential.equals("unknown token") && path.matches("/api/v1/session|/auth/oidc")) {
                allowed = false;
            }
            if (!(allowed ? reached(answer) : refused(answer, role.equals("nobody") ? 401 : 403))) {
                wrong.add(route + " should be " + (allowed ? "admitted: " : "refused: ") + answer);
            }
        }

        assertThat(wrong).isEmpty();
        assertThat(guarded.as("admin").text("/studies/" + guarded.study)).isEqualTo(before);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/api/v1/not-yet-written",
                "/api/v1/audit/",
                "/api/v1/audit;a=b",
                "/api/v1/%61udit",
                "//api//v1//audit",
                "/assets/../api/v1/audit",
                "/q/health/../../api/v1/audit",
                "/api/v1/studies/%2e%2e/audit"
            })
    void anUnlistedPathOrAnotherSpellingIsForAdminsAlone(String path) {
        assertThat(new Visitor().get(guarded.first, path).status()).isEqualTo(401);
        assertThat(visitor("analyst", "token").get(guarded.first, path).status())
                .isEqualTo(403);
        assertThat(visitor("admin", "token").get(guarded.first, path).status()).isIn(200, 404);
    }

    @Test
    void aStrangerChoosesNoLabelOfAMetric() {
        new Visitor().send(guarded.first, "INVENTED", "/api/v1/studies", "");
        new Visitor().get(guarded.first, "/api/v1/invented");
        new Visitor().with("Accept", "text/html").get(guarded.first, "/invented");

        assertThat(guarded.as("monitor").text("/q/metrics"))
                .contains("method=\"OTHER\"")
                .doesNotContainIgnoringCase("invented");
    }

    @Test
    void theApiDescribesItsToken() {
        var document = guarded.as("viewer").get("/q/openapi?format=json");

        assertThat(document.at("/components/securitySchemes").findValuesAsText("type"))
                .containsExactly("http");
        assertThat(document.at("/security/0").has("token")).isTrue();
    }

    private static boolean reached(Answer answer) {
        return answer.status() < 500
                && !Set.of(401, 403, 405).contains(answer.status())
                && !answer.body().contains("no such route");
    }

    private static boolean refused(Answer answer, int status) {
        return answer.status() == status
                && answer.header("Content-Type").equals("application/problem+json")
                && answer.header("WWW-Authenticate").startsWith("Bearer") == (status == 401);
    }

    private static String filled(String path, boolean real) {
        String known = !real
                ? path
                : path.replace("/studies/{}", "/studies/" + guarded.study)
                        .replace("/analyses/{}", "/analyses/" + guarded.analysis)
                        .replace("/areas/{}", "/areas/1");
        return known.replace(
                "{}",
                path.startsWith("/internal/") ? dataHash : UUID.randomUUID().toString());
    }

    private static Visitor visitor(String role, String credential) {
        Visitor visitor = new Visitor();
        switch (credential) {
            case "token" -> visitor.withToken(Guarded.token(role));
            case "unknown token" -> visitor.withToken(Guarded.token("stranger"));
            case "oidc" -> visitor.withToken(guarded.issuer.sign(MockIssuer.user("someone", "loomap-" + role)));
            case "cookie" -> visitor.signIn(guarded.second, Guarded.token(role));
            case "stale cookie" -> visitor.cookies.put("loomap_session", "0".repeat(64));
            default -> {}
        }
        return visitor;
    }
}
