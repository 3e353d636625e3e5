package org.loomap.views;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class LinkerTest {
    @Test
    void eachModuleComesOnceAndBeforeThoseThatUseIt() {
        Map<String, String> files = Map.of(
                "app/main.js", "import { one } from \"../lib/a.js\";\nimport {\n  two,\n} from \"./b.js\";\nrun();\n",
                "app/b.js", "import { one } from \"../lib/a.js\";\nexport async function two() {}\n",
                "lib/a.js", "export const one = 1;\nexport class Other {}\n");
        assertThat(new Linker(files::get).script("app/main.js"))
                .containsOnlyOnce("const one = 1;")
                .containsSubsequence(
                        "return { one, Other };",
                        "const { one } = modules[\"lib/a.js\"];",
                        "return { two };",
                        "} = modules[\"app/b.js\"];\nrun();")
                .doesNotContain("import", "export");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "import { none } from \"./a.js\";  | imports none, which a.js lacks",
                "import * as all from \"./a.js\";  | not of the form",
                "import { x } from \"./main.js\";  | imports itself",
                "export default 1;                 | no function, const or class"
            })
    void whatItCannotLinkIsRefused(String main, String reason) {
        Linker linker = new Linker(Map.of("main.js", main, "a.js", "export const one = 1;\n")::get);
        assertThatThrownBy(() -> linker.script("main.js")).hasMessageContaining(reason);
    }

    @ParameterizedTest
    @EnumSource
    void theAssetsCanStandWithinAPage(Assets assets) {
        assertThat(assets.script() + Assets.d3())
                .contains(assets == Assets.NOWCAST_REPORT ? "nowcast-report/main.js" : "class MapView")
                .doesNotContainIgnoringCase("</script", "<!--");
        assertThat(assets.style()).contains("@media print").doesNotContain("@import", "</style", "url(");
    }
}
