package org.loomap.formats.table;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A column's cells. On first need each distinct value gets a code, so that work on the values is done once for each
 * and not once for each row. Not for use by several threads.
 */
public final class Column {
    private final int size;
    private final IntFunction<String> text;
    private final @Nullable Supplier<int[]> numbers;
    private @Nullable Coded coded;

    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Coded(List<String> values, int[] codes) {}

    /** Numbers, as of {@link org.loomap.formats.decode.PackedCells#numbers}, spare the coding a look at each row's text. */
    Column(int size, IntFunction<String> text, @Nullable Supplier<int[]> numbers) {
        this.size = size;
        this.text = text;
        this.numbers = numbers;
    }

    public static Column of(int size, IntFunction<String> text) {
        return new Column(size, text, null);
    }

    public int size() {
        return size;
    }

    public String get(int row) {
        return coded == null ? text.apply(row) : coded.values.get(coded.codes[row]);
    }

    /** The distinct values, in the order in which they first appear. */
    public List<String> values() {
        return coded().values;
    }

    /** For each row, the index of its value in {@link #values}. Nobody may change it. */
    public int[] codes() {
        return coded().codes;
    }

    /** Whether a row's value passes a test. */
    public IntPredicate where(Predicate<String> test) {
        int[] codes = codes();
        boolean[] passes = new boolean[values().size()];
        for (int code = 0; code < passes.length; code++) {
            passes[code] = test.test(values().get(code));
        }
        return row -> passes[codes[row]];
    }

    /** The first row with this value, or -1. */
    public int firstRow(String value) {
        int code = values().indexOf(value);
        return IntStream.range(0, size)
                .filter(row -> codes()[row] == code)
                .findFirst()
                .orElse(-1);
    }

    public Column map(UnaryOperator<String> change) {
        List<String> changed = values().stream().map(change).toList();
        return changed.equals(values()) ? this : recoded(changed, size, row -> codes()[row]);
    }

    /** The cells of these rows, which may repeat. */
    public Column rows(int[] rows) {
        return coded == null
                ? of(rows.length, row -> text.apply(rows[row]))
                : recoded(values(), rows.length, row -> codes()[rows[row]]);
    }

    /** From values that may repeat or go unused. */
    private static Column recoded(List<String> given, int size, IntUnaryOperator indexOfRow) {
        Map<String, Integer> known = new LinkedHashMap<>();
        int[] codeOfIndex = new int[given.size()];
        Arrays.fill(codeOfIndex, -1);
        int[] codes = new int[size];
        for (int row = 0; row < size; row++) {
            int index = indexOfRow.applyAsInt(row);
            if (codeOfIndex[index] < 0) {
                codeOfIndex[index] = codeOf(given.get(index), known);
            }
            codes[row] = codeOfIndex[index];
        }
        List<String> values = List.copyOf(known.keySet());
        Column column = of(size, row -> values.get(codes[row]));
        column.coded = new Coded(values, codes);
        return column;
    }

    private Coded coded() {
        if (coded == null) {
            Map<String, Integer> known = new LinkedHashMap<>();
            int[] codes = numbers == null ? new int[size] : numbers.get();
            int[] codeOfNumber = {};
            for (int row = 0; row < size; row++) {
                int number = numbers == null ? -1 : codes[row];
                if (number >= codeOfNumber.length) {
                    codeOfNumber = Arrays.copyOf(codeOfNumber, 2 * number + 1);
                }
                // Each is kept plus 1, so that 0 is a number that has not come yet.
                if (number >= 0 && codeOfNumber[number] == 0) {
                    codeOfNumber[number] = codeOf(text.apply(row), known) + 1;
                }
                codes[row] = number < 0 ? codeOf(text.apply(row), known) : codeOfNumber[number] - 1;
            }
            coded = new Coded(List.copyOf(known.keySet()), codes);
        }
        return coded;
    }

    private static int codeOf(String value, Map<String, Integer> known) {
        Integer code = known.get(value);
        if (code == null) {
            code = known.size();
            known.put(value, code);
        }
        return code;
    }
}
