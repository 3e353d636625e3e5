package org.loomap.formats.crs;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A node of the well-known text in a .prj file, such as {@code UNIT["Meter",1.0]}.
 *
 * <p>Proj4J 1.4 reads no well-known text. Apache SIS does, but knows most EPSG codes only from an embedded database.
 *
 * @param values its texts and numbers, in order
 */
record Wkt(String keyword, List<String> values, List<Wkt> children) {
    private static final Pattern TOKEN = Pattern.compile("\"([^\"]*+)\"|(\\w++)\\s*+[\\[(]|[\\])]|([\\w.+-]++)");

    /** Throws an {@link IllegalArgumentException} if it is not whole. */
    static Wkt parse(String text) {
        Deque<Wkt> open = new ArrayDeque<>();
        for (Matcher token = TOKEN.matcher(text); token.find(); ) {
            if (token.group(2) != null) {
                Wkt node = new Wkt(token.group(2).toUpperCase(Locale.ROOT), new ArrayList<>(), new ArrayList<>());
                if (!open.isEmpty()) {
                    open.element().children.add(node);
                }
                open.push(node);
            } else if (open.isEmpty()) {
                break;
            } else if (token.group(1) != null || token.group(3) != null) {
                open.element().values.add(Objects.requireNonNullElse(token.group(1), token.group(3)));
            } else if (open.size() == 1) {
                return open.pop();
            } else {
                open.pop();
            }
        }
        throw new IllegalArgumentException("it is not well-known text");
    }

    Stream<Wkt> all(String wanted) {
        return children.stream().filter(child -> child.keyword.equals(wanted));
    }

    Wkt child(String wanted) {
        return all(wanted).findFirst().orElseThrow(() -> new IllegalArgumentException("it has no " + wanted));
    }

    /** Its first value, without the case and punctuation in which ESRI's and OGC's names differ. */
    String name() {
        return value(0).toLowerCase(Locale.ROOT).replaceFirst("^d_", "").replaceAll("[^a-z0-9+]", "");
    }

    String value(int index) {
        if (index >= values.size()) {
            throw new IllegalArgumentException(keyword + " lacks a value");
        }
        return values.get(index);
    }

    double number(int index) {
        return Double.parseDouble(value(index));
    }
}
