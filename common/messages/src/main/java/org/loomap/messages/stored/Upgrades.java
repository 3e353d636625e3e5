package org.loomap.messages.stored;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Every change of a stored record since the first release, oldest first. A released step is never edited. */
final class Upgrades {
    static final List<Upgrade> ALL = List.of(
            new Upgrade(2, StoredSummary.class, Upgrades::codeWarnings),
            // Version 1 asked for no second opinion, which is not the same as finding no dispute.
            new Upgrade(2, StoredTest.class, test -> test.putNull("disputed")),
            new Upgrade(
                    2,
                    StoredSummary.class,
                    summary -> summary.putNull("secondOpinion").putArray("groups")));

    /** A flag with its value, in the advice that ends a version 1 warning. */
    private static final Pattern FLAG = Pattern.compile("--([a-z-]+)(?: (auto))?");

    private Upgrades() {}

    /** Version 1 held the three warnings as the command line words them. */
    private static void codeWarnings(ObjectNode summary) {
        JsonNode texts = summary.required("warnings");
        ArrayNode warnings = summary.putArray("warnings");
        for (JsonNode warning : texts) {
            String text = warning.asText();
            if (text.startsWith("The fit has NOT CONVERGED")) {
                split(text, text.lastIndexOf(". "), warnings.addObject().put("code", "not_converged"));
            } else if (text.startsWith("The importance weights failed")) {
                split(text, text.lastIndexOf(". "), warnings.addObject().put("code", "unreliable_weights"));
            } else {
                split(text, text.length(), warnings.addObject().put("code", "imprecise_refit"));
            }
        }
    }

    /** Only the advice is searched for flags: what comes before it quotes the user's ids. */
    private static void split(String text, int advice, ObjectNode warning) {
        ArrayNode parts = warning.putArray("parts");
        Matcher flag = FLAG.matcher(text).region(advice, text.length());
        int done = 0;
        while (flag.find()) {
            parts.addObject().putNull("option").put("text", text.substring(done, flag.start()));
            parts.addObject().put("option", flag.group(1).replace('-', '_')).put("text", flag.group(2));
            done = flag.end();
        }
        parts.addObject().putNull("option").put("text", text.substring(done));
    }
}
