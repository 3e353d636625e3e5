package org.loomap.access;

import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.RoutingContext;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The one table of who may call what, in every service. Whatever is not listed is for admins alone. */
public final class Routes {
    public static final String SESSION = "/api/v1/session";
    public static final String SEEN = "/api/v1/morning/seen";
    public static final String SIGN_IN_PAGE = "/sign-in";
    public static final String OIDC_SIGN_IN = "/auth/oidc";

    private static final Set<HttpMethod> READING = Set.of(HttpMethod.GET, HttpMethod.HEAD, HttpMethod.OPTIONS);

    // A * is one segment, ** is one or more, and a|b is either.
    private static final List<Rule> RULES = List.of(
            open("GET", "/q/health", "/q/health/live|ready|started"),
            open("GET", SIGN_IN_PAGE, OIDC_SIGN_IN, "/assets/**", "/favicon.ico"),
            open("GET", SESSION),
            open("POST", SESSION),
            open("DELETE", SESSION),
            rule(Role.MONITOR, "GET", "/q/metrics"),
            rule(Role.SERVICE, "GET", "/internal/**"),
            rule(Role.VIEWER, "GET", "/", "/studies|outbreaks/*", "/alerts", "/q/openapi|openapi.json|openapi.yaml"),
            rule(
                    Role.VIEWER,
                    "GET",
                    "/api/v1/studies|alerts|signals|silences|morning|comparisons|rejected-events",
                    "/api/v1/studies|analyses|alerts|outbreaks/*",
                    "/api/v1/studies/*/analyses|periods|overview|versions|counts",
                    "/api/v1/studies/*/alerts|alert-rule|rejected-events",
                    "/api/v1/studies/*/areas/*",
                    "/api/v1/studies/*/signals|outbreaks|watch|uploads|nowcast",
                    "/api/v1/analyses/*/signals|drawing|curve",
                    "/api/v1/outbreaks/*/page|drawing",
                    "/api/v1/studies/*/thread",
                    "/api/v1/analyses/*/areas|events|predictive|export|figures|map|report"),
            rule(Role.VIEWER, "POST", SEEN),
            rule(
                    Role.ANALYST,
                    "POST",
                    "/api/v1/studies|checks",
                    "/api/v1/checks/sketch|rehearsal",
                    "/api/v1/studies/*/analyses|comparisons|counts|maps",
                    "/api/v1/studies/*/counts/preview",
                    "/api/v1/studies/*/versions/*/restore",
                    "/api/v1/studies/*/uploads/*/undo",
                    "/api/v1/analyses/*/cancel",
                    "/api/v1/outbreaks/*/notes|assign|close",
                    "/api/v1/studies/*/thread",
                    "/api/v1/alerts/*/acknowledge"),
            rule(Role.ANALYST, "GET", "/api/v1/analyses|outbreaks/*/cases"),
            rule(Role.ANALYST, "PATCH", "/api/v1/studies/*", "/api/v1/studies/*/periods/*"),
            rule(Role.ANALYST, "PUT", "/api/v1/studies/*/alert-rule"));

    private record Rule(@Nullable Role role, String method, Pattern paths) {}

    private Routes() {}

    public static boolean onlyReads(RoutingContext request) {
        return READING.contains(request.request().method());
    }

    /** The path as routes see it. */
    public static String path(RoutingContext request) {
        String path = request.normalizedPath();
        return path.length() > 1 && path.endsWith("/") ? path.substring(0, path.length() - 1) : path;
    }

    static Optional<Role> needed(RoutingContext request) {
        return needed(request.request().method().name(), path(request));
    }

    /** The role that a call needs; empty if anyone may make it. */
    static Optional<Role> needed(String method, String path) {
        String asked = method.equals("HEAD") ? "GET" : method;
        // The REST layer drops ";parameters" from a path, so with one it might choose another route than this table.
        if (!path.contains(";")) {
            for (Rule rule : RULES) {
                if (rule.method.equals(asked) && rule.paths.matcher(path).matches()) {
                    return Optional.ofNullable(rule.role);
                }
            }
        }
        return Optional.of(Role.ADMIN);
    }

    private static Rule open(String method, String... paths) {
        return rule(null, method, paths);
    }

    private static Rule rule(@Nullable Role role, String method, String... paths) {
        return new Rule(
                role,
                method,
                Pattern.compile(Arrays.stream(paths).map(Routes::expression).collect(Collectors.joining("|"))));
    }

    private static String expression(String path) {
        return Arrays.stream(path.split("/", -1))
                .map(segment -> switch (segment) {
                    case "*" -> "[^/]+";
                    case "**" -> ".+";
                    default -> "(?:" + segment.replace(".", "\\.") + ")";
                })
                .collect(Collectors.joining("/"));
    }
}
