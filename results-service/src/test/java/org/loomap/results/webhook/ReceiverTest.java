package org.loomap.results.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkus.runtime.configuration.ConfigurationException;
import java.net.http.HttpRequest;
import java.util.Base64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReceiverTest {
    /** The published example of the Standard Webhooks libraries. */
    @Test
    void signsAsOtherImplementationsDo() {
        HttpRequest request = new Receiver("ops", "http://127.0.0.1/", "whsec_MfKQ9r8GKYqrTwjUPD8ILPZIo2LaLaSw")
                .request("msg_p5jXN8AQM9LWM0D4loKWxJek", 1614265330, "{\"test\": 2432232314}".getBytes(UTF_8))
                .build();
        assertThat(request.headers().firstValue("webhook-signature"))
                .contains("v1,g0hM9SsE+OTPJTGt/tmIKtSyZlE3uFJELVlNIOLJ1OE=");
    }

    @Test
    void aPlainSecretGetsAWarningWhoseAdviceChangesNoSignature() {
        Receiver plain = new Receiver("ops", "http://127.0.0.1/", "sixteen hidden bytes");
        Receiver advised = new Receiver(
                "ops",
                "http://127.0.0.1/",
                "whsec_" + Base64.getEncoder().encodeToString("sixteen hidden bytes".getBytes(UTF_8)));
        assertThat(plain.warning())
                .get()
                .asString()
                .contains("ops.secret", "whsec_")
                .doesNotContain("hidden");
        assertThat(advised.warning()).isEmpty();
        assertThat(advised.request("id", 1, new byte[1]).build().headers())
                .isEqualTo(plain.request("id", 1, new byte[1]).build().headers());
    }

    @ParameterizedTest
    @CsvSource({
        "ftp://127.0.0.1/hidden,sixteen bytes at least,ops.url",
        "127.0.0.1/hidden,sixteen bytes at least,ops.url",
        "http://user:hidden@127.0.0.1/,sixteen bytes at least,ops.url",
        "http://127.0.0.1/,hidden,ops.secret",
        "http://127.0.0.1/,whsec_hidden and not base64 at all,ops.secret"
    })
    void refusesASettingWithoutShowingIt(String url, String secret, String setting) {
        assertThatThrownBy(() -> new Receiver("ops", url, secret))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining(setting)
                .hasMessageNotContaining("hidden")
                .hasNoCause();
    }
}
