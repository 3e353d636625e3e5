package org.loomap.cli.remote;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.loomap.formats.InputException;

/** The user's API token. It has no flag, since other users of a machine can read a command line. */
final class Token {
    static final String VARIABLE = "LOOMAP_TOKEN";

    private static final String FILE_VARIABLE = "LOOMAP_TOKEN_FILE";

    private Token() {}

    /** Empty if there is none. */
    static String forServer(URI server) {
        String given = System.getenv().getOrDefault(VARIABLE, "").strip();
        String token = given.isEmpty() ? fromFile() : given;
        // Checked here, since the HTTP client's error for a bad header would print the token.
        if (!token.matches("[!-~]*")) {
            throw InputException.usage(
                    (given.isEmpty() ? "the file in " + FILE_VARIABLE : VARIABLE) + " does not hold a token",
                    "Give the token alone");
        }
        if (!token.isEmpty()
                && server.getScheme().equalsIgnoreCase("http")
                && !server.getHost().matches("(?i)localhost|127(\\.[0-9]+){3}|\\[::1]")) {
            System.err.println(
                    "Warning: the token and the data go to " + server.getHost() + " unencrypted. Use https.");
        }
        return token;
    }

    private static String fromFile() {
        String file = System.getenv().getOrDefault(FILE_VARIABLE, "");
        try {
            return file.isEmpty() ? "" : Files.readString(Path.of(file)).strip();
        } catch (IOException | InvalidPathException e) {
            throw InputException.usage(
                    "the file in " + FILE_VARIABLE + " cannot be read", "Name a file that holds the token alone");
        }
    }
}
