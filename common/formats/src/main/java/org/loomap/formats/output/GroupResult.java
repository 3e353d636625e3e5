package org.loomap.formats.output;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.result.GroupTest;

/** A {@link GroupTest} as it is shown. Its numbers from {@code predicted} on are null if it could not be tested. */
public record GroupResult(
        String name,
        Optional<String> period,
        List<String> areas,
        @Nullable BigDecimal observed,
        @Nullable BigDecimal expected,
        @Nullable BigDecimal predicted,
        @Nullable BigDecimal p,
        @Nullable BigDecimal pLower,
        @Nullable BigDecimal mcse,
        boolean reliable) {
    private static final int MOST_SHOWN = 40;

    static GroupResult of(@Nullable String period, GroupTest test) {
        return new GroupResult(
                test.name(),
                Optional.ofNullable(period),
                test.areas(),
                Digits.given(test.observed()),
                Digits.of(test.expected()),
                Digits.of(test.predicted()),
                Digits.probability(test.p()),
                Digits.probability(test.pLower()),
                Digits.of(test.mcse()),
                test.reliable());
    }

    /** For a terminal; nothing if there is no group. Of very many, the most extreme are shown. */
    static List<TerminalPage.Block> described(List<GroupResult> groups) {
        if (groups.isEmpty()) {
            return List.of();
        }
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("group ", "areas", "cases", "expected", "predicted", "p", " "));
        (groups.size() <= MOST_SHOWN
                        ? groups.stream()
                        : groups.stream()
                                .sorted(Comparator.comparingDouble(GroupResult::smallerTail))
                                .limit(MOST_SHOWN))
                .forEach(group -> rows.add(group.cells()));
        return List.of(
                new TerminalPage.Grid(rows),
                new TerminalPage.Paragraph(
                        (groups.size() > MOST_SHOWN
                                        ? "These are the most extreme of " + groups.size() + "; --format json has all. "
                                        : "")
                                + "A group's total is tested against the model fitted without any of its areas. Its p holds only if the group was chosen before seeing the counts, and does not allow for testing several. For a group that was picked because it looks high, use loomap detect, which allows for the search.",
                        false));
    }

    private double smallerTail() {
        return Math.min(Digits.value(p), Digits.value(pLower));
    }

    private List<String> cells() {
        return List.of(
                name + period.map(label -> " in " + label).orElse(""),
                Integer.toString(areas.size()),
                Digits.fixed(observed, 0),
                Digits.fixed(expected, 2),
                Digits.fixed(predicted, 2),
                p == null ? "" : Answer.pValue(Digits.value(p), Digits.value(pLower)),
                p == null ? "not tested" : reliable ? "" : "UNRELIABLE");
    }
}
