package org.loomap.server;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import org.loomap.embedded.BrokerAccount;

/** Whether the embedded broker asks for a password: by default just when the pages and the API ask for sign-in. */
final class BrokerAccess {
    private static final String CHOICE = "loomap.serve.broker";

    /** How the choice reaches {@link Greeter}, across Quarkus's start. */
    private static final String CLIENT_FOLDER = "loomap.serve.broker-folder";

    private BrokerAccess() {}

    /** The broker starts before Quarkus, so this sees only the environment and system properties. */
    static boolean needsPassword() throws IOException {
        return switch (setting(CHOICE)) {
            case "open" -> false;
            case "closed" -> true;
            case "" ->
                Stream.of("loomap.access.tokens", "loomap.access.tokens-file", "loomap.access.oidc.issuer")
                        .anyMatch(name -> !setting(name).isEmpty());
            default -> throw new IOException("LOOMAP_SERVE_BROKER must be open or closed");
        };
    }

    static void closed(BrokerAccount account) {
        System.setProperty(CLIENT_FOLDER, account.folder().toString());
    }

    static void open() {
        System.setProperty(CLIENT_FOLDER, "");
    }

    /** What a feed must know beyond the address; empty where there is nothing to say. */
    static String advice(boolean signIn) {
        String folder = System.getProperty(CLIENT_FOLDER);
        if (folder == null || (folder.isEmpty() && !signIn)) {
            return "";
        }
        return folder.isEmpty()
                ? ", open to every user of this machine unless LOOMAP_SERVE_BROKER=closed"
                : ", with the password in " + Path.of(folder, "client.properties") + " or kcat.conf";
    }

    private static String setting(String name) {
        String variable = name.toUpperCase(Locale.ROOT).replaceAll("[.-]", "_");
        return System.getProperty(name, System.getenv().getOrDefault(variable, ""));
    }
}
