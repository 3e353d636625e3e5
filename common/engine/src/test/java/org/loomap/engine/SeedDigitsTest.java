package org.loomap.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class SeedDigitsTest {
    /** The file is what {@link SeedDigits} prints. Whoever changes it also raises the messages' version. */
    @Test
    void aSeedGivesTheSameBitsOnEveryMachine() throws IOException {
        Path recorded = Path.of(System.getProperty("loomap.root"), "common/engine/src/test/resources/seed-digits.csv");

        assertThat(SeedDigits.lines()).containsExactlyElementsOf(Files.readAllLines(recorded));
    }
}
