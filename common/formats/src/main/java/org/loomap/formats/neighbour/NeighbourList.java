package org.loomap.formats.neighbour;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.graph.Graph;
import org.loomap.formats.Findings;
import org.loomap.formats.Limit;
import org.loomap.formats.Spelling;
import org.loomap.formats.Text;

/** Areas and directed links as a file gave them. A reader fills it; everyone else only reads. */
public final class NeighbourList {
    /** How a format names its areas. */
    public enum Layout {
        /** A record for every area, under its id. */
        BY_ID,
        /** A record for every area, under what may be only its position. */
        BY_NUMBER,
        /** Pairs only: an island does not appear, and a pair may be named once. */
        PAIRS
    }

    /** A link that is not returned. */
    public record OneWay(String from, String to, int line) {}

    private final String file;
    private final String format;
    private final Layout layout;
    private final List<String> ids = new ArrayList<>();
    private final Map<String, Integer> index = new HashMap<>();
    private final Set<String> selfLinked = new LinkedHashSet<>();
    private int[] from = new int[64];
    private int[] to = new int[64];
    private int[] lines = new int[64];
    private int links;
    private int declaredAreas;
    private @Nullable String key;

    NeighbourList(String file, String format, Layout layout) {
        this.file = file;
        this.format = format;
        this.layout = layout;
    }

    /** The links of a graph whose areas have these distinct ids. */
    public static NeighbourList of(String file, String format, Layout layout, List<String> ids, Graph graph) {
        NeighbourList list = new NeighbourList(file, format, layout);
        ids.forEach(list::add);
        for (int area = 0; area < graph.size(); area++) {
            for (int other : graph.neighbours(area)) {
                list.link(area, other, 0);
            }
        }
        return list;
    }

    public String file() {
        return file;
    }

    public String format() {
        return format;
    }

    public Layout layout() {
        return layout;
    }

    /** In the file's order. */
    public List<String> ids() {
        return Collections.unmodifiableList(ids);
    }

    /** The column that the file's header names as the source of its ids. */
    public @Nullable String key() {
        return key;
    }

    /** Islands that the header counts but no line names. */
    public int unnamedIslands() {
        return Math.max(0, declaredAreas - ids.size());
    }

    /** How many areas a list of pairs can have left out: any number, unless its header counts the areas. */
    public int mostUnnamedIslands() {
        return declaredAreas == 0 ? Integer.MAX_VALUE : unnamedIslands();
    }

    /** 0 or 1 if the ids are just the numbers from there up, in any order; else -1. */
    public int firstNumber() {
        int first = index.containsKey("0") ? 0 : 1;
        for (int k = 0; k < ids.size(); k++) {
            if (!index.containsKey(Integer.toString(first + k))) {
                return -1;
            }
        }
        return first;
    }

    /** With every link made mutual. */
    public Graph graph() {
        return Graph.of(ids.size(), Arrays.copyOf(from, links), Arrays.copyOf(to, links));
    }

    public List<OneWay> oneWayLinks() {
        long[] sorted = new long[links];
        Arrays.setAll(sorted, k -> ((long) from[k] << 32) | to[k]);
        Arrays.sort(sorted);
        BitSet reported = new BitSet();
        List<OneWay> oneWay = new ArrayList<>();
        for (int k = 0; k < links; k++) {
            int place = Arrays.binarySearch(sorted, ((long) from[k] << 32) | to[k]);
            if (!reported.get(place) && Arrays.binarySearch(sorted, ((long) to[k] << 32) | from[k]) < 0) {
                reported.set(place);
                oneWay.add(new OneWay(ids.get(from[k]), ids.get(to[k]), lines[k]));
            }
        }
        return oneWay;
    }

    /** The one-way links, unless this is a list of pairs that names each of them once. */
    public List<OneWay> unexplainedOneWayLinks() {
        List<OneWay> oneWay = oneWayLinks();
        return layout == Layout.PAIRS && oneWay.size() == graph().edges() ? List.of() : oneWay;
    }

    /** The area's index, adding it if it is new. */
    int add(String id) {
        Integer known = index.putIfAbsent(id, ids.size());
        if (known != null) {
            return known;
        }
        ids.add(id);
        Limit.AREAS.require(file, ids.size());
        return ids.size() - 1;
    }

    /** Adds an area that must be new. */
    void declare(String id, int line, Findings findings) {
        int before = ids.size();
        if (add(id) < before) {
            findings.problem(file, line, null, "the id " + Text.quoted(id) + " is a duplicate", "List each area once");
        }
    }

    int indexOf(String id) {
        return index.getOrDefault(id, -1);
    }

    void link(int area, int other, int line) {
        if (area == other) {
            selfLinked.add(ids.get(area));
            return;
        }
        Limit.LINKS.require(file, links + 1L);
        if (links == from.length) {
            from = Arrays.copyOf(from, links + links / 2);
            to = Arrays.copyOf(to, from.length);
            lines = Arrays.copyOf(lines, from.length);
        }
        from[links] = area;
        to[links] = other;
        lines[links++] = line;
    }

    /** Links to an area that must be known; {@code other} is -1 if it is not. */
    void link(int area, int other, String written, int line, Findings findings) {
        if (other >= 0 && other < ids.size()) {
            link(area, other, line);
        } else {
            findings.problem(
                    file,
                    line,
                    null,
                    "area " + ids.get(area) + " has the unknown neighbour " + Text.quoted(written),
                    "Correct it, or give that area an entry of its own");
        }
    }

    void header(int areas, @Nullable String keyColumn) {
        Limit.AREAS.require(file, areas);
        declaredAreas = areas;
        key = keyColumn;
    }

    NeighbourList finished(Findings findings) {
        if (layout == Layout.PAIRS) {
            Spelling.warnOfLookAlikes(file, ids, findings);
        }
        long pairs = (long) ids.size() * (ids.size() - 1) / 2;
        if (ids.size() >= 10 && 2L * links > pairs && 2L * graph().edges() > pairs) {
            findings.warn(
                    "dense_neighbours",
                    "In " + file
                            + " most areas are neighbours of most others. Check that it lists neighbours, not distances.");
        }
        if (!selfLinked.isEmpty()) {
            findings.warn(
                    "self_links",
                    "In " + file + ", links from an area to itself were ignored: " + Text.some(selfLinked) + ".");
        }
        return this;
    }
}
