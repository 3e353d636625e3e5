package org.loomap.results.mail;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.mail.MessagingException;
import java.security.GeneralSecurityException;
import java.util.Base64;
import java.util.HexFormat;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** Sign-in by a keyed hash of the server's challenge, the strongest first. Angus Mail lacks those with SHA. */
enum Cram {
    SHA256,
    SHA1,
    MD5;

    String mechanism() {
        return "CRAM-" + name();
    }

    /** The challenge and the answer are in Base64. */
    String answer(String challenge, String user, String password) throws MessagingException {
        try {
            Mac mac = Mac.getInstance("Hmac" + name());
            mac.init(new SecretKeySpec(password.getBytes(UTF_8), mac.getAlgorithm()));
            String hash =
                    HexFormat.of().formatHex(mac.doFinal(Base64.getDecoder().decode(challenge)));
            return Base64.getEncoder().encodeToString((user + " " + hash).getBytes(UTF_8));
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            throw new MessagingException("its challenge cannot be answered", e);
        }
    }
}
