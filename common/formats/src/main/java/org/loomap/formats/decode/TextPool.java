package org.loomap.formats.decode;

import java.util.Arrays;
import java.util.function.UnaryOperator;

/**
 * Numbers the short texts of a file's cells, as far as its numbers last. A text is found by its characters, so one that
 * is known costs neither a string nor another cleaning.
 */
final class TextPool {
    /** For a text that has no number. */
    static final char NONE = Character.MAX_VALUE;

    private static final int LONGEST = 200;
    /** Texts that were made to collide get no number, and so cannot make the search slow. */
    private static final int MOST_PROBES = 32;

    private final UnaryOperator<String> cleaning;
    private char[][] given = new char[64][];
    private String[] cleaned = new String[given.length];
    /** An open hash table of numbers, each plus 1. */
    private char[] slots = new char[4 * given.length];

    private int size;

    TextPool(UnaryOperator<String> cleaning) {
        this.cleaning = cleaning;
    }

    /** Cleaned. */
    String text(char number) {
        return cleaned[number];
    }

    /** Gives the text a number if it is new, and there is one left. */
    char number(char[] text, int from, int to) {
        int slot = to - from > LONGEST ? -1 : slot(text, from, to);
        if (slot >= 0 && slots[slot] != 0) {
            return (char) (slots[slot] - 1);
        }
        return slot < 0 || size == NONE ? NONE : add(Arrays.copyOfRange(text, from, to), slot);
    }

    private char add(char[] text, int slot) {
        given[size] = text;
        cleaned[size] = cleaning.apply(new String(text));
        slots[slot] = (char) ++size;
        if (size == given.length) {
            grow();
        }
        return (char) (size - 1);
    }

    /** Where the text is or belongs; -1 if that is too far to look. */
    private int slot(char[] text, int from, int to) {
        int hash = 0;
        for (int at = from; at < to; at++) {
            hash = (hash + text[at]) * 0x9e3779b1;
        }
        for (int probe = 0; probe < MOST_PROBES; probe++) {
            int slot = ((hash >>> 14) + probe) & (slots.length - 1);
            if (slots[slot] == 0) {
                return slot;
            }
            char[] known = given[slots[slot] - 1];
            int same = 0;
            while (known.length == to - from && same < known.length && known[same] == text[from + same]) {
                same++;
            }
            if (same == known.length && same == to - from) {
                return slot;
            }
        }
        return -1;
    }

    private void grow() {
        given = Arrays.copyOf(given, 2 * size);
        cleaned = Arrays.copyOf(cleaned, 2 * size);
        slots = new char[4 * given.length];
        for (int number = 0; number < size; number++) {
            int slot = slot(given[number], 0, given[number].length);
            if (slot >= 0) {
                slots[slot] = (char) (number + 1);
            }
        }
    }
}
