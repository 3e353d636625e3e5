package org.loomap.server;

import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.QuarkusApplication;
import org.loomap.access.NetworkExposure;
import org.loomap.results.http.Api;

/** Loads the examples if asked, and says where to look. */
public final class Greeter implements QuarkusApplication {
    private final Demo demo;
    private final NetworkExposure exposure;

    Greeter(NetworkExposure exposure, Demo demo) {
        this.demo = demo;
        this.exposure = exposure;
    }

    @Override
    public int run(String... arguments) {
        String url = System.getProperty("loomap.work.results-url");
        StringBuilder greeting = new StringBuilder("loomap is ready at " + url + " (Ctrl-C stops it)\n");
        greeting.append(line("Studies", url + "/"));
        if (Boolean.getBoolean("loomap.serve.demo")) {
            demo.load().forEach((label, study) -> greeting.append(line(label, url + "/studies/" + study)));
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

    private static String line(String label, String value) {
        return String.format("  %-16s%s%n", label, value);
    }
}
