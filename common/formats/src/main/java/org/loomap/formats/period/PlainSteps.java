package org.loomap.formats.period;

import java.math.BigInteger;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.input.Interval;

/** Labels that give no calendar. */
abstract class PlainSteps implements Scale {
    private static final int LONGEST_NUMBER = 12;
    private static final int SHORTEST_SUMMER = 8;
    private static final Pattern NUMBER = Pattern.compile("\\d+");
    private static final Pattern NUMBERED = Pattern.compile("(\\D*)(\\d{1," + LONGEST_NUMBER + "})");
    private static final Pattern SORTABLE = Pattern.compile("\\d+|\\d{4}\\D.*");

    /** By number if they are like "week 9" and "week 10"; sorted if each starts with a year; else as given. */
    static PlainSteps fitting(List<String> labels) {
        PlainSteps numbered = numbered(labels);
        int start = numbered == null ? 0 : seasonStart(labels);
        if (start > 0) {
            return inThisOrder(labels.stream()
                    .sorted(Comparator.comparingInt(label -> Math.floorMod(number(label) - start, 100)))
                    .toList());
        }
        if (numbered != null) {
            return numbered;
        }
        return inThisOrder(
                labels.stream().allMatch(SORTABLE.asMatchPredicate())
                        ? labels.stream()
                                .sorted(Comparator.comparing(PlainSteps::padded))
                                .toList()
                        : labels);
    }

    static PlainSteps inThisOrder(List<String> labels) {
        return new Listed(labels);
    }

    @Override
    public Interval interval() {
        return Interval.STEP;
    }

    @Override
    public @Nullable LocalDate date(long step) {
        return null;
    }

    @Override
    public @Nullable String canonical(String label) {
        return step(label) == null ? null : label;
    }

    private static @Nullable PlainSteps numbered(List<String> labels) {
        List<Matcher> parts = labels.stream().map(NUMBERED::matcher).toList();
        if (parts.isEmpty()
                || !parts.stream().allMatch(Matcher::matches)
                || parts.stream().map(part -> part.group(1)).distinct().count() > 1) {
            return null;
        }
        long[] numbers = parts.stream()
                .mapToLong(part -> Long.parseLong(part.group(2)))
                .distinct()
                .sorted()
                .toArray();
        BigInteger stride = BigInteger.ZERO;
        for (long number : numbers) {
            stride = stride.gcd(BigInteger.valueOf(number - numbers[0]));
        }
        long length = Math.max(1, stride.longValue());
        int width =
                parts.stream().mapToInt(part -> part.group(2).length()).min().orElse(1);
        return numbers.length < labels.size()
                ? null
                : new Numbered(parts.get(0).group(1), width, length, numbers[0] % length);
    }

    /** Where weeks without a year run through New Year, as 40 to 52 and 1 to 39 do, the first of them; else 0. */
    private static int seasonStart(List<String> labels) {
        int[] weeks = labels.stream().mapToInt(PlainSteps::number).toArray();
        int[] sorted = Arrays.stream(weeks).sorted().toArray();
        int last = weeks.length - 1;
        if (sorted[0] != 1 || sorted[last] < 52 || sorted[last] > 53) {
            return 0;
        }
        if (weeks[0] > weeks[last]
                && IntStream.range(0, last).filter(k -> weeks[k + 1] < weeks[k]).count() == 1
                && last > 1) {
            return weeks[0];
        }
        int[] afterGaps = IntStream.rangeClosed(1, last)
                .filter(k -> sorted[k] > sorted[k - 1] + 1)
                .toArray();
        return afterGaps.length == 1 && sorted[afterGaps[0]] - sorted[afterGaps[0] - 1] > SHORTEST_SUMMER
                ? sorted[afterGaps[0]]
                : 0;
    }

    private static int number(String label) {
        return (int) Math.min(100, Long.parseLong(label.replaceAll("\\D", "")));
    }

    private static String padded(String label) {
        return NUMBER.matcher(label).replaceAll(digits -> padded(digits.group(), LONGEST_NUMBER));
    }

    private static String padded(String digits, int width) {
        return "0".repeat(Math.max(0, width - digits.length())) + digits;
    }

    /** A number that is left out is a gap. */
    private static final class Numbered extends PlainSteps {
        private final String prefix;
        private final int width;
        private final long stride;
        private final long offset;

        Numbered(String prefix, int width, long stride, long offset) {
            this.prefix = prefix;
            this.width = width;
            this.stride = stride;
            this.offset = offset;
        }

        @Override
        public @Nullable Long step(String label) {
            Matcher parts = NUMBERED.matcher(label);
            if (!parts.matches() || !parts.group(1).equals(prefix)) {
                return null;
            }
            long number = Long.parseLong(parts.group(2));
            return number % stride == offset ? Long.valueOf(number / stride) : null;
        }

        @Override
        public String label(long step) {
            return prefix + padded(Long.toString(step * stride + offset), width);
        }
    }

    private static final class Listed extends PlainSteps {
        private final List<String> labels;
        private final Map<String, Long> places = new HashMap<>();

        Listed(List<String> labels) {
            this.labels = labels;
            labels.forEach(label -> places.put(label, (long) places.size()));
        }

        @Override
        public @Nullable Long step(String label) {
            return places.get(label);
        }

        @Override
        public @Nullable String label(long step) {
            return step >= 0 && step < labels.size() ? labels.get((int) step) : null;
        }
    }
}
