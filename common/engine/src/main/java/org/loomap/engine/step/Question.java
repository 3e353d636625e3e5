package org.loomap.engine.step;

import java.util.List;
import java.util.stream.IntStream;
import org.loomap.engine.input.Dataset;

/** What a refit is for. Its subject is an area's position in the data set, or for {@link #GROUP} a group's. */
public enum Question {
    /** An area's own test, where importance sampling will not do. */
    AREA,
    GROUP,
    /** The test of an area that stands out, under another model. */
    SECOND_OPINION;

    /** The cells that leave the likelihood together, in ascending order. */
    public List<Integer> leftOut(Dataset data, int subject) {
        return switch (this) {
            case AREA, SECOND_OPINION -> List.of(subject);
            case GROUP -> data.groups().get(subject).areas().stream().sorted().toList();
        };
    }

    /** Whether the cells hold a count to test, and leave as many to fit as leaving out one area of the smallest map. */
    public boolean canBeAsked(Dataset data, int subject) {
        if (subject < 0 || subject >= (this == GROUP ? data.groups().size() : data.size())) {
            return false;
        }
        if (this != GROUP) {
            return data.hasCount(subject);
        }
        long inside = leftOut(data, subject).stream().filter(data::hasCount).count();
        return inside > 0
                && IntStream.range(0, data.size()).filter(data::hasCount).count() - inside >= Dataset.MIN_COUNTS - 1;
    }
}
