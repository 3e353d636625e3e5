package org.loomap.it.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.loomap.it.Api;
import org.loomap.it.Program;
import org.loomap.it.Serve;
import org.loomap.it.Tools;

/** The commands of docs/first-watch.md, pasted into one shell. */
class TutorialIT {
    @Test
    void theSecondExportRaisesTheOutbreak() throws Exception {
        Tools.path("curl");
        String page = Tools.text("docs/first-watch.md");
        List<String> commands = blocks(page, "sh");
        assertThat(commands.get(0)).as("what the shared server runs").isEqualTo("./loomap serve");
        String script = String.join("\n", commands.subList(1, commands.size()))
                .replace("http://127.0.0.1:8080", Serve.shared().api().url())
                .replace("./loomap ", "'" + String.join("' '", Program.java("-jar", Program.CLI)) + "' ");

        List<String> printed = Tools.run("sh", "-ec", script).lines().toList();

        assertThat(blocks(page, "text"))
                .isNotEmpty()
                .allSatisfy(shown -> assertThat(printed).anyMatch(line -> line.startsWith(shown)));
        JsonNode outbreaks = Api.parse(printed.get(printed.size() - 1)).get("items");
        assertThat(outbreaks).hasSize(1);
        assertThat(Tools.texts(outbreaks.at("/0/signals/0/areas"))).containsExactly("Alamance", "Chatham", "Orange");
    }

    private static List<String> blocks(String page, String language) {
        return Pattern.compile("```" + language + "\n([^`]*)\n```")
                .matcher(page)
                .results()
                .map(block -> block.group(1))
                .toList();
    }
}
