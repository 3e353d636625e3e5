package org.loomap.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.security.AuthenticationFailedException;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.net.URLEncoder;
import java.util.Objects;

/** Answers a denied request with a problem document, or sends a browser to the sign-in page. */
@Singleton
public final class Denials {
    private final NetworkExposure exposure;

    Denials(NetworkExposure exposure) {
        this.exposure = exposure;
    }

    public void answer(RoutingContext context, Denial denial) {
        HttpServerRequest request = context.request();
        HttpServerResponse response = context.response().putHeader(HttpHeaders.CACHE_CONTROL, "no-store");
        if (!request.isEnded()) {
            // A client reads the answer only once it has sent its whole body.
            request.resume();
        }
        if (denial.status() == 401 && exposure.requiresSignIn() && asksForPage(context)) {
            String next = Routes.path(context) + (request.query() == null ? "" : "?" + request.query());
            response.setStatusCode(303)
                    .putHeader(HttpHeaders.LOCATION, Routes.SIGN_IN_PAGE + "?next=" + URLEncoder.encode(next, UTF_8))
                    .end();
            return;
        }
        if (denial.status() == 401) {
            response.putHeader("WWW-Authenticate", Denial.CHALLENGE);
        }
        if (denial.status() == 503) {
            response.putHeader(HttpHeaders.RETRY_AFTER, "5");
        }
        response.setStatusCode(denial.status())
                .putHeader(HttpHeaders.CONTENT_TYPE, "application/problem+json")
                .end(denial.problemDocument());
    }

    void install(@Observes Router router) {
        router.route().order(Integer.MIN_VALUE).failureHandler(context -> {
            if (context.failure() instanceof Denial denial) {
                answer(context, denial);
            } else if (context.failure() instanceof AuthenticationFailedException
                    && !Routes.path(context).equals(Routes.OIDC_SIGN_IN)) {
                answer(context, Denial.unknownToken());
            } else {
                context.next();
            }
        });
    }

    private static boolean asksForPage(RoutingContext context) {
        return Routes.onlyReads(context)
                && !Routes.path(context).matches("/(api|q|internal)/.*")
                && !context.request().headers().contains(HttpHeaders.AUTHORIZATION)
                && Objects.toString(context.request().getHeader(HttpHeaders.ACCEPT), "")
                        .contains("text/html");
    }
}
