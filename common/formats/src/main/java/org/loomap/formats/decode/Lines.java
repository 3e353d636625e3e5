package org.loomap.formats.decode;

import java.io.IOException;
import java.io.Reader;

/** The lines that {@link java.io.BufferedReader#readLine} would give, as ranges of a buffer and without a string for each. */
final class Lines {
    char[] text = new char[1 << 13];
    int from;
    int to;

    private final Reader reader;
    private int filled;
    private int next;
    private boolean afterReturn;

    Lines(Reader reader) {
        this.reader = reader;
    }

    /** Moves to the next line, if there is one. */
    boolean advance() throws IOException {
        from = next;
        to = next;
        if (afterReturn && (to < filled || fill()) && text[to] == '\n') {
            from = ++to;
        }
        do {
            int end = to;
            while (end < filled && text[end] != '\n' && text[end] != '\r') {
                end++;
            }
            to = end;
        } while (to == filled && fill());
        boolean ended = to < filled;
        afterReturn = ended && text[to] == '\r';
        next = ended ? to + 1 : to;
        return ended || to > from;
    }

    /** Reads on, and keeps the line so far. */
    private boolean fill() throws IOException {
        char[] room = 2 * (to - from) > text.length ? new char[2 * text.length] : text;
        System.arraycopy(text, from, room, 0, to - from);
        text = room;
        to -= from;
        from = 0;
        int read = reader.read(text, to, text.length - to);
        filled = to + Math.max(0, read);
        return read > 0;
    }
}
