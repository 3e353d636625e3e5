package org.loomap.formats.watch;

import java.util.HashSet;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** An outbreak of one series, while {@link Course} moves it on. */
public final class Outbreak {
    public final UUID id;

    /** Where it has been, by step. A rise everywhere has no areas. */
    public final NavigableMap<Long, Set<String>> cells = new TreeMap<>();

    /** Where it was last seen, or was dismissed. */
    public Set<String> areas = Set.of();

    /** Null if the series has lost that period. */
    public @Nullable Sighting last;

    /** All cases in the cells of {@link #last}, when that was found. */
    public double cases;

    /** The excess of cases that people know of. */
    public double told;

    /** Null while it goes on. */
    public @Nullable End ending;

    public boolean dismissed;

    /** Whether the study's settings or map have changed while it went on. */
    public boolean outlivedSettings;

    /** Whether its last change came from counts that have just been undone. */
    public boolean changedByUndone;

    public Outbreak(UUID id) {
        this.id = id;
    }

    /** The last step of its excess. It must have cells. */
    public long until() {
        return cells.lastKey();
    }

    /** Where it was between two steps. */
    Set<String> areasFrom(long first, long end) {
        Set<String> all = new HashSet<>();
        cells.subMap(first, true, end, true).values().forEach(all::addAll);
        return all;
    }

    public void cover(long step, Set<String> more) {
        cells.computeIfAbsent(step, unused -> new TreeSet<>()).addAll(more);
    }
}
