package org.loomap.it.deploy;

import static org.loomap.it.Program.eventually;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.loomap.embedded.DataDirectory;
import org.loomap.embedded.EmbeddedPostgres;
import org.loomap.embedded.Ports;
import org.loomap.it.Program;
import org.loomap.it.ReservedPorts;
import org.loomap.it.Sql;
import org.loomap.it.Tools;

/** Runs containers as processes. Each host and port becomes a free port of loopback, and each volume a folder. */
final class Loopback {
    private static final Pattern ADDRESS = Pattern.compile("([a-z][a-z.-]*|[0-9.]{7,}):([0-9]{4,5})\\b");

    private final String name;
    private final Path folder;
    private final Map<String, Integer> ports = new HashMap<>();
    private final List<Program> programs = new ArrayList<>();
    private final List<AutoCloseable> database = new ArrayList<>();

    Loopback(String name, Path folder) {
        this.name = name;
        this.folder = folder;
    }

    int port(String address) {
        return ports.computeIfAbsent(address, unused -> {
            try {
                return ReservedPorts.take();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    void alias(String address, String of) {
        ports.put(address, port(of));
    }

    /** The embedded PostgreSQL at this address, as the image would set it up. */
    void startPostgres(String address, String name, String user, String password) throws Exception {
        DataDirectory directory = DataDirectory.lock(folder.resolve("postgres"));
        database.add(directory);
        EmbeddedPostgres postgres = EmbeddedPostgres.start(directory);
        database.add(0, postgres);
        Sql sql = new Sql(postgres.jdbcUrl(), EmbeddedPostgres.USER, postgres.password());
        if (sql.number("select count(*) from pg_database where datname = ?", name) == 0) {
            sql.run("create database " + name);
        }
        sql.run((user.equals(EmbeddedPostgres.USER) ? "alter" : "create") + " role " + user
                + " login superuser password '" + password + "'");
        ports.put(address, URI.create(postgres.jdbcUrl().replace("jdbc:", "")).getPort());
    }

    void stopPostgres() throws Exception {
        while (!database.isEmpty()) {
            database.remove(0).close();
        }
    }

    /** By the classes that the image apache/kafka runs, which turn variables into settings and format the storage. */
    Program startKafka(Container kafka) throws IOException, InterruptedException {
        Map<String, String> environment = environment(kafka);
        Path settings = Files.createDirectories(folder.resolve("kafka-settings"));
        Path none = Files.createDirectories(folder.resolve("kafka-defaults"));
        String libraries = Program.ROOT.resolve("server/target/quarkus-app/lib").toString();
        List<String> java = Program.java("-cp", libraries + "/main/*:" + libraries + "/boot/*");
        java.addAll(List.of(environment.get("KAFKA_HEAP_OPTS").split(" ", -1)));

        ProcessBuilder setup = new ProcessBuilder(new ArrayList<>(java));
        setup.command().addAll(List.of("kafka.docker.KafkaDockerWrapper", "setup"));
        setup.command().addAll(List.of("-D", none.toString(), "-M", none.toString(), "-F", settings.toString()));
        setup.environment().putAll(environment);
        Tools.run(setup);

        String[] login = environment.get("KAFKA_OPTS").split("=", 2);
        java.add(login[0] + "=" + kafka.file(login[1]));
        java.addAll(List.of("kafka.Kafka", settings.resolve("server.properties").toString()));
        Program broker = add("kafka", port("kafka:19092"), java, environment);
        broker.launch();
        eventually().failFast(() -> !broker.isAlive()).ignoreExceptions().until(() -> {
            try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port("kafka:19092"))) {
                return socket.isConnected();
            }
        });
        return broker;
    }

    /** Not yet started. */
    Program service(Container service) throws IOException {
        Map<String, String> environment = environment(service);
        int port = port(service.name() + ":" + environment.get("QUARKUS_HTTP_PORT"));
        environment.replace("QUARKUS_HTTP_HOST", "0.0.0.0", Ports.LOOPBACK);
        environment.put("QUARKUS_HTTP_PORT", Integer.toString(port));
        List<String> command = new ArrayList<>(service.command());
        Path application = Program.ROOT.resolve(service.name() + "/target/quarkus-app");
        command.replaceAll(word -> word.equals("java") ? Program.JAVA : word.replace("/app/", application + "/"));
        // What the JVM would learn from the container's limit.
        command.add(1, "-XX:MaxRAM=" + service.memory());
        // The long form measures the services.
        if (!Boolean.getBoolean("loomap.full")) {
            command.addAll(1, Program.QUICK_START);
        }
        return add(service.name(), port, command, environment);
    }

    Program add(String program, int port, List<String> command, Map<String, String> environment) throws IOException {
        programs.add(new Program(name + "-" + program, port, command, environment));
        return programs.get(programs.size() - 1);
    }

    /** The broker, which started first, goes last. */
    void stop() throws Exception {
        programs.stream().skip(1).toList().parallelStream().forEach(Program::stop);
        programs.stream().filter(Program::isAlive).forEach(Program::kill);
        stopPostgres();
    }

    private Map<String, String> environment(Container container) {
        Map<String, String> environment = new TreeMap<>(container.environment());
        environment.replaceAll((variable, value) -> value.startsWith("/")
                ? Arrays.stream(value.split(",", -1))
                        .map(path -> container.file(path).toString())
                        .collect(Collectors.joining(","))
                : ADDRESS.matcher(value).replaceAll(address -> {
                    boolean own = Character.isDigit(address.group(1).charAt(0));
                    return Ports.LOOPBACK + ":"
                            + port((own ? container.name() : address.group(1)) + ":" + address.group(2));
                }));
        return environment;
    }
}
