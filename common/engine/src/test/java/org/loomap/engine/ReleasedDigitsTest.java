package org.loomap.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ReleasedDigitsTest {
    /** The file is what {@link ReleasedDigits} prints with release 0.1.0 on its class path. */
    @Test
    void aSeedGivesTheBitsOfTheFirstRelease() throws IOException {
        Path released =
                Path.of(System.getProperty("loomap.root"), "common/engine/src/test/resources/released-digits.csv");

        assertThat(ReleasedDigits.lines()).containsExactlyElementsOf(Files.readAllLines(released));
    }
}
