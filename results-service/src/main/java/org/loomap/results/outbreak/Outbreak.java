package org.loomap.results.outbreak;

import java.util.HashSet;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.loomap.results.alert.Ending;

/** An outbreak of one series, while {@link Course} moves it on. */
final class Outbreak {
    final UUID id;

    /** Where it has been, by step. A rise everywhere has no areas. */
    final NavigableMap<Long, Set<String>> cells = new TreeMap<>();

    /** Where it was last seen, or was dismissed. */
    Set<String> areas = Set.of();

    /** Null if the series has lost that period. */
    @Nullable
    Sighting last;

    /** All cases in the cells of {@link #last}, when that was found. */
    double cases;

    /** The excess of cases that people know of. */
    double told;

    /** Null while it goes on. */
    @Nullable
    Ending ending;

    boolean dismissed;

    /** Whether the study's settings or map have changed while it went on. */
    boolean outlivedSettings;

    /** Whether its last change came from counts that have just been undone. */
    boolean changedByUndone;

    Outbreak(UUID id) {
        this.id = id;
    }

    /** The last step of its excess. It must have cells. */
    long until() {
        return cells.lastKey();
    }

    /** Where it was between two steps. */
    Set<String> areasFrom(long first, long end) {
        Set<String> all = new HashSet<>();
        cells.subMap(first, true, end, true).values().forEach(all::addAll);
        return all;
    }

    void cover(long step, Set<String> more) {
        cells.computeIfAbsent(step, unused -> new TreeSet<>()).addAll(more);
    }
}
