package org.loomap.results.analysis.advance;

import java.util.List;
import java.util.function.Consumer;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.step.Convergence;
import org.loomap.engine.step.Estimates;
import org.loomap.engine.step.Partial;
import org.loomap.engine.step.Refit;
import org.loomap.engine.step.Trace;
import org.loomap.results.analysis.Analysis;
import org.loomap.results.analysis.finding.Results;
import org.loomap.results.analysis.intake.Pieces;
import org.loomap.results.analysis.intake.RefitQueue;

/** An analysis's evidence as the database has it. Needs a transaction. */
record StoredEvidence(Analysis analysis, Results results, Pieces pieces, RefitQueue refitQueue)
        implements Step.Evidence {
    @Override
    public Dataset dataset() {
        return results.dataset(analysis);
    }

    @Override
    public List<Trace> traces() {
        return pieces.traces(analysis);
    }

    @Override
    public void eachPartial(Consumer<Partial> consumer) {
        pieces.eachPartial(analysis, consumer);
    }

    @Override
    public Convergence convergence() {
        return results.convergence(analysis);
    }

    @Override
    public Estimates estimates() {
        return results.estimates(analysis);
    }

    @Override
    public List<Refit> refits() {
        return refitQueue.refits(analysis);
    }
}
