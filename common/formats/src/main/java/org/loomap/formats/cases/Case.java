package org.loomap.formats.cases;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A case, as it was counted.
 *
 * @param row in the line list as it came
 * @param series empty without {@code --by}
 * @param step of its period; for a blank onset, of the one in which it was placed
 * @param known the tick at which it became known; null if that was when its period ended
 * @param groups its value in each column of {@code --within}
 */
public record Case(
        String id,
        int row,
        String series,
        String area,
        long step,
        @Nullable Long known,
        Map<String, String> groups) {}
