package org.loomap.results.cases;

import java.util.List;
import org.loomap.engine.result.Warning;

/** What is kept of the warnings about a file with case ids. Any may quote a cell, and in a shifted row that is an id. */
public final class Discreet {
    private Discreet() {}

    /** Those about the ids themselves name only rows. */
    public static List<Warning> of(List<Warning> warnings) {
        return warnings.stream()
                .map(warning -> warning.code().startsWith("case_ids_")
                        ? warning
                        : Warning.of(
                                warning.code(),
                                "The file gave the warning " + warning.code()
                                        + ", whose words are not kept since they may quote a row."))
                .toList();
    }
}
