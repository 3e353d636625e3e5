package org.loomap.results.counts.reanalysis;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.loomap.formats.InputException;
import org.loomap.formats.Text;
import org.loomap.formats.study.Revision;
import org.loomap.results.analysis.Analysis;
import org.loomap.results.analysis.Shortfall;
import org.loomap.results.study.ResultWithdrawn;

/** A version whose counts are sound one by one, but allow no test. */
record Untestable(Revision counts, InputException refusal) {
    Shortfall shortfall() {
        int areas = counts.base().dataset().size();
        return Shortfall.of(
                IntStream.range(0, areas).mapToDouble(counts::observed).toArray(),
                IntStream.range(0, areas).mapToDouble(counts::exposure).toArray(),
                Revision.covariates(counts.base()).size());
    }

    String reason() {
        String causes = refusal.problems().stream()
                .limit(10)
                .map(problem -> problem.cause() + (problem.column() == null ? "" : " (" + problem.column() + ")"))
                .collect(Collectors.joining("; "));
        return "The counts are stored but cannot be analysed yet: " + Text.printable(causes)
                + ". The next event starts another analysis.";
    }

    ResultWithdrawn withdrawal(Analysis analysis) {
        List<String> ids = counts.base().dataset().ids();
        Map<String, Double> observed = new HashMap<>();
        for (int area = 0; area < ids.size(); area++) {
            if (!Double.isNaN(counts.observed(area))) {
                observed.put(ids.get(area), counts.observed(area));
            }
        }
        Shortfall shortfall = shortfall();
        String cause = shortfall.kind() == Shortfall.Kind.NO_CASES
                ? "the period now has no cases"
                : "the period's counts, with " + shortfall.reported() + " of " + shortfall.areas()
                        + " areas reported, can no longer be tested. That does not show that the area is in order";
        return new ResultWithdrawn(analysis.studyId, analysis.periodId, analysis.version, analysis.id, observed, cause);
    }
}
