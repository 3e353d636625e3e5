package org.loomap.server;

import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.QuarkusApplication;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.loomap.access.NetworkExposure;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.InputFile;
import org.loomap.formats.Option;
import org.loomap.formats.Task;
import org.loomap.results.http.Api;
import org.loomap.results.study.input.Upload;
import org.loomap.results.study.lifecycle.Studies;

/** Loads the examples if asked, and says where to look. */
public final class Greeter implements QuarkusApplication {
    private final Studies studies;
    private final NetworkExposure exposure;

    Greeter(NetworkExposure exposure, Studies studies) {
        this.studies = studies;
        this.exposure = exposure;
    }

    @Override
    public int run(String... arguments) throws IOException {
        String url = System.getProperty("loomap.work.results-url");
        StringBuilder greeting = new StringBuilder("loomap is ready at " + url + " (Ctrl-C stops it)\n");
        greeting.append(line("Studies", url + "/"));
        if (Boolean.getBoolean("loomap.serve.demo")) {
            UUID watched = example(
                    "nc-sids",
                    "North Carolina: a simulated outbreak",
                    Task.DETECT.named(AnalysisOptions.NONE.with(Option.PERIOD, "week")),
                    Map.of("table", "simulated-weeks.csv", "boundaries", "boundaries.geojson"));
            greeting.append(line("An outbreak", url + "/studies/" + watched));
            UUID scotland = example(
                    "scotland",
                    "Scotland: lip cancer, 1975-80",
                    AnalysisOptions.NONE.with(Option.COVARIATES, "aff"),
                    Map.of("table", "areas.csv"));
            UUID carolina = example(
                    "nc-sids",
                    "North Carolina: sudden infant deaths",
                    AnalysisOptions.NONE
                            .with(Option.COVARIATES, "nonwhite_share")
                            .with(Option.PERIOD, "period"),
                    Map.of("table", "periods.csv", "neighbours", "neighbours.gal", "boundaries", "boundaries.geojson"));
            greeting.append(line("Scotland", url + "/studies/" + scotland));
            greeting.append(line("North Carolina", url + "/studies/" + carolina));
        }
        greeting.append(line("API", url + Api.ROOT + ", described at " + url + "/q/openapi"))
                .append(line(
                        "Kafka",
                        System.getProperty("kafka.bootstrap.servers")
                                + BrokerAccess.advice(exposure.requiresSignIn())));
        System.out.print(greeting);
        System.out.flush();
        Quarkus.waitForExit();
        return 0;
    }

    private UUID example(String folder, String name, AnalysisOptions options, Map<String, String> fileNames)
            throws IOException {
        Map<String, InputFile> files = new HashMap<>();
        for (var file : fileNames.entrySet()) {
            try (InputStream in = Greeter.class.getResourceAsStream("/examples/" + folder + "/" + file.getValue())) {
                files.put(
                        file.getKey(),
                        new InputFile(
                                file.getValue(), Objects.requireNonNull(in).readAllBytes()));
            }
        }
        return studies.example(
                Task.of(options) == Task.DETECT ? folder + "-watched" : folder, new Upload(name, files, options));
    }

    private static String line(String label, String value) {
        return String.format("  %-16s%s%n", label, value);
    }
}
