package org.loomap.results.http;

import io.quarkus.runtime.configuration.MemorySize;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.json.Json;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.loomap.formats.InputException;
import org.loomap.formats.Problem;
import org.loomap.service.Outage;
import org.loomap.service.Retry;

/** Turns every failure into a problem document, which never shows the service's insides. */
class Problems {
    private static final Logger LOG = Logger.getLogger(Problems.class);

    @ServerExceptionMapper
    Response refused(Refusal refusal) {
        int status = refusal.status().getStatusCode();
        return answer(status, String.valueOf(refusal.getMessage()), List.of())
                .header("Retry-After", status == 429 ? 10 : null)
                .build();
    }

    @ServerExceptionMapper
    Response badInput(InputException input) {
        return answer(422, String.valueOf(input.getMessage()), input.problems()).build();
    }

    @ServerExceptionMapper
    Response unroutable(WebApplicationException failure) {
        int status = failure.getResponse().getStatus();
        return answer(status, detail(status), List.of()).build();
    }

    @ServerExceptionMapper
    Response failed(Throwable failure) {
        // No route throws one of its own: it is the server's word for a body that is cut short or malformed.
        if (failure instanceof IOException) {
            return answer(400, detail(400), List.of()).build();
        }
        if (isUnstorableText(failure)) {
            return answer(400, "Text cannot hold the character U+0000.", List.of())
                    .build();
        }
        if (Retry.isOutage(failure)) {
            LOG.warnf("A request met an outage: %s", failure.getMessage());
            return answer(
                            503,
                            Outage.of(failure).filter(Outage::isLasting).isPresent()
                                    ? "The database needs its operator; the log has the cause. Try again later."
                                    : "The database cannot be reached. Try again shortly.",
                            List.of())
                    .header("Retry-After", 5)
                    .build();
        }
        LOG.error("A request failed", failure);
        return answer(500, "The service failed; its log has the cause.", List.of())
                .build();
    }

    /** The server itself refuses a large body, before any route and without a word. */
    void explainLargeBodies(
            @Observes Router router, @ConfigProperty(name = "quarkus.http.limits.max-body-size") MemorySize limit) {
        router.route().order(Integer.MIN_VALUE).handler(context -> {
            String length = context.request().getHeader(HttpHeaders.CONTENT_LENGTH);
            if (length != null && length.matches("[0-9]{1,18}") && Long.parseLong(length) > limit.asLongValue()) {
                refuseAsTooLarge(context, limit);
            } else {
                context.next();
            }
        });
    }

    private static void refuseAsTooLarge(RoutingContext context, MemorySize limit) {
        String detail = "A request may have at most " + limit.asLongValue() + " bytes.";
        context.response()
                .setStatusCode(413)
                .putHeader(HttpHeaders.CONTENT_TYPE, ProblemDocument.MEDIA_TYPE)
                .putHeader(HttpHeaders.CONNECTION, HttpHeaders.CLOSE)
                .end(Json.encode(ProblemDocument.of(413, detail, List.of())))
                .onComplete(sent -> context.request().connection().close());
    }

    private static boolean isUnstorableText(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .anyMatch(cause -> cause instanceof SQLException sql && "22021".equals(sql.getSQLState()));
    }

    private static String detail(int status) {
        return switch (status) {
            case 404 -> "There is no such route. /q/openapi lists them.";
            case 405 -> "This route does not take that method. /q/openapi lists them.";
            case 406, 415 -> "This route does not deal in that media type. /q/openapi lists them.";
            case 413 -> "The request is too large. Send a large part as a file.";
            default -> "The request could not be read.";
        };
    }

    private static Response.ResponseBuilder answer(int status, String detail, List<Problem> problems) {
        return Response.status(status)
                .type(ProblemDocument.MEDIA_TYPE)
                .entity(ProblemDocument.of(status, detail, problems));
    }
}
