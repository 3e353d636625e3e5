package org.loomap.messages.stored;

import java.util.List;
import org.loomap.engine.result.AnalysisResult;

/** The stored form of {@link AnalysisResult}. */
public record StoredResult(List<StoredArea> areas, StoredSummary summary) {
    public static StoredResult of(AnalysisResult value) {
        return new StoredResult(value.areas().stream().map(StoredArea::of).toList(), StoredSummary.of(value.summary()));
    }

    public AnalysisResult restore() {
        return new AnalysisResult(areas.stream().map(StoredArea::restore).toList(), summary.restore());
    }
}
