package org.loomap.formats.decode;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.InputFile;
import org.loomap.formats.Limit;

/**
 * Reads whole tables from the bytes of an SQLite database (sqlite.org/fileformat.html). SQLite's own library would run
 * native code on an uploaded file, and all that is needed here is a walk through its B-trees.
 *
 * <p>A damaged file gives an {@link IllegalArgumentException} or an {@link IndexOutOfBoundsException}.
 */
public final class Sqlite {
    private static final int FILE_HEADER = 100;
    private static final int INTERIOR_PAGE = 5;
    private static final int LEAF_PAGE = 13;
    private static final int[] INTEGER_BYTES = {0, 1, 2, 3, 4, 6, 8};
    private static final Pattern NAME =
            Pattern.compile("\\s*(?:\"((?:[^\"]|\"\")*+)\"|'([^']*)'|`([^`]*)`|\\[([^]]*)]|(\\S+))");
    private static final Pattern CONSTRAINT =
            Pattern.compile("(?is)\\s*(constraint|primary|unique|check|foreign)\\b.*");
    private static final Pattern ROW_ID = Pattern.compile("(?is)\\s*integer\\b.*\\bprimary\\s+key\\b.*");

    private final String file;
    private final ByteBuffer bytes;
    private final int pageSize;
    private final int usable;
    private final Charset encoding;

    /**
     * A table's rows. A value is null, a Long, a Double, a String or a byte[].
     *
     * @param rowId the column that holds the rows' numbers, or -1
     */
    public record Rows(List<String> columns, int rowId, List<List<@Nullable Object>> values) {
        /** Null also where there is no such column. */
        public @Nullable Object get(List<@Nullable Object> row, String column) {
            for (int k = 0; k < columns.size(); k++) {
                if (columns.get(k).equalsIgnoreCase(column)) {
                    return row.get(k);
                }
            }
            return null;
        }
    }

    public Sqlite(InputFile input) {
        file = input.name();
        bytes = ByteBuffer.wrap(input.bytes());
        pageSize = bytes.getShort(16) == 1 ? 1 << 16 : Short.toUnsignedInt(bytes.getShort(16));
        usable = pageSize - Byte.toUnsignedInt(bytes.get(20));
        require(usable >= 480);
        encoding = bytes.getInt(56) == 2
                ? StandardCharsets.UTF_16LE
                : bytes.getInt(56) == 3 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
    }

    /** Null if there is no stored table of that name. */
    public @Nullable Rows table(String name) {
        Rows schema = rows(1, List.of("type", "name", "tbl_name", "rootpage", "sql"), -1);
        for (List<@Nullable Object> entry : schema.values) {
            if (Objects.equals(entry.get(0), "table")
                    && name.equalsIgnoreCase(String.valueOf(entry.get(1)))
                    && entry.get(3) instanceof Long root) {
                return declared(root.intValue(), String.valueOf(entry.get(4)));
            }
        }
        return null;
    }

    private Rows declared(int root, String sql) {
        List<String> columns = new ArrayList<>();
        int rowId = -1;
        for (String definition : definitions(sql)) {
            Matcher name = NAME.matcher(definition);
            if (!CONSTRAINT.matcher(definition).matches() && name.lookingAt()) {
                rowId = ROW_ID.matcher(definition.substring(name.end())).matches() ? columns.size() : rowId;
                columns.add(IntStream.rangeClosed(1, name.groupCount())
                        .mapToObj(name::group)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse("")
                        .replace("\"\"", "\""));
            }
        }
        Limit.COLUMNS.require(file, columns.size());
        return rows(root, columns, rowId);
    }

    /** What stands between the commas of CREATE TABLE's outer brackets. */
    private static List<String> definitions(String sql) {
        List<String> parts = new ArrayList<>();
        int depth = 0;
        int start = 0;
        int at = 0;
        while (at < sql.length()) {
            char c = sql.charAt(at);
            if ("\"'`[".indexOf(c) >= 0) {
                at = Math.max(at, sql.indexOf(c == '[' ? ']' : c, at + 1));
            } else if (depth == 1 && (c == ',' || c == ')')) {
                parts.add(sql.substring(start, at));
            }
            start = (depth == 0 && c == '(') || (depth == 1 && c == ',') ? at + 1 : start;
            depth += c == '(' ? 1 : c == ')' ? -1 : 0;
            at++;
        }
        return parts;
    }

