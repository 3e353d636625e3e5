package org.loomap.cli.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.util.List;
import org.loomap.cli.job.Detector;
import org.loomap.cli.job.Job;
import org.loomap.engine.DetectProgress;
import org.loomap.engine.Progress;
import org.loomap.formats.InputFile;
import org.loomap.formats.InputFiles;
import org.loomap.formats.Json;
import org.loomap.formats.Option;
import org.loomap.formats.Surface;
import org.loomap.formats.Task;
import org.loomap.formats.WarningValues;
import org.loomap.formats.reshape.Condition;
import org.loomap.formats.series.SeriesInput;
import org.loomap.formats.series.SeriesTable;

/** Tests series on a server, through its public API alone. The study stays there, and is watched. */
public final class RemoteDetector implements Detector {
    private final Connection connection;

    public RemoteDetector(URI server) {
        connection = new Connection(server);
    }

    @Override
    public Answer detect(Job job, SeriesTable table, SeriesInput input, DetectProgress progress)
            throws IOException, InterruptedException {
        Progress relayed = new Progress() {
            @Override
            public void advanced(Stage stage, long done, long total) {
                progress.advanced(done, total);
            }

            @Override
            public void spent(Stage stage, double seconds) {}
        };
        InputFiles files = job.files();
        InputFile counts = table.countsOfLineList();
        if (counts != null && (table.cases() != null || table.map().sites().personal())) {
            // Ids and single cases' points stay here.
            files = new InputFiles(
                    counts,
                    files.neighbours(),
                    files.boundaries(),
                    files.referenceRates(),
                    files.populationFile(),
                    table.map().sites().personal() ? null : files.locations());
        }
        try (RemoteStudy study = RemoteStudy.upload(
                connection,
                files,
                Task.DETECT.named(Condition.withoutCaseIds(job.options())),
                job.options().has(Option.FROM) ? 2 : 1)) {
            // The test of the last period, and then the replay if one was asked for.
            List<String> analyses = study.firstAnalyses();
            for (String analysis : analyses) {
                study.await(analysis, relayed);
            }
            return new Remote(connection, "/analyses/" + analyses.get(analyses.size() - 1));
        }
    }

    private record Remote(Connection connection, String path) implements Answer {
        @Override
        public String text() throws IOException, InterruptedException {
            return get("/signals?format=table");
        }

        @Override
        public String csv() throws IOException, InterruptedException {
            return get("/signals?format=csv");
        }

        @Override
        public String json() throws IOException, InterruptedException {
            return get("/signals?flags=true");
        }

        @Override
        public String report(String title) throws IOException, InterruptedException {
            return get("/report");
        }

        @Override
        public List<String> warnings() throws IOException, InterruptedException {
            return WarningValues.in(Json.parseObject("the server's answer", json()))
                    .sentences(Surface.COMMAND_LINE);
        }

        private String get(String route) throws IOException, InterruptedException {
            return new String(connection.get(path + route), UTF_8);
        }
    }
}
