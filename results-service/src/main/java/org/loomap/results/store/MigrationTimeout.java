package org.loomap.results.store;

import io.quarkus.flyway.FlywayConfigurationCustomizer;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.config.Config;
import org.eclipse.microprofile.config.ConfigProvider;
import org.flywaydb.core.api.configuration.FluentConfiguration;
import org.postgresql.ds.PGSimpleDataSource;

/** A migration may rewrite a large table, so its connections wait for an hour, where the pool's wait for seconds. */
@Singleton
final class MigrationTimeout implements FlywayConfigurationCustomizer {
    @Override
    public void customize(FluentConfiguration flyway) {
        Config config = ConfigProvider.getConfig();
        config.getOptionalValue("quarkus.datasource.jdbc.url", String.class).ifPresent(url -> {
            PGSimpleDataSource source = new PGSimpleDataSource();
            config.getOptionalValue("quarkus.datasource.username", String.class).ifPresent(source::setUser);
            config.getOptionalValue("quarkus.datasource.password", String.class).ifPresent(source::setPassword);
            source.setUrl(url);
            source.setLoginTimeout(10);
            source.setSocketTimeout(3600);
            source.setTcpKeepAlive(true);
            flyway.dataSource(source);
        });
    }
}
