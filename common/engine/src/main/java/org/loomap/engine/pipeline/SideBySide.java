package org.loomap.engine.pipeline;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.loomap.engine.Progress;
import org.loomap.engine.concurrent.Workers;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.Settings;
import org.loomap.engine.result.AnalysisResult;
import org.loomap.engine.step.Layout;

/** Several analyses on one set of threads, so that each fills the time in which another can use only a few. */
public final class SideBySide {
    /** Of one area: its running sums, and in each chain its state and two batches of its draws. */
    private static final int BYTES_OF_SUMS = 12_000;

    private static final int BYTES_OF_STATE = 400;
    private static final int BYTES_OF_A_DRAW = 2 * 2 * Float.BYTES;

    public record Analysis(Dataset data, Settings settings, Progress progress) {}

    private SideBySide() {}

    /** The results are in the order given. {@code finished} hears, from any thread, how many are done. */
    public static List<AnalysisResult> analyze(List<Analysis> analyses, int threads, IntConsumer finished) {
        double largest = analyses.stream().mapToDouble(SideBySide::bytes).max().orElse(1);
        double fitInMemory = (double) Runtime.getRuntime().maxMemory() / 3 / largest;
        int atOnce = (int) Math.max(1, Math.min(Math.min(threads, analyses.size()), fitInMemory));
        AtomicInteger done = new AtomicInteger();
        try (Workers workers = new Workers(threads);
                Workers leaders = new Workers(atOnce)) {
            return leaders.map(analyses, one -> {
                AnalysisResult result = new LocalRun(one.data, one.settings, workers, one.progress).analyze();
                finished.accept(done.incrementAndGet());
                return result;
            });
        }
    }

    private static double bytes(Analysis analysis) {
        Layout layout = Layout.of(analysis.data.size(), analysis.settings);
        double ofAChain = BYTES_OF_STATE + BYTES_OF_A_DRAW * layout.drawsIn(layout.batches() - 1);
        return layout.areas() * (BYTES_OF_SUMS + layout.chains() * ofAChain);
    }
}
