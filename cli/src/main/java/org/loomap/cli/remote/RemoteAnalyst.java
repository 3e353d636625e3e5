package org.loomap.cli.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.loomap.cli.job.Analyst;
import org.loomap.cli.job.Job;
import org.loomap.engine.Progress;
import org.loomap.engine.input.Model;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Option;
import org.loomap.formats.Text;
import org.loomap.formats.output.AreaPrediction;
import org.loomap.formats.output.AreaRow;
import org.loomap.formats.output.ComparisonDocument;
import org.loomap.formats.output.FitSummary;
import org.loomap.formats.output.ResultDocument;
import org.loomap.formats.study.StudyInput;

/** Analyses on a server, through its public API alone. The study stays there. */
public final class RemoteAnalyst implements Analyst {
    /** A longer list of areas might not fit in a URL. */
    private static final int LONGEST_QUERY = 2000;

    private final Connection connection;

    private record Predictions(List<AreaPrediction> predictive) {}

    public RemoteAnalyst(URI server) {
        connection = new Connection(server);
    }

    @Override
    public List<ResultDocument> analyze(Job job, List<StudyInput> periods, Set<Integer> predictive, Progress progress)
            throws IOException, InterruptedException {
        requireValid(periods, job.options());
        List<ResultDocument> documents = new ArrayList<>();
        try (RemoteStudy study = RemoteStudy.upload(connection, job.files(), job.options(), periods.size())) {
            for (String analysis : study.firstAnalyses()) {
                FitSummary summary =
                        Objects.requireNonNull(study.await(analysis, progress).summary());
                List<AreaRow> rows = ResultDocument.rowsIn(connection.getObject("/analyses/" + analysis + "/areas"));
                ResultDocument document = ResultDocument.of(summary, rows).withFigures(() -> figures(analysis));
                documents.add(
                        predictive.isEmpty()
                                ? document
                                : document.withPredictive(predictive(analysis, periods.get(0), predictive)));
            }
        }
        return documents;
    }

    @Override
    public List<ComparisonDocument> compare(Job job, List<StudyInput> periods, List<Model> models, Progress progress)
            throws IOException, InterruptedException {
        List<AnalysisOptions> options = models.stream()
                .map(model -> job.options().with(Option.MODEL, Text.label(model)))
                .toList();
        options.forEach(each -> requireValid(periods, each));
        List<ComparisonDocument> documents = new ArrayList<>();
        try (RemoteStudy study = RemoteStudy.upload(connection, job.files(), options.get(0), periods.size())) {
            for (int period = 0; period < periods.size(); period++) {
                List<String> analyses =
                        new ArrayList<>(List.of(study.firstAnalyses().get(period)));
                for (AnalysisOptions other : options.subList(1, options.size())) {
                    analyses.add(study.analyseAgain(periods.get(period).period(), other));
                }
                for (String analysis : analyses) {
                    study.await(analysis, progress);
                }
                documents.add(ComparisonDocument.read(
                        connection.getObject("/comparisons?analyses=" + String.join(",", analyses))));
            }
        }
        return documents;
    }

    /** Bad settings are refused here, before any data leaves this machine. */
    private static void requireValid(List<StudyInput> periods, AnalysisOptions options) {
        periods.forEach(period -> period.settings(options));
    }

    private Map<String, @Nullable Object> figures(String analysis) {
        try {
            return connection.getObject("/analyses/" + analysis + "/figures");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }

    private List<AreaPrediction> predictive(String analysis, StudyInput input, Set<Integer> areas)
            throws IOException, InterruptedException {
        Set<String> ids = areas.stream().map(input.dataset().ids()::get).collect(Collectors.toSet());
        String query = ids.stream()
                .map(id -> "area=" + URLEncoder.encode(id, UTF_8))
                .collect(Collectors.joining("&", "?", ""));
        String path = "/analyses/" + analysis + "/predictive" + (query.length() > LONGEST_QUERY ? "" : query);
        return connection.get(path, Predictions.class).predictive.stream()
                .filter(area -> ids.contains(area.id()))
                .toList();
    }
}
