package org.loomap.access;

import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.runtime.security.ChallengeData;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticationMechanism;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.Optional;

/** The first to ask who is calling. It knows the operator's tokens, and leaves cookies and OIDC to the next. */
@Singleton
public final class TokenMechanism implements HttpAuthenticationMechanism {
    public static final int PRIORITY = 3000;

    private static final String SCHEME = "Bearer ";

    private final Tokens tokens;
    private final NetworkExposure exposure;

    TokenMechanism(Tokens tokens, NetworkExposure exposure) {
        this.tokens = tokens;
        this.exposure = exposure;
    }

    public static Optional<String> bearer(RoutingContext request) {
        return Optional.ofNullable(request.request().getHeader(HttpHeaders.AUTHORIZATION))
                .filter(header -> header.regionMatches(true, 0, SCHEME, 0, SCHEME.length()))
                .map(header -> header.substring(SCHEME.length()).strip());
    }

    @Override
    public Uni<SecurityIdentity> authenticate(RoutingContext request, IdentityProviderManager unused) {
        Optional<String> token = bearer(request);
        Optional<Caller> holder = token.map(Secret::digest).flatMap(tokens::holder);
        if (holder.isPresent() || !exposure.requiresSignIn()) {
            return Uni.createFrom().item(holder.orElse(Caller.LOCAL).identity());
        }
        String path = Routes.path(request);
        if (Routes.needed(request).isEmpty() && !path.equals(Routes.SESSION) && !path.equals(Routes.OIDC_SIGN_IN)) {
            // Probes and the sign-in page must not wait for the database or the provider.
            return Uni.createFrom().item(Caller.NOBODY);
        }
        if (token.isPresent() && !(exposure.hasOidc() && isJwt(token.get()))) {
            return Uni.createFrom().failure(Denial.unknownToken());
        }
        return Uni.createFrom().nullItem();
    }

    @Override
    public Uni<ChallengeData> getChallenge(RoutingContext request) {
        return Uni.createFrom().nullItem();
    }

    @Override
    public int getPriority() {
        return PRIORITY;
    }

    private static boolean isJwt(String token) {
        return token.split("\\.", -1).length == 3;
    }
}
