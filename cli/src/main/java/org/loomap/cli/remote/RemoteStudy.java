package org.loomap.cli.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpRequest.BodyPublishers;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.Progress;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.InputFile;
import org.loomap.formats.InputFiles;
import org.loomap.formats.Text;
import org.loomap.formats.output.JsonRecords;

/** A study on a server, for as long as a command waits for it. What it leaves unfinished, as on Ctrl-C, is cancelled. */
final class RemoteStudy implements AutoCloseable {
    /** How long the server may be away, as for a restart, before the command gives up. */
    private static final Duration LONGEST_OUTAGE = Duration.ofMinutes(2);

    private final Connection connection;
    private final String id;
    private final List<String> firstAnalyses;
    private final Set<String> unfinished = ConcurrentHashMap.newKeySet();
    private final Thread onExit = new Thread(this::cancelUnfinished);

    private record Created(UUID id, List<UUID> analysisIds) {}

    private record Started(UUID analysisId) {}

    private RemoteStudy(Connection connection, String id, List<String> firstAnalyses) {
        this.connection = connection;
        this.id = id;
        this.firstAnalyses = firstAnalyses;
        unfinished.addAll(firstAnalyses);
        Runtime.getRuntime().addShutdownHook(onExit);
    }

    static RemoteStudy upload(Connection connection, InputFiles files, AnalysisOptions options, int periods)
            throws IOException, InterruptedException {
        Multipart form = new Multipart()
                .with("table", files.table())
                .with("neighbours", files.neighbours())
                .with("boundaries", files.boundaries())
                .with("locations", files.locations())
                .with("reference_rates", files.referenceRates())
                .with("population_file", files.populationFile())
                .with("options", new InputFile("options.json", options.toJson().getBytes(UTF_8)));
        Created created = connection.read(Created.class, connection.post("/studies", form.contentType(), form.body()));
        List<String> analyses = created.analysisIds.stream().map(UUID::toString).toList();
        if (analyses.size() != periods) {
            throw new IOException("the server started " + analyses.size() + " analyses for " + periods + " periods");
        }
        return new RemoteStudy(connection, created.id.toString(), analyses);
    }

    /** One for each period, in order. */
    List<String> firstAnalyses() {
        return firstAnalyses;
    }

    String analyseAgain(@Nullable String period, AnalysisOptions options) throws IOException, InterruptedException {
        String path =
                "/studies/" + id + "/analyses" + (period == null ? "" : "?period=" + URLEncoder.encode(period, UTF_8));
        Object answer = connection.post(path, "application/json", BodyPublishers.ofString(options.toJson()));
        String analysis = connection.read(Started.class, answer).analysisId.toString();
        unfinished.add(analysis);
        return analysis;
    }

    /** Waits until the analysis is done, and returns the server's view of it. */
    AnalysisState await(String analysis, Progress progress) throws IOException, InterruptedException {
        String path = "/analyses/" + analysis;
        Instant lastHeard = Instant.now();
        while (true) {
            connection.listen(
                    path + "/events",
                    event -> JsonRecords.read(AnalysisState.class, event).show(progress));
            try {
                AnalysisState view = connection.get(path, AnalysisState.class);
                lastHeard = Instant.now();
                if (view.isOver()) {
                    unfinished.remove(analysis);
                    if (view.status() == AnalysisState.Status.DONE) {
                        return view;
                    }
                    throw new IOException("analysis " + analysis
                            + (view.status() == AnalysisState.Status.FAILED
                                    ? " failed. " + view.reason()
                                    : " was " + Text.label(view.status())));
                }
            } catch (Connection.UnreachableException e) {
                if (lastHeard.plus(LONGEST_OUTAGE).isBefore(Instant.now())) {
                    throw e;
                }
            }
            Thread.sleep(500);
        }
    }

    @Override
    public void close() {
        try {
            Runtime.getRuntime().removeShutdownHook(onExit);
        } catch (IllegalStateException exiting) {
            return;
        }
        cancelUnfinished();
    }

    private void cancelUnfinished() {
        Thread canceller = new Thread(() -> unfinished.forEach(this::cancel));
        canceller.setDaemon(true);
        canceller.start();
        try {
            canceller.join(3000);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void cancel(String analysis) {
        try {
            connection.post("/analyses/" + analysis + "/cancel", "application/json", BodyPublishers.noBody());
        } catch (IOException | InterruptedException tooLateOrUnreachable) {
            // The command is ending, and the analysis has ended or can be cancelled on its page.
        }
    }
}
