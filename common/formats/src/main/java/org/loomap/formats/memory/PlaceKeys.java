package org.loomap.formats.memory;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.loomap.formats.place.Circle;
import org.loomap.formats.place.Sites;

/**
 * What stands for an area in the file: its id. Places that were made from cases' points are numbered anew with each table, and
 * may be somebody's home. For those it is the smallest square of a fixed grid that holds a crowd of the table's cases.
 */
final class PlaceKeys {
    /** About a kilometre. Each level's squares are twice as wide, and the last is the whole Earth. */
    private static final double FINEST_DEGREES = 0.01;

    private static final int LEVELS = 17;

    private final Map<String, String> keyOfId = new HashMap<>();
    private final Map<String, Set<String>> idsOfKey = new HashMap<>();

    PlaceKeys(List<String> ids, Sites sites) {
        if (!sites.personal()) {
            ids.forEach(id -> keyOfId.put(id, id));
            ids.forEach(id -> idsOfKey.put(id, Set.of(id)));
            return;
        }
        for (int level = 0; level < LEVELS; level++) {
            Map<String, Integer> cases = new HashMap<>();
            String[] squares = new String[ids.size()];
            for (int site = 0; site < squares.length; site++) {
                squares[site] = square(sites.circles().get(site), level);
                cases.merge(squares[site], sites.cases().get(site), Integer::sum);
                idsOfKey.computeIfAbsent(squares[site], unused -> new HashSet<>())
                        .add(ids.get(site));
            }
            for (int site = 0; site < squares.length; site++) {
                if (cases.getOrDefault(squares[site], 0) >= Sites.CROWD || level == LEVELS - 1) {
                    keyOfId.putIfAbsent(ids.get(site), squares[site]);
                }
            }
        }
    }

    List<String> keys(Collection<String> ids) {
        return ids.stream().map(keyOfId::get).distinct().sorted().toList();
    }

    /** Of today's map. */
    Set<String> ids(List<String> keys) {
        return keys.stream()
                .flatMap(key -> idsOfKey.getOrDefault(key, Set.of()).stream())
                .collect(Collectors.toSet());
    }

    /** No ids would stand for the whole map. */
    boolean areGone(List<String> keys) {
        return !keys.isEmpty() && ids(keys).isEmpty();
    }

    private static String square(Circle site, int level) {
        return "square " + level + "/" + ((int) ((site.latitude() + 90) / FINEST_DEGREES) >> level) + "/"
                + ((int) ((site.longitude() + 180) / FINEST_DEGREES) >> level);
    }
}
