package org.loomap.results.access;

import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.Cache;
import org.jspecify.annotations.Nullable;
import org.loomap.access.Caller;
import org.loomap.access.Denial;
import org.loomap.access.NetworkExposure;
import org.loomap.access.Role;
import org.loomap.access.Routes;
import org.loomap.access.Secret;
import org.loomap.access.Tokens;
import org.loomap.results.http.Refusal;

/** Who is calling; signing in with a token; signing out. */
@Path(Routes.SESSION)
@Tag(name = "Access")
public class SessionResource {
    private final Sessions sessions;
    private final Tokens tokens;
    private final NetworkExposure exposure;
    private final Provider provider;

    /**
     * The caller, and the ways to sign in.
     *
     * @param name null if nobody is signed in
     */
    public record Session(
            boolean signInRequired,
            boolean oidc,
            @Nullable String name,
            @Nullable String role) {}

    /** An API token, to be exchanged for a cookie. */
    public record SignIn(@Nullable String token) {}

    SessionResource(Sessions sessions, Tokens tokens, NetworkExposure exposure, Provider provider) {
        this.sessions = sessions;
        this.tokens = tokens;
        this.exposure = exposure;
        this.provider = provider;
    }

    @GET
    @Cache(noStore = true)
    @Operation(summary = "Get the caller's name and role, and the ways to sign in")
    public Session get(RoutingContext request) {
        return view(Caller.of(request));
    }

    @POST
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Sign a browser in with an API token")
    public Session signIn(RoutingContext request, @Nullable SignIn body) {
        String token = body == null ? null : body.token();
        if (token == null) {
            throw Refusal.badRequest("Send {\"token\": \"...\"}.");
        }
        String digest = Secret.digest(token.strip());
        Caller caller = tokens.holder(digest).orElseThrow(Denial::unknownToken);
        if (!Objects.requireNonNull(caller.role()).isPerson()) {
            throw new Denial(403, "This is a machine's token. Sign in with your own.");
        }
        sessions.begin(request, caller, digest);
        return view(Optional.of(caller));
    }

    @DELETE
    @Operation(summary = "Sign a browser out")
    public void signOut(RoutingContext request) {
        sessions.end(request);
    }

    private Session view(Optional<Caller> caller) {
        return new Session(
                exposure.requiresSignIn(),
                provider.signsBrowsersIn(),
                caller.map(Caller::name).orElse(null),
                caller.map(Caller::role).map(Role::label).orElse(null));
    }
}
