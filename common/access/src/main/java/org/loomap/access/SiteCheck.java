package org.loomap.access;

import io.quarkus.vertx.http.runtime.security.SecurityHandlerPriorities;
import io.vertx.core.MultiMap;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Keeps other sites from acting through a user's browser, which would lend them its cookie or its place on loopback. */
@Singleton
final class SiteCheck {
    private static final Pattern LOOPBACK =
            Pattern.compile("(localhost|127(\\.[0-9]{1,3}){3}|\\[::1])(:[0-9]{1,5})?", Pattern.CASE_INSENSITIVE);

    private final NetworkExposure exposure;

    SiteCheck(NetworkExposure exposure) {
        this.exposure = exposure;
    }

    void install(@Observes Router router) {
        router.route().order(-SecurityHandlerPriorities.CORS).handler(this::check);
    }

    private void check(RoutingContext context) {
        HttpServerRequest request = context.request();
        String host = Objects.toString(request.authority(), "");
        if (!exposure.requiresSignIn() && !isDirect(host, request.headers())) {
            context.fail(new Denial(
                    403,
                    "Without sign-in, loomap answers only when called directly as localhost or 127.0.0.1."
                            + " To use another name or a proxy, set up tokens or OIDC (docs/access.md)."));
        } else if (isForeign(host, request.headers(), Routes.onlyReads(context))) {
            context.fail(new Denial(403, "Requests from another site's pages are refused."));
        } else {
            context.next();
        }
    }

    /** Another site can point its own name at 127.0.0.1, and a proxy passes on callers from anywhere. */
    static boolean isDirect(String host, MultiMap headers) {
        return LOOPBACK.matcher(host).matches()
                && Stream.of("Forwarded", "X-Forwarded-For", "X-Forwarded-Host").noneMatch(headers::contains);
    }

    /** Browsers set these headers, and pages cannot. A request with neither comes from a program, or is a plain link. */
    static boolean isForeign(String host, MultiMap headers, boolean onlyReads) {
        String site = headers.get("Sec-Fetch-Site");
        if ("same-origin".equals(site)) {
            return false;
        }
        String origin = headers.get("Origin");
        if (origin != null
                && !origin.equalsIgnoreCase("http://" + host)
                && !origin.equalsIgnoreCase("https://" + host)) {
            return true;
        }
        boolean followsLink = onlyReads && "document".equals(headers.get("Sec-Fetch-Dest"));
        return site != null && !site.equals("none") && !followsLink;
    }
}
