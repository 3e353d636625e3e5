package org.loomap.messages.stored;

import java.util.List;
import org.loomap.engine.result.GroupTest;

/** The stored form of {@link GroupTest}. */
record StoredGroup(
        String name,
        List<String> areas,
        double observed,
        double expected,
        double predicted,
        double p,
        double pLower,
        double mcse,
        boolean reliable) {
    static StoredGroup of(GroupTest value) {
        return new StoredGroup(
                value.name(),
                value.areas(),
                value.observed(),
                value.expected(),
                value.predicted(),
                value.p(),
                value.pLower(),
                value.mcse(),
                value.reliable());
    }

    GroupTest restore() {
        return new GroupTest(name, areas, observed, expected, predicted, p, pLower, mcse, reliable);
    }
}
