package org.loomap.access;

import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.runtime.security.HttpSecurityPolicy;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.Optional;

/** Holds every request to {@link Routes}. Having no name makes Quarkus apply it to all paths. */
@Singleton
final class RoutePolicy implements HttpSecurityPolicy {
    private final NetworkExposure exposure;

    RoutePolicy(NetworkExposure exposure) {
        this.exposure = exposure;
    }

    @Override
    public Uni<CheckResult> checkPermission(
            RoutingContext request, Uni<SecurityIdentity> identity, AuthorizationRequestContext unused) {
        return identity.map(found -> check(request, Caller.of(found)));
    }

    private CheckResult check(RoutingContext request, Optional<Caller> caller) {
        if (exposure.hasOidc() && caller.isEmpty() && Routes.path(request).equals(Routes.OIDC_SIGN_IN)) {
            // Quarkus answers this with the redirection to the provider.
            return CheckResult.DENY;
        }
        Routes.needed(request).ifPresent(needed -> {
            require(needed, caller.orElseThrow(RoutePolicy::unidentified));
            if (exposure.requiresSignIn()) {
                // Counts must not stay in a shared computer's cache after its user has signed out.
                request.addHeadersEndHandler(
                        unused -> request.response().headers().set(HttpHeaders.CACHE_CONTROL, "no-store"));
            }
        });
        return CheckResult.PERMIT;
    }

    private void require(Role needed, Caller caller) {
        if (caller.via() == Caller.Via.LOCAL) {
            if (!exposure.admitsLocally(needed)) {
                throw unidentified();
            }
        } else if (!caller.has(needed)) {
            Role held = caller.role();
            throw new Denial(
                    403,
                    "This needs the role " + needed.label() + "; " + caller.name() + " has "
                            + (held == null ? "no role here" : "the role " + held.label()) + ".");
        }
    }

    private static Denial unidentified() {
        return new Denial(401, "Sign in, or send a token in the header 'Authorization: Bearer TOKEN'.");
    }
}
