package org.loomap.it.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.loomap.it.Tools;

class RulesIT {
    private static final String FOLDER = "deploy/prometheus/";

    @Test
    void promtoolAcceptsTheConfigurationAndTheRulesPassTheirTests() throws Exception {
        Tools.run("promtool", "check", "config", "--syntax-only", FOLDER + "prometheus.yml");
        Tools.run("promtool", "check", "rules", "--lint-fatal", FOLDER + "rules.yml");
        Tools.run("promtool", "test", "rules", FOLDER + "rules-test.yml");
    }

    @Test
    void everyAlertIsTestedAndInTheRunbook() throws Exception {
        List<String> alerts = Tools.yaml(FOLDER + "rules.yml").findValuesAsText("alert");

        assertThat(alerts).isNotEmpty();
        assertThat(Tools.yaml(FOLDER + "rules-test.yml").findValuesAsText("labels"))
                .filteredOn(labels -> labels.contains("alertname"))
                .map(labels -> labels.replaceAll(".*alertname=\"(\\w+)\".*", "$1"))
                .hasSameElementsAs(alerts);
        assertThat(Tools.text("docs/runbook.md").lines().filter(line -> line.startsWith("### ")))
                .map(heading -> heading.substring("### ".length()))
                .isEqualTo(alerts);
    }
}
