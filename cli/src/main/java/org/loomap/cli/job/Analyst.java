package org.loomap.cli.job;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.loomap.engine.Progress;
import org.loomap.engine.input.Model;
import org.loomap.formats.output.ComparisonDocument;
import org.loomap.formats.output.ResultDocument;
import org.loomap.formats.study.StudyInput;

/** Runs an analysis, in this process or on a server. */
public interface Analyst {
    /**
     * Analyses every period. An {@code InputException} ends the command with exit code 2, an {@link IOException} with 1;
     * either way only its message is printed.
     *
     * @param periods the job as read and checked here
     * @param predictive the indices of the areas whose predictive distributions the document must hold
     * @return a document for each period, in the same order
     */
    List<ResultDocument> analyze(Job job, List<StudyInput> periods, Set<Integer> predictive, Progress progress)
            throws IOException, InterruptedException;

    /** A comparison of the models for each period, in order. */
    List<ComparisonDocument> compare(Job job, List<StudyInput> periods, List<Model> models, Progress progress)
            throws IOException, InterruptedException;
}
