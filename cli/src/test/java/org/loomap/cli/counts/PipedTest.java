package org.loomap.cli.counts;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.loomap.formats.InputException;
import org.loomap.formats.InputFile;

class PipedTest {
    private static final String TABLE = "id,cases\r\nWESTEND,12\r\nb,345\r\n";

    private static InputFile piped(String text) {
        return new InputFile("-", text.getBytes(UTF_8));
    }

    @Test
    void withAMarkNoStartOfATableIsTaken() {
        for (int end = 0; end < TABLE.length() + "END".length(); end++) {
            InputFile start = piped((TABLE + "END").substring(0, end));
            assertThatThrownBy(() -> Piped.whole(start, "END")).isInstanceOf(InputException.class);
        }
        assertThat(Piped.whole(piped(TABLE + "END\n"), "END").bytes())
                .asString(UTF_8)
                .isEqualTo(TABLE);
    }

    @Test
    void withoutOneALineMustEnd() {
        assertThatThrownBy(() -> Piped.whole(piped("id,cases\nb,34"), null)).hasMessageContaining("within a line");
        assertThatThrownBy(() -> Piped.whole(piped("\n"), null)).hasMessageContaining("it is empty");
        assertThat(Piped.whole(piped("{}"), null).bytes()).hasSize(2);
        assertThat(Piped.whole(new InputFile("-", TABLE.getBytes(UTF_16LE)), null)
                        .bytes())
                .hasSize(2 * TABLE.length());
    }
}