    private Rows rows(int root, List<String> columns, int rowId) {
        Rows rows = new Rows(columns, rowId, new ArrayList<>());
        BitSet visited = new BitSet();
        Deque<Integer> pending = new ArrayDeque<>(List.of(root));
        long bytesRead = 0;
        while (!pending.isEmpty()) {
            int page = pending.pop();
            int base = visit(page, visited);
            int header = base + (page == 1 ? FILE_HEADER : 0);
            int cells = Short.toUnsignedInt(bytes.getShort(header + 3));
            if (bytes.get(header) == INTERIOR_PAGE) {
                pending.push(bytes.getInt(header + 8));
                for (int cell = cells - 1; cell >= 0; cell--) {
                    pending.push(bytes.getInt(base + Short.toUnsignedInt(bytes.getShort(header + 12 + 2 * cell))));
                }
                require(pending.size() <= bytes.limit() / pageSize);
                continue;
            }
            require(bytes.get(header) == LEAF_PAGE);
            for (int cell = 0; cell < cells; cell++) {
                bytes.position(base + Short.toUnsignedInt(bytes.getShort(header + 8 + 2 * cell)));
                long length = varint(bytes);
                long id = varint(bytes);
                bytesRead += length;
                require(length > 0 && length <= bytes.limit() && bytesRead <= bytes.limit());
                List<@Nullable Object> row = record(payload((int) length, visited), columns.size());
                if (rowId >= 0) {
                    row.set(rowId, id);
                }
                rows.values.add(row);
                Limit.AREAS.require(file, rows.values.size());
                Limit.CELLS.require(file, (long) rows.values.size() * columns.size());
            }
        }
        return rows;
    }

    /** The page's offset. No page belongs to a table twice, so a loop in the file ends here. */
    private int visit(int page, BitSet visited) {
        require(page >= 1 && page <= bytes.limit() / pageSize && !visited.get(page));
        visited.set(page);
        return (page - 1) * pageSize;
    }

    /** What does not fit in the cell follows in a chain of pages. */
    private ByteBuffer payload(int length, BitSet visited) {
        int mostInCell = usable - 35;
        int leastInCell = (usable - 12) * 32 / 255 - 23;
        int filling = leastInCell + (length - leastInCell) % (usable - 4);
        int inCell = length <= mostInCell ? length : filling <= mostInCell ? filling : leastInCell;
        byte[] payload = new byte[length];
        bytes.get(bytes.position(), payload, 0, inCell);
        int link = bytes.position() + inCell;
        for (int done = inCell; done < length; done += usable - 4) {
            link = visit(bytes.getInt(link), visited);
            bytes.get(link + 4, payload, done, Math.min(usable - 4, length - done));
        }
        return ByteBuffer.wrap(payload);
    }

    /** A row may end early, if columns were added since. */
    private List<@Nullable Object> record(ByteBuffer types, int columns) {
        int at = (int) varint(types);
        int headerEnd = at;
        List<@Nullable Object> values = new ArrayList<>(Collections.nCopies(columns, null));
        for (int column = 0; column < columns && types.position() < headerEnd; column++) {
            long type = varint(types);
            require(type >= 0 && type / 2 <= types.limit() + 6L);
            int size = type >= 12
                    ? (int) (type - 12) / 2
                    : type == 7 ? Double.BYTES : type < 7 ? INTEGER_BYTES[(int) type] : 0;
            byte[] content = new byte[size];
            types.get(at, content);
            values.set(column, value((int) type, content));
            at += size;
        }
        return values;
    }

    private @Nullable Object value(int type, byte[] content) {
        return switch (type) {
            case 0, 10, 11 -> null;
            case 1, 2, 3, 4, 5, 6 -> Long.valueOf(new BigInteger(content).longValue());
            case 7 -> Double.valueOf(ByteBuffer.wrap(content).getDouble());
            case 8, 9 -> Long.valueOf(type - 8L);
            default -> type % 2 == 0 ? content : new String(content, encoding);
        };
    }

    private static long varint(ByteBuffer in) {
        long value = 0;
        for (int k = 0; k < 9; k++) {
            require(in.hasRemaining());
            byte next = in.get();
            value = k == 8 ? value << 8 | Byte.toUnsignedInt(next) : value << 7 | (next & 0x7f);
            if (next >= 0) {
                break;
            }
        }
        return value;
    }

    private static void require(boolean sound) {
        if (!sound) {
            throw new IllegalArgumentException("not a sound SQLite file");
        }
    }
}
