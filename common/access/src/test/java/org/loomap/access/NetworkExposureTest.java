package org.loomap.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkus.runtime.StartupEvent;
import io.quarkus.runtime.configuration.DurationConverter;
import io.smallrye.config.SmallRyeConfigBuilder;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NetworkExposureTest {
    private static final Map<String, String> VALUES = Map.of(
            "tokens",
            "a:viewer:" + "1".repeat(32),
            "service-token",
            "2".repeat(32),
            "metrics-token",
            "3".repeat(32),
            "oidc.issuer",
            "https://provider.example");

    @ParameterizedTest
    @CsvSource({
        "127.0.0.1, '', false",
        "localhost, service-token metrics-token, false",
        "::1, '', false",
        "127.0.0.1, tokens service-token, true",
        "0.0.0.0, tokens service-token, true",
        "0.0.0.0, oidc.issuer service-token, true"
    })
    void theResultsServiceStarts(String host, String settings, boolean requiresSignIn) {
        NetworkExposure exposure = exposure(host, settings);
        exposure.checkForStudies();
        exposure.check(new StartupEvent());

        assertThat(exposure.requiresSignIn()).isEqualTo(requiresSignIn);
    }

    @ParameterizedTest
    @CsvSource({
        "0.0.0.0, '', without authentication",
        "::, '', without authentication",
        "192.0.2.1, service-token metrics-token, without authentication",
        "0.0.0.0, tokens, LOOMAP_ACCESS_SERVICE_TOKEN",
        "127.0.0.1, oidc.issuer, LOOMAP_ACCESS_SERVICE_TOKEN"
    })
    void theResultsServiceRefuses(String host, String settings, String reason) {
        assertThatThrownBy(exposure(host, settings)::checkForStudies).hasMessageContaining(reason);
    }

    @ParameterizedTest
    @CsvSource({"''", "service-token"})
    void aWorkerRefusesANetworkWithoutTheMetricsToken(String settings) {
        assertThatThrownBy(() -> exposure("0.0.0.0", settings).check(new StartupEvent()))
                .hasMessageContaining("LOOMAP_ACCESS_METRICS_TOKEN");
    }

    private static NetworkExposure exposure(String host, String names) {
        SmallRyeConfigBuilder config = new SmallRyeConfigBuilder()
                .withMapping(AccessSettings.class)
                .withConverter(Duration.class, 100, new DurationConverter());
        VALUES.forEach((name, value) -> {
            if (names.contains(name)) {
                config.withDefaultValue("loomap.access." + name, value);
            }
        });
        AccessSettings settings = config.build().getConfigMapping(AccessSettings.class);
        return new NetworkExposure(settings, new Tokens(settings), host);
    }
}
