package org.loomap.results.counts.ledger;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells a disease that is new from one that is misspelt. */
final class SeriesNames {
    /** Shorter names that differ in a letter are often different things, such as HAV and HBV. */
    private static final int SHORTEST_MISTYPED = 5;

    private SeriesNames() {}

    /** A known name that differs only in capitals, accents, spaces and punctuation, or by one slip of the hand. */
    static Optional<String> spelledLike(String name, Collection<String> known) {
        List<String> words = words(name);
        return Stream.concat(
                        known.stream()
                                .filter(other -> String.join("", words(other)).equals(String.join("", words))),
                        known.stream().filter(other -> differInOneSlip(words, words(other))))
                .findFirst();
    }

    /** Word by word, since Hepatitis A is not Hepatitis B. */
    private static boolean differInOneSlip(List<String> one, List<String> other) {
        int[] different = IntStream.range(0, Math.min(one.size(), other.size()))
                .filter(k -> !one.get(k).equals(other.get(k)))
                .toArray();
        return one.size() == other.size()
                && different.length == 1
                && isOneSlip(one.get(different[0]), other.get(different[0]));
    }

    /** A letter more, less or other, or two exchanged. */
    private static boolean isOneSlip(String one, String other) {
        int start = Arrays.mismatch(one.toCharArray(), other.toCharArray());
        int end = Math.min(
                Arrays.mismatch(reversed(one).toCharArray(), reversed(other).toCharArray()),
                Math.min(one.length(), other.length()) - start);
        String left = one.substring(start, one.length() - end);
        String right = other.substring(start, other.length() - end);
        return Math.max(one.length(), other.length()) >= SHORTEST_MISTYPED
                && (left + right).chars().noneMatch(Character::isDigit)
                && (Math.max(left.length(), right.length()) == 1
                        || (left.length() == 2 && left.equals(reversed(right))));
    }

    private static String reversed(String text) {
        return new StringBuilder(text).reverse().toString();
    }

    private static List<String> words(String name) {
        return Stream.of(Normalizer.normalize(name, Normalizer.Form.NFKD)
                        .replaceAll("\\p{M}", "")
                        .toLowerCase(Locale.ROOT)
                        .split("[^\\p{L}\\p{N}]+", -1))
                .filter(word -> !word.isEmpty())
                .toList();
    }
}
