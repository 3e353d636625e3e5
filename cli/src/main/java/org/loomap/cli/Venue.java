package org.loomap.cli;

import java.net.URI;
import org.loomap.cli.job.Analyst;
import org.loomap.cli.job.Detector;
import org.loomap.cli.remote.RemoteAnalyst;
import org.loomap.cli.remote.RemoteDetector;
import org.loomap.formats.InputException;
import picocli.CommandLine.Model.ArgSpec;

/** Where the work is done: the {@code --threads} and {@code --server} flags. */
final class Venue {
    private static final int MOST_THREADS = 1024;

    private final ArgSpec threads;
    private final ArgSpec server;

    Venue(Syntax syntax) {
        syntax.heading("Computing");
        threads = syntax.option(
                Integer.class, "N", "Threads to use (default: all cores). Changes no digit.", "--threads");
        server = syntax.option(
                URI.class, "URL", "Run on this loomap server. A token is read from LOOMAP_TOKEN.", "--server");
    }

    Analyst analyst() {
        int count = threads();
        URI address = server.getValue();
        return address == null ? new LocalAnalyst(count) : new RemoteAnalyst(address);
    }

    Detector detector() {
        int count = threads();
        URI address = server.getValue();
        return address == null ? new LocalDetector(count) : new RemoteDetector(address);
    }

    /** For what only this process can do. */
    LocalDetector localDetector(String flag, String remedy) {
        if (server.getValue() != null) {
            throw InputException.usage(flag + " does not go with --server", remedy);
        }
        return new LocalDetector(threads());
    }

    private int threads() {
        Integer given = threads.getValue();
        if (given != null && (given < 1 || given > MOST_THREADS)) {
            throw InputException.usage("--threads cannot be " + given, "Give a number from 1 to " + MOST_THREADS);
        }
        return given == null ? Runtime.getRuntime().availableProcessors() : given;
    }
}
