package org.loomap.results.outbreak;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.loomap.formats.signal.SignalRow;

class SpellTest {
    private static Spell finding(int period, String within, String... areas) {
        SignalRow signal = SignalRow.fromJson("""
                {"period": "w%d", "kind": "area", "observed": 9, "predicted": 1, "p": 0.01, "status": "new", "within": %s}""".formatted(period, within));
        return new Spell(new TreeMap<>(Map.of(period, Set.of(areas))), List.of(signal));
    }

    @Test
    void findingsJoinWhereTheyShareAnAreaWithinALull() {
        List<Spell> spells = Spell.joined(
                List.of(
                        finding(1, null, "a"),
                        finding(2, null, "b"),
                        finding(2, null, "c"),
                        finding(4, null, "a", "b"),
                        finding(8, null, "a")),
                3);
        assertThat(spells).map(Spell::areas).containsExactly(Set.of("c"), Set.of("a", "b"), Set.of("a"));
        assertThat(spells.get(1).cells()).containsOnlyKeys(1, 2, 4);
        assertThat(spells.get(1).signals()).map(SignalRow::period).containsExactly("w4");
        assertThat(spells.get(2).isWhere(spells.get(1))).isTrue();
        assertThat(spells.get(2).isWhere(spells.get(0))).isFalse();
    }

    @Test
    void aRiseEverywhereJoinsOnlyOneOfItsGroup() {
        String young = "{\"age\": [\"0-4\"]}";
        assertThat(Spell.joined(
                        List.of(
                                finding(1, young),
                                finding(1, null, "a"),
                                finding(2, "{\"age\": [\"65+\"]}"),
                                finding(2, null),
                                finding(3, young)),
                        3))
                .map(spell -> spell.cells().keySet())
                .containsExactly(Set.of(1), Set.of(2), Set.of(2), Set.of(1, 3));
    }
}
