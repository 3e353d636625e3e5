package org.loomap.results.watch;

import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.map.StudyMap;
import org.loomap.formats.report.Figures;
import org.loomap.formats.report.SignalReport;
import org.loomap.results.analysis.Analysis;
import org.loomap.results.analysis.finding.Detections;
import org.loomap.results.study.Study;
import org.loomap.results.study.input.Inputs;
import org.loomap.results.study.lifecycle.Studies;

/** A detection's map and report. */
@Singleton
public final class Drawings {
    private final Studies studies;
    private final Inputs inputs;
    private final Detections detections;

    Drawings(Studies studies, Inputs inputs, Detections detections) {
        this.studies = studies;
        this.inputs = inputs;
        this.detections = detections;
    }

    public String report(Analysis analysis) {
        return SignalReport.html(
                study(analysis).name,
                Objects.requireNonNullElse(analysis.finishedAt(), Instant.now()),
                packedMap(analysis),
                detections.document(analysis),
                detections.bundle(analysis)::series);
    }

    public StudyMap map(Analysis analysis) {
        return inputs.map(study(analysis), inputs.mapNumber(analysis)).map();
    }

    Map<String, @Nullable Object> packedMap(Analysis analysis) {
        return Figures.map(map(analysis));
    }

    private Study study(Analysis analysis) {
        return studies.get(analysis.studyId.toString());
    }
}
