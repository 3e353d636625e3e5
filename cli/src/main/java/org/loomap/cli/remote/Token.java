package org.loomap.cli.remote;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.InputException;
import org.loomap.formats.Text;

/** The user's API token. It has no flag, since other users of a machine can read a command line. */
public final class Token {
    static final String VARIABLE = "LOOMAP_TOKEN";

    private Token() {}

    /** From the file, or else the variable, or the file that its namesake ending in _FILE names. Empty if there is none. */
    public static String forServer(URI server, String variable, @Nullable Path file) {
        String given =
                file != null ? "" : System.getenv().getOrDefault(variable, "").strip();
        String where = file != null ? "--token-file" : given.isEmpty() ? "the file in " + variable + "_FILE" : variable;
        String token = given.isEmpty()
                ? fromFile(file != null ? file.toString() : System.getenv().getOrDefault(variable + "_FILE", ""), where)
                : given;
        // Checked here, since the HTTP client's error for a bad header would print the token.
        if (!token.matches("[!-~]*")) {
            throw InputException.usage(where + " does not hold a token", "Give the token alone");
        }
        if (!token.isEmpty()
                && server.getScheme().equalsIgnoreCase("http")
                && !server.getHost().matches("(?i)localhost|127(\\.[0-9]+){3}|\\[::1]")) {
            System.err.println(
                    "Warning: the token and the data go to " + server.getHost() + " unencrypted. Use https.");
        }
        return token;
    }

    private static String fromFile(String file, String where) {
        try {
            return file.isEmpty() ? "" : Text.trimmed(Files.readString(Path.of(file)));
        } catch (IOException | InvalidPathException e) {
            throw InputException.usage(where + " cannot be read", "Name a file that holds the token alone");
        }
    }
}
