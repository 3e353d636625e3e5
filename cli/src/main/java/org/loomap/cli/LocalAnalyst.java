package org.loomap.cli;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import org.loomap.cli.job.Analyst;
import org.loomap.cli.job.Job;
import org.loomap.engine.Loo;
import org.loomap.engine.Progress;
import org.loomap.engine.input.Model;
import org.loomap.engine.input.Settings;
import org.loomap.engine.pipeline.SideBySide;
import org.loomap.engine.pipeline.SideBySide.Analysis;
import org.loomap.engine.result.AnalysisResult;
import org.loomap.formats.Option;
import org.loomap.formats.Text;
import org.loomap.formats.output.AreaPrediction;
import org.loomap.formats.output.ComparisonDocument;
import org.loomap.formats.output.ResultDocument;
import org.loomap.formats.report.Figures;
import org.loomap.formats.study.StudyInput;

/** Analyses in this process. Periods and models run side by side, each with the same seed. */
record LocalAnalyst(int threads) implements Analyst {
    @Override
    public List<ResultDocument> analyze(Job job, List<StudyInput> periods, Set<Integer> predictive, Progress progress) {
        List<Timer> timers = periods.stream()
                .map(period -> new Timer(periods.size() == 1 ? progress : Progress.NONE))
                .toList();
        List<Analysis> analyses = new ArrayList<>();
        for (StudyInput period : periods) {
            analyses.add(new Analysis(period.dataset(), period.settings(job.options()), timers.get(analyses.size())));
        }
        List<AnalysisResult> results = run(analyses, progress);
        List<ResultDocument> documents = new ArrayList<>();
        for (StudyInput period : periods) {
            AnalysisResult result = results.get(documents.size());
            ResultDocument document = ResultDocument.of(
                            period.areas(), result, timers.get(documents.size()).seconds())
                    .withFigures(() -> Figures.of(period.dataset(), result));
            documents.add(document.withPredictive(AreaPrediction.of(
                    period.dataset(), period.areas(), result.areas(), row -> predictive.contains(row.area()))));
        }
        return documents;
    }

    @Override
    public List<ComparisonDocument> compare(Job job, List<StudyInput> periods, List<Model> models, Progress progress) {
        List<Analysis> analyses = new ArrayList<>();
        for (StudyInput period : periods) {
            for (Model model : models) {
                Settings settings = period.settings(job.options().with(Option.MODEL, Text.label(model)));
                analyses.add(new Analysis(period.dataset(), settings, Progress.NONE));
            }
        }
        List<AnalysisResult> results = run(analyses, progress);
        List<ComparisonDocument> documents = new ArrayList<>();
        for (StudyInput period : periods) {
            int first = documents.size() * models.size();
            documents.add(
                    ComparisonDocument.of(period.areas(), Loo.compare(results.subList(first, first + models.size()))));
        }
        return documents;
    }

    /** A single analysis shows its own stages. */
    private List<AnalysisResult> run(List<Analysis> analyses, Progress progress) {
        IntConsumer finished = analyses.size() > 1 && progress instanceof ProgressBar bar
                ? done -> bar.analysed(done, analyses.size())
                : done -> {};
        finished.accept(0);
        return SideBySide.analyze(analyses, threads, finished);
    }

    /** Adds up the time of each stage. */
    private static final class Timer implements Progress {
        private final Progress shown;
        private final Map<Stage, Double> spent = new EnumMap<>(Stage.class);

        Timer(Progress shown) {
            this.shown = shown;
        }

        @Override
        public void advanced(Stage stage, long done, long total) {
            shown.advanced(stage, done, total);
        }

        @Override
        public synchronized void spent(Stage stage, double seconds) {
            spent.merge(stage, seconds, Double::sum);
        }

        synchronized Map<String, Double> seconds() {
            Map<String, Double> byName = new LinkedHashMap<>();
            for (Stage stage : Stage.values()) {
                byName.put(Text.label(stage), spent.getOrDefault(stage, 0.0));
            }
            return byName;
        }
    }
}
