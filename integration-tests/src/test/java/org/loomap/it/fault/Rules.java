package org.loomap.it.fault;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.loomap.embedded.Ports;
import org.loomap.it.Api;
import org.loomap.it.Program;
import org.loomap.it.ReservedPorts;
import org.loomap.it.Tools;

/** The shipped alert rules, in a real Prometheus that scrapes the replicas of results-service. */
record Rules(Program prometheus) {
    static Rules watching(List<Api> replicas, Path folder) throws IOException {
        Path settings = Files.writeString(folder.resolve("prometheus.yml"), """
                global: {scrape_interval: 3s, evaluation_interval: 1s}
                rule_files: ["%s"]
                scrape_configs:
                  - job_name: loomap
                    metrics_path: /q/metrics
                    static_configs: [{targets: %s, labels: {service: results-service}}]
                """.formatted(
                        Program.ROOT.resolve("deploy/prometheus/rules.yml"),
                        replicas.stream()
                                .map(api -> '"' + URI.create(api.url()).getAuthority() + '"')
                                .toList()));
        int port = ReservedPorts.take();
        List<String> command = List.of(
                Tools.path("prometheus"),
                "--config.file=" + settings,
                "--storage.tsdb.path=" + folder.resolve("series"),
                "--web.listen-address=" + Ports.LOOPBACK + ":" + port);
        Program prometheus = new Program("fault-prometheus", port, command, Map.of());
        prometheus.launch();
        return new Rules(prometheus);
    }

    /** Whether its condition holds, whether or not it has held for long enough to fire. */
    boolean holds(String alert) {
        return prometheus.api.get("/alerts").findValuesAsText("alertname").contains(alert);
    }
}
