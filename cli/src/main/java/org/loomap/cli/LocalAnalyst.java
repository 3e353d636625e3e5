package org.loomap.cli;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.loomap.cli.job.Analyst;
import org.loomap.cli.job.Job;
import org.loomap.engine.Loo;
import org.loomap.engine.Progress;
import org.loomap.engine.input.Model;
import org.loomap.engine.input.Settings;
import org.loomap.engine.result.AnalysisResult;
import org.loomap.formats.Option;
import org.loomap.formats.Text;
import org.loomap.formats.output.AreaPrediction;
import org.loomap.formats.output.ComparisonDocument;
import org.loomap.formats.output.ResultDocument;
import org.loomap.formats.report.Figures;
import org.loomap.formats.study.StudyInput;

/** Analyses in this process, one period after another and each with the same seed. */
record LocalAnalyst(int threads) implements Analyst {
    @Override
    public List<ResultDocument> analyze(Job job, List<StudyInput> periods, Set<Integer> predictive, Progress progress) {
        List<ResultDocument> documents = new ArrayList<>();
        for (StudyInput period : periods) {
            label(progress, "", documents.size(), periods.size());
            Timer timer = new Timer(progress);
            AnalysisResult result = Loo.analyze(period.dataset(), period.settings(job.options()), threads, timer);
            ResultDocument document = ResultDocument.of(period.areas(), result, timer.seconds())
                    .withFigures(() -> Figures.of(period.dataset(), result));
            documents.add(document.withPredictive(AreaPrediction.of(
                    period.dataset(), period.areas(), result.areas(), row -> predictive.contains(row.area()))));
        }
        return documents;
    }

    @Override
    public List<ComparisonDocument> compare(Job job, List<StudyInput> periods, List<Model> models, Progress progress) {
        List<ComparisonDocument> documents = new ArrayList<>();
        for (StudyInput period : periods) {
            List<AnalysisResult> results = new ArrayList<>();
            for (Model model : models) {
                label(progress, Text.label(model), documents.size(), periods.size());
                Settings settings = period.settings(job.options().with(Option.MODEL, Text.label(model)));
                results.add(Loo.analyze(period.dataset(), settings, threads, progress));
            }
            documents.add(ComparisonDocument.of(period.areas(), Loo.compare(results)));
        }
        return documents;
    }

    private static void label(Progress progress, String model, int done, int periods) {
        if (progress instanceof ProgressBar bar) {
            bar.label(periods == 1 ? model : ("period " + (done + 1) + " of " + periods + " " + model).strip());
        }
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
