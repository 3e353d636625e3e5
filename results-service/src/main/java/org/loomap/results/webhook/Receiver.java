package org.loomap.results.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.runtime.configuration.ConfigurationException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.security.GeneralSecurityException;
import java.util.Base64;
import java.util.Optional;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** One webhook's address and key. Requests are signed as the Standard Webhooks specification has it. */
final class Receiver {
    private static final String ENCODED = "whsec_";
    private static final int SHORTEST_KEY = 16;
    private static final String ALGORITHM = "HmacSHA256";

    private final URI url;
    private final SecretKeySpec key;
    private final String setting;
    private final boolean plain;

    /** Refuses the start for a setting that could never work. Neither value is ever shown: an address may hold a token. */
    Receiver(String name, String url, String secret) {
        setting = "loomap.webhook.targets." + name;
        try {
            this.url = HttpRequest.newBuilder(URI.create(url.strip())).build().uri();
        } catch (IllegalArgumentException e) {
            throw new ConfigurationException(setting + ".url must be an http or https URL");
        }
        if (this.url.getUserInfo() != null) {
            throw new ConfigurationException(
                    setting + ".url cannot hold a user and password; check the signature instead");
        }
        byte[] bytes = decode(secret.strip());
        if (bytes.length < SHORTEST_KEY) {
            throw new ConfigurationException(setting + ".secret must have at least " + SHORTEST_KEY
                    + " bytes, as text or as " + ENCODED + " and base64");
        }
        key = new SecretKeySpec(bytes, ALGORITHM);
        plain = !secret.strip().startsWith(ENCODED);
    }

    /** A plain secret stays the key as it is, since receivers depend on that. */
    Optional<String> warning() {
        return plain
                ? Optional.of(
                        setting + ".secret is plain text. The Standard Webhooks libraries read a secret as base64, and"
                                + " would reject these alerts. Give them, and this setting, " + ENCODED
                                + " followed by the text in base64: that is the same key.")
                : Optional.empty();
    }

    HttpRequest.Builder request(String id, long epochSecond, byte[] payload) {
        return HttpRequest.newBuilder(url)
                .header("Content-Type", "application/json")
                .header("User-Agent", "loomap")
                .header("webhook-id", id)
                .header("webhook-timestamp", Long.toString(epochSecond))
                .header("webhook-signature", "v1," + signature(id + "." + epochSecond + ".", payload))
                .POST(HttpRequest.BodyPublishers.ofByteArray(payload));
    }

    private String signature(String prefix, byte[] payload) {
        try {
            Mac mac = Mac.getInstance(ALGORITHM);
            mac.init(key);
            mac.update(prefix.getBytes(UTF_8));
            return Base64.getEncoder().encodeToString(mac.doFinal(payload));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every JDK has " + ALGORITHM, e);
        }
    }

    private static byte[] decode(String secret) {
        try {
            return secret.startsWith(ENCODED)
                    ? Base64.getDecoder().decode(secret.substring(ENCODED.length()))
                    : secret.getBytes(UTF_8);
        } catch (IllegalArgumentException notBase64) {
            return new byte[0];
        }
    }
}
