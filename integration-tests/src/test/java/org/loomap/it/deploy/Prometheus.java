package org.loomap.it.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.loomap.embedded.Ports;
import org.loomap.it.Api;
import org.loomap.it.Program;
import org.loomap.it.Tools;

/** A real Prometheus with Compose's configuration, but scraping more often and told what Docker's DNS would answer. */
record Prometheus(Api api) {
    static Prometheus start(Container container, Loopback loopback, Path folder) throws IOException {
        Path original = container.file(container.command().get(0).replace("--config.file=", ""));
        ObjectNode settings = (ObjectNode) Tools.YAML.readTree(original.toFile());
        settings.withObject("/global").put("scrape_interval", "2s").put("evaluation_interval", "1s");
        ObjectNode job = settings.withObject("/scrape_configs/0");
        ObjectNode authorization = job.withObject("/authorization");
        Path token = container.file(authorization.get("credentials_file").asText());
        authorization.put("credentials_file", token.toString());
        JsonNode lookup = job.remove("dns_sd_configs").get(0);
        ArrayNode answers = job.putArray("static_configs");
        for (String name : Tools.texts(lookup.get("names"))) {
            ObjectNode answer = answers.addObject();
            answer.putArray("targets").add(Ports.LOOPBACK + ":" + loopback.port(name + ":" + lookup.get("port")));
            answer.putObject("labels").put("__meta_dns_name", name);
        }
        for (String rules : Tools.texts(settings.get("rule_files"))) {
            Files.copy(original.resolveSibling(rules), folder.resolve(rules));
        }
        Path file = Files.writeString(folder.resolve("prometheus.yml"), Tools.YAML.writeValueAsString(settings));

        int port = loopback.port("prometheus:9090");
        List<String> command = new ArrayList<>(List.of(
                Tools.path("prometheus"),
                "--config.file=" + file,
                "--storage.tsdb.path=" + container.file("/prometheus"),
                "--web.listen-address=" + Ports.LOOPBACK + ":" + port));
        container.command().stream().filter(flag -> flag.contains("retention")).forEach(command::add);
        Program program = loopback.add("prometheus", port, command, Map.of());
        program.launch();
        Program.eventually()
                .failFast(() -> !program.isAlive())
                .ignoreExceptions()
                .until(() -> program.api.send("GET", "/-/ready", null).statusCode() == 200);
        return new Prometheus(program.api);
    }

    /** The series that have a number now. */
    List<JsonNode> query(String expression) {
        JsonNode answer = api.get("/query?query=" + URLEncoder.encode(expression, UTF_8));
        assertThat(answer.get("status").asText()).isEqualTo("success");
        return answer.at("/data/result")
                .valueStream()
                .filter(series -> !series.at("/value/1").asText().equals("NaN"))
                .toList();
    }

    /** Those whose condition holds, whether or not it has held for long enough. */
    List<String> alerts() {
        return api.get("/alerts").findValuesAsText("alertname");
    }
}
