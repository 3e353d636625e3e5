package org.loomap.results.audit;

import io.quarkus.vertx.http.runtime.security.SecurityHandlerPriorities;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.jboss.logging.Logger;
import org.loomap.access.Caller;
import org.loomap.access.Denial;
import org.loomap.access.Routes;
import org.loomap.results.http.Api;

/** Enters every request that could change something or see case ids, before its route runs: no entry, no answer. */
@Singleton
final class RequestTrail {
    private static final Logger LOG = Logger.getLogger(RequestTrail.class);

    /** Checks store nothing, and the last only what its caller has read. */
    private static final Set<String> NO_CHANGES =
            Set.of(Api.ROOT + "/checks", Api.ROOT + "/checks/sketch", Api.ROOT + "/checks/rehearsal", Routes.SEEN);

    /** In any spelling that could reach their routes. */
    private static final Pattern CASE_IDS = Pattern.compile(".*/cases([;/].*)?");

    private static final int STRANGERS_PER_MINUTE = 60;

    private final Audit audit;
    private long minute;
    private int strangers;

    RequestTrail(Audit audit) {
        this.audit = audit;
    }

    void install(@Observes Router router) {
        router.route().order(-SecurityHandlerPriorities.CORS - 1).handler(this::awaitAnswer);
        router.route().order(-SecurityHandlerPriorities.AUTHORIZATION + 2).handler(this::enter);
    }

    private void enter(RoutingContext request) {
        // Signing in and out write their own entries.
        if (!isEntered(request) || Routes.path(request).equals(Routes.SESSION)) {
            request.next();
            return;
        }
        request.vertx()
                .executeBlocking(() -> audit.begin(request), false)
                .onSuccess(entry -> request.next())
                .onFailure(failure -> {
                    LOG.warnf("A change was refused, as its audit entry could not be written: %s", failure);
                    request.fail(new Denial(503, "The database cannot be reached. Try again shortly."));
                });
    }

    private void awaitAnswer(RoutingContext request) {
        if (isEntered(request)) {
            request.addEndHandler(ended -> {
                if (ended.succeeded()) {
                    answered(request);
                }
            });
        }
        request.next();
    }

    private void answered(RoutingContext request) {
        int status = request.response().getStatusCode();
        Optional<Long> entry = Audit.entry(request);
        if (entry.isEmpty() && (Outcome.of(status) != Outcome.DENIED || !hasRoomFor(request))) {
            return;
        }
        String location = Objects.toString(request.response().headers().get(HttpHeaders.LOCATION), "");
        request.vertx()
                .executeBlocking(
                        () -> {
                            audit.finish(entry.orElseGet(() -> audit.begin(request)), status, location);
                            return true;
                        },
                        false)
                .onFailure(failure -> LOG.warnf(
                        "The outcome %d of audit entry %s could not be written: %s",
                        status, entry.orElse(null), failure));
    }

    /** Callers without a name cannot fill the database. */
    private synchronized boolean hasRoomFor(RoutingContext request) {
        if (Caller.of(request).isPresent()) {
            return true;
        }
        long now = TimeUnit.NANOSECONDS.toMinutes(System.nanoTime());
        strangers = now == minute ? strangers + 1 : 1;
        minute = now;
        if (strangers == STRANGERS_PER_MINUTE + 1) {
            LOG.warnf(
                    "Over %d changes by unknown callers were denied this minute; the rest are not audited",
                    STRANGERS_PER_MINUTE);
        }
        return strangers <= STRANGERS_PER_MINUTE;
    }

    private static boolean isEntered(RoutingContext request) {
        String path = Routes.path(request);
        return Routes.onlyReads(request) ? CASE_IDS.matcher(path).matches() : !NO_CHANGES.contains(path);
    }
}
