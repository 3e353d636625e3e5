package org.loomap.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.awaitility.core.ConditionFactory;

/** A packaged server as a process of its own, on a free port. Its output is in target/logs. */
public final class Program {
    public static final Path ROOT = Path.of(System.getProperty("loomap.root"));
    public static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();
    public static final String CLI = ROOT.resolve("cli/target/loomap-cli.jar").toString();

    /**
     * On small jobs the optimising compiler costs more than it saves. {@code ArchiveIT} has the classes verified. On a busy
     * machine, a pause of 2 s is no fault.
     */
    public static final List<String> QUICK_START = List.of(
            "-XX:TieredStopAtLevel=1",
            "-XX:CompileThresholdScaling=5",
            "-XX:MetaspaceSize=256m",
            "-XX:+UnlockDiagnosticVMOptions",
            "-XX:-BytecodeVerificationRemote",
            "-Dquarkus.vertx.max-event-loop-execute-time=30s");

    /** Presents no token. */
    public final Api api;

    private final ProcessBuilder builder;
    private final Path log;
    private volatile Process process;

    /** Any command that, once ready, answers /q/health/ready on this port. */
    public Program(String name, int port, List<String> command, Map<String, String> environment) throws IOException {
        api = new Api("http://127.0.0.1:" + port);
        // Suites run side by side, and may use one name.
        log = Files.createDirectories(ROOT.resolve("integration-tests/target/logs"))
                .resolve(name + "." + ProcessHandle.current().pid() + ".log");
        Files.writeString(log, "");
        builder = new ProcessBuilder(new ArrayList<>(command))
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
        builder.environment().putAll(environment);
        Runtime.getRuntime().addShutdownHook(new Thread(this::stop));
    }

    /** {@code loomap serve}, not yet started. Most tests want {@link Serve}. */
    public static Program serve(String name, Map<String, String> environment, String... flags) throws IOException {
        int port = ReservedPorts.take();
        List<String> command = java("-cp", CLI + ":" + application("server"), "org.loomap.cli.Loomap");
        command.addAll(List.of("serve", "--port", Integer.toString(port)));
        command.addAll(List.of(flags));
        return new Program(name, port, command, environment);
    }

    /** The service of this Maven module, not yet started. */
    public static Program service(String module, int replica, Map<String, String> environment) throws IOException {
        int port = ReservedPorts.take();
        return new Program(
                module + "-" + replica,
                port,
                java("-Dquarkus.http.port=" + port, "-jar", application(module)),
                environment);
    }

    /** Generous: a slow machine must not fail a test. The first looks come soon, since most waits are short. */
    public static ConditionFactory eventually() {
        return await().atMost(Duration.ofMinutes(5))
                .pollDelay(Duration.ZERO)
                .pollInterval((look, previous) -> Duration.ofMillis(Math.min(50L * look, 250)));
    }

    /** Starts those that are not running, side by side, and waits until all are ready. */
    public static void start(List<Program> programs) throws IOException {
        for (Program program : programs) {
            program.launch();
        }
        programs.forEach(Program::awaitReady);
    }

    /** Stops them side by side. */
    public static void stop(List<Program> programs) {
        programs.stream().filter(Program::isAlive).forEach(program -> program.process.destroy());
        programs.forEach(Program::stop);
    }

    public void awaitReady() {
        eventually()
                .failFast("it exited; see " + log, () -> !isAlive())
                .ignoreExceptionsInstanceOf(UncheckedIOException.class)
                .until(() -> api.send("GET", "/q/health/ready", null).statusCode() == 200);
    }

    public void start() throws IOException {
        start(List.of(this));
    }

    /** Starts it unless it runs, and does not wait. */
    public void launch() throws IOException {
        if (!isAlive()) {
            process = builder.start();
        }
    }

    /** From the next start on it runs as the launcher would run it: optimised, with this heap. */
    public Program atFullSpeed(String heap) {
        builder.command().removeAll(QUICK_START);
        builder.command().replaceAll(word -> word.startsWith("-Xmx") ? "-Xmx" + heap : word);
        return this;
    }

    /** The environment of the next start, to be changed at will. */
    public Map<String, String> environment() {
        return builder.environment();
    }

    /** Runs it to its end, which must come by itself. */
    public int exitCode() throws IOException, InterruptedException {
        launch();
        assertThat(process.waitFor(3, TimeUnit.MINUTES)).isTrue();
        return process.exitValue();
    }

    public boolean isAlive() {
        return process != null && process.isAlive();
    }

    public ProcessHandle handle() {
        return process.toHandle();
    }

    public void stop() {
        if (process != null) {
            process.destroy();
            if (process.onExit().completeOnTimeout(null, 90, TimeUnit.SECONDS).join() == null) {
                kill();
                throw new AssertionError("it did not stop when asked; see " + log);
            }
        }
    }

    /** kill -9. */
    public void kill() {
        process.destroyForcibly().onExit().join();
    }

    /** Of all its starts. */
    public String output() throws IOException {
        return Files.readString(log);
    }

    /** The messages of a JSON log that carry this analysis's id. */
    public List<String> logOf(String analysis) throws IOException {
        return output().lines()
                .filter(line -> line.contains(analysis) && line.startsWith("{") && line.endsWith("}"))
                .map(Api::parse)
                .filter(entry -> entry.at("/mdc/analysis").asText().equals(analysis))
                .map(entry -> entry.get("message").asText())
                .toList();
    }

    /** The command for a JVM that is quick to start. */
    public static List<String> java(String... arguments) {
        List<String> command = new ArrayList<>(List.of(JAVA, "-Xmx768m", "-XX:+UseSerialGC"));
        command.addAll(QUICK_START);
        command.addAll(List.of(arguments));
        return command;
    }

    private static String application(String module) {
        return ROOT.resolve(module + "/target/quarkus-app/quarkus-run.jar").toString();
    }
}
