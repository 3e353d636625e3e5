package org.loomap.results.mail;

/** Why an attempt did not deliver, in words that give no address away. */
public record Failure(Kind kind, String reason) {
    public enum Kind {
        /** Another attempt may succeed. */
        PASSING,
        /** The receiver has refused for good. */
        FINAL,
        /** The receiver has the whole message, and did not say whether it took it. */
        UNCONFIRMED
    }

    public static Failure passing(String reason) {
        return new Failure(Kind.PASSING, reason);
    }
}
