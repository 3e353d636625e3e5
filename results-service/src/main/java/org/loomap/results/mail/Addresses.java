package org.loomap.results.mail;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.vertx.ext.mail.mailencoder.EmailAddress;
import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import java.io.UnsupportedEncodingException;
import java.net.IDN;
import java.util.Optional;

/** Reads {@code a@b}, {@code Name <a@b>} and {@code a@b (Name)}. */
final class Addresses {
    private Addresses() {}

    static Optional<InternetAddress> parse(String text) {
        try {
            EmailAddress given = new EmailAddress(text.strip());
            int domain = given.getEmail().lastIndexOf('@') + 1;
            InternetAddress address = new InternetAddress(
                    given.getEmail().substring(0, domain)
                            + IDN.toASCII(given.getEmail().substring(domain)),
                    given.getName().isEmpty() ? null : given.getName().replaceAll("^\"(.*)\"$", "$1"),
                    "UTF-8");
            address.validate();
            return Optional.of(address);
        } catch (IllegalArgumentException | AddressException | UnsupportedEncodingException malformed) {
            return Optional.empty();
        }
    }

    /** Any other needs a server with SMTPUTF8. */
    static boolean isAscii(InternetAddress address) {
        return US_ASCII.newEncoder().canEncode(address.getAddress());
    }
}
