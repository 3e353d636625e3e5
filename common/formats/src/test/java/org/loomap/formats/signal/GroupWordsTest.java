package org.loomap.formats.signal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loomap.engine.result.Profile;
import org.loomap.formats.Json;

class GroupWordsTest {
    private static Profile profile(double unknown, String... high) {
        return new Profile(
                "age",
                List.of(
                        new Profile.Share("5-9", 20, 0.05),
                        new Profile.Share("10-14", 11, 0.07),
                        new Profile.Share("15+", 7, 0.88)),
                unknown,
                List.of(high));
    }

    @Test
    void aProfileHasASentenceWhereItDiffers() {
        assertThat(GroupWords.sentence(profile(0, "5-9", "10-14")))
                .isEqualTo("31 of 38 are aged 5 to 14; usually 12%.");
        assertThat(GroupWords.sentence(profile(3, "5-9")))
                .isEqualTo("20 of 38 whose age is known are aged 5 to 9; usually 5%.");
        assertThat(GroupWords.sentence(profile(0))).isNull();
    }

    @Test
    void aProfileComesBackFromJson() {
        Profile profile = profile(3, "5-9");
        assertThat(ProfileMembers.read(Json.parseObject("profile", Json.compact(ProfileMembers.of(profile)))))
                .isEqualTo(profile);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            age       | <1;1-4     | are aged under 5
            Age group | 45-64;65+  | are aged 45 or over
            age_group | 2;3        | have age_group 2 to 3
            age       | 0-5 months | have age 0-5 months
            sex       | Female     | are female
            serotype  | Newport    | have serotype Newport
            """)
    void groupsAreNamedPlainly(String column, String values, String words) {
        assertThat(GroupWords.among(Map.of(column, List.of(values.split(";", -1)))))
                .isEqualTo("cases that " + words);
    }
}
