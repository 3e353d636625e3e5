package org.loomap.results.study;

import java.util.UUID;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.series.SeriesTable;
import org.loomap.results.analysis.Analysis;

/** What studies ask of the task {@code detect}. Every method needs a transaction that holds the study's lock. */
public interface Watching {
    /**
     * Tests a period now, or the periods from the option {@code from} up to it. Only a test of the present under the
     * study's own options can raise alerts. Refuses options that do not fit.
     */
    public UUID start(Study study, StudyPeriod period, AnalysisOptions options);

    /** Starts an analysis that has waited for events to pause. Refuses counts that form no series. */
    void launch(Study study, Analysis waiting);

    /** The period that is tested when counts come. */
    StudyPeriod present(Study study);

    /** All that it holds now, before any series are merged. */
    SeriesTable counts(Study study);

    /** The study has been given another task. */
    public void stop(Study study);
}
