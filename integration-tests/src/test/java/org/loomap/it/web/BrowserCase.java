package org.loomap.it.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.loomap.it.Cli;
import org.loomap.it.Program;

/** A browser for each class. Every test also fails on a console error, or a request to another host. */
abstract class BrowserCase {
    static final Path NORTH_CAROLINA = Program.ROOT.resolve("examples/nc-sids");
    static final String DEEP_RED = "#b2182b";
    static final String NEUTRAL = "#e7e6e2";

    static Path folder;
    static Browser browser;

    /** What every request must begin with. */
    String origin = "file:";

    @BeforeAll
    static void startBrowser(@TempDir Path temporary) throws IOException {
        folder = temporary;
        browser = null;
        browser = new Browser(temporary.resolve("downloads"));
    }

    @AfterAll
    static void stopBrowser() {
        if (browser != null) {
            browser.close();
        }
    }

    /** A test that was skipped or has failed may have opened no page. */
    @RegisterExtension
    final AfterEachCallback nothingWentWrong = test -> {
        try {
            if (test.getExecutionException().isEmpty()) {
                assertThat(browser.errors()).isEmpty();
                assertThat(browser.requests())
                        .isNotEmpty()
                        .allMatch(url -> url.startsWith(origin)
                                || url.startsWith(folder.toUri().toString()));
            }
        } finally {
            browser.reset();
        }
    };

    static Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    /** Runs {@code analyze --out}, and gives the folder. */
    static Path analyze(String arguments) throws IOException {
        Path out = Files.createTempDirectory(folder, "out");
        Cli.run("analyze " + arguments + " --out " + out);
        return out;
    }

    static String reportIn(Path out) {
        return out.resolve("report.html").toUri().toString();
    }
}
