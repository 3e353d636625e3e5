package org.loomap.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class OptionTest {
    @ParameterizedTest
    @EnumSource(Option.class)
    void aDeclaredDefaultChangesNothing(Option option) {
        AnalysisOptions spelledOut = AnalysisOptions.NONE.with(option, option.defaultValue());
        assertThat(spelledOut.settings(100)).isEqualTo(AnalysisOptions.NONE.settings(100));
        assertThat(spelledOut.family()).isEqualTo(AnalysisOptions.NONE.family());
    }

    @Test
    void aControlLabelsEachChoiceOrNone() {
        assertThat(Option.values())
                .filteredOn(option -> option.control() != null
                        && !option.control().choiceLabels().isEmpty())
                .isNotEmpty()
                .allSatisfy(
                        option -> assertThat(option.control().choiceLabels()).hasSameSizeAs(option.choices()));
    }

    @Test
    void anOptionOfAnotherCommandIsRefused() {
        assertThatThrownBy(() -> AnalysisOptions.NONE.with(Option.THIN, 2).requireTakenBy(Subcommand.NEIGHBOURS))
                .hasMessageContaining("--thin is not an option of neighbours");
    }
}
