package org.loomap.formats.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class GroupsTest {
    private static Column letters(String cells) {
        return Column.of(cells.length(), row -> cells.substring(row, row + 1));
    }

    @Test
    void groupsAreNumberedAsTheyFirstAppear() {
        Groups groups = Groups.of(8, List.of(letters("abbabaab"), letters("xxyxxyxy"), letters("pppppppq")));
        assertThat(groups.ofRow()).containsExactly(0, 1, 2, 0, 1, 3, 0, 4);
        assertThat(groups.firstRows()).containsExactly(0, 1, 2, 5, 7);
    }
}
