package org.loomap.access;

import io.quarkus.runtime.StartupEvent;
import io.quarkus.runtime.configuration.ConfigurationException;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Arrays;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Whether callers must say who they are, and the refusal to listen on a network where nobody could. */
@Singleton
public final class NetworkExposure {
    private final Tokens tokens;
    private final String host;
    private final boolean beyondLoopback;
    private final boolean hasOidc;

    NetworkExposure(AccessSettings settings, Tokens tokens, @ConfigProperty(name = "quarkus.http.host") String host) {
        this.tokens = tokens;
        this.host = host;
        beyondLoopback = !isLoopback(host);
        hasOidc = settings.oidc().issuer().isPresent();
    }

    /** If not, the service is on loopback and whoever is at this machine is an admin. */
    public boolean requiresSignIn() {
        return beyondLoopback || hasOidc || tokens.people.isSet();
    }

    /** What the service with the studies needs before it starts. */
    public void checkForStudies() {
        if (!requiresSignIn()) {
            return;
        }
        if (!hasOidc && !tokens.hasPeople()) {
            throw tokens.people.isSet()
                    ? new ConfigurationException(tokens.people.place() + " has no token. Add a line name:role:token.")
                    : unauthenticated("LOOMAP_ACCESS_TOKENS or LOOMAP_ACCESS_OIDC_ISSUER");
        }
        if (!tokens.service.isSet()) {
            throw new ConfigurationException("With sign-in, samplers and workers need a token to fetch their data."
                    + " Set the same LOOMAP_ACCESS_SERVICE_TOKEN here and on them.");
        }
    }

    /** What every service needs. The computing ones serve only health and metrics, so the metrics' token will do. */
    void check(@Observes @Priority(0) StartupEvent start) {
        if (beyondLoopback && !hasOidc && !tokens.hasPeople() && !tokens.metrics.isSet()) {
            throw unauthenticated("LOOMAP_ACCESS_METRICS_TOKEN");
        }
    }

    boolean hasOidc() {
        return hasOidc;
    }

    /** A machine's token, once set, is needed even from this machine. */
    boolean admitsLocally(Role needed) {
        return switch (needed) {
            case SERVICE -> !tokens.service.isSet();
            case MONITOR -> !tokens.metrics.isSet();
            case VIEWER, ANALYST, ADMIN -> true;
        };
    }

    private ConfigurationException unauthenticated(String variables) {
        return new ConfigurationException("loomap will not listen on " + host + " without authentication. Set "
                + variables + ", or listen on 127.0.0.1. See docs/access.md.");
    }

    private static boolean isLoopback(String host) {
        try {
            return Arrays.stream(InetAddress.getAllByName(host)).allMatch(InetAddress::isLoopbackAddress);
        } catch (UnknownHostException e) {
            return false;
        }
    }
}
