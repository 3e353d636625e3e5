package org.loomap.results.access;

import io.quarkus.flyway.FlywayConfigurationCustomizer;
import jakarta.inject.Singleton;
import org.flywaydb.core.api.configuration.FluentConfiguration;
import org.loomap.access.NetworkExposure;

/** Refuses unsafe settings at the first hook that there is, before the start waits for the database or migrates it. */
@Singleton
final class StartCheck implements FlywayConfigurationCustomizer {
    private final NetworkExposure exposure;

    /** The provider checks its own settings as it is made. */
    StartCheck(NetworkExposure exposure, Provider unused) {
        this.exposure = exposure;
    }

    @Override
    public void customize(FluentConfiguration unused) {
        exposure.checkForStudies();
    }
}
