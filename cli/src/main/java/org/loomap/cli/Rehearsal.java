package org.loomap.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;

/** The launcher runs this once, so that the JVM's cache holds what the usual commands load. */
final class Rehearsal {
    private Rehearsal() {}

    /** Takes the folder of the North Carolina example, and one to write to. */
    public static void main(String[] args) {
        Path example = Path.of(args[0]);
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        Loomap.setUp();
        int analyzed = Loomap.run(
                nowhere,
                nowhere,
                "analyze",
                example.resolve("areas.csv").toString(),
                "--neighbours=" + example.resolve("neighbours.gal"),
                "--covariates=nonwhite_share",
                "--draws=400",
                "--max-refits=1",
                "--out=" + args[1]);
        int detected = Loomap.run(
                nowhere,
                nowhere,
                "detect",
                example.resolve("simulated-weeks.csv").toString(),
                "--boundaries=" + example.resolve("boundaries.geojson"),
                "--period=week",
                "--out=" + args[1]);
        System.exit(Math.max(analyzed, detected));
    }
}
