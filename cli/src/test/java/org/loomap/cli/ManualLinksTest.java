package org.loomap.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.loomap.cli.Run.ROOT;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The manual's links lead somewhere, and its lists of pages and packages are complete. */
class ManualLinksTest {
    static List<String> pages() throws IOException {
        return Stream.concat(Stream.of("README.md"), docs().stream()).toList();
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyLinkLeadsToAFileAndItsHeading(String name) throws IOException {
        Path page = ROOT.resolve(name);
        for (String link : matches("\\]\\((?!https?:)([^)]+)\\)", page)) {
            String[] parts = link.split("#", 2);
            Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
            assertThat(target).exists();
            if (parts.length == 2) {
                assertThat(anchors(target)).as(link).contains(parts[1]);
            }
        }
    }

    @Test
    void theIndexOfTheReadmeHasEveryPage() throws IOException {
        assertThat(matches("\\]\\((docs/[^)#]+)\\)", ROOT.resolve("README.md"))).containsAll(docs());
    }

    @Test
    void theArchitectureNamesEveryPackageOfResultsService() throws IOException {
        try (Stream<Path> folders = Files.list(ROOT.resolve("results-service/src/main/java/org/loomap/results"))) {
            assertThat(folders.filter(Files::isDirectory)
                            .map(folder -> folder.getFileName().toString()))
                    .isNotEmpty()
                    .isSubsetOf(matches("`(\\w+)`", ROOT.resolve("docs/architecture.md")));
        }
    }

    private static List<String> docs() throws IOException {
        try (Stream<Path> files = Files.list(ROOT.resolve("docs"))) {
            return files.map(file -> "docs/" + file.getFileName())
                    .filter(name -> name.endsWith(".md"))
                    .toList();
        }
    }

    private static List<String> anchors(Path page) throws IOException {
        return matches("(?m)^#+ (.*)", page).stream()
                .map(heading -> heading.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\d _-]", "")
                        .replace(' ', '-'))
                .toList();
    }

    private static List<String> matches(String pattern, Path page) throws IOException {
        return Pattern.compile(pattern)
                .matcher(Files.readString(page))
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
