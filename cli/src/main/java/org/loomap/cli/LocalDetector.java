package org.loomap.cli;

import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.loomap.cli.job.Detector;
import org.loomap.cli.job.Job;
import org.loomap.engine.Detect;
import org.loomap.engine.DetectProgress;
import org.loomap.engine.input.Series;
import org.loomap.engine.result.Warning;
import org.loomap.formats.Surface;
import org.loomap.formats.map.StudyMap;
import org.loomap.formats.report.Figures;
import org.loomap.formats.report.SignalReport;
import org.loomap.formats.series.SeriesInput;
import org.loomap.formats.series.SeriesTable;
import org.loomap.formats.signal.SignalDocument;

/** Tests series in this process. */
record LocalDetector(int threads) implements Detector {
    @Override
    public Local detect(Job job, SeriesTable table, SeriesInput input, DetectProgress progress) {
        return new Local(
                table.map(),
                input.series(),
                new SignalDocument(
                        input.outline(),
                        Detect.detect(
                                input.series(),
                                IntStream.range(0, input.series().size())
                                        .mapToObj(input.outline()::settings)
                                        .toList(),
                                input.firstTested(),
                                threads,
                                progress)));
    }

    record Local(StudyMap map, List<Series> series, SignalDocument document) implements Answer {
        @Override
        public String text() {
            return document.text();
        }

        @Override
        public String csv() {
            return document.csv();
        }

        @Override
        public String json() {
            return document.json(Surface.COMMAND_LINE);
        }

        @Override
        public String report(String title) {
            return SignalReport.html(title, Instant.now(), Figures.map(map), document, series::get);
        }

        @Override
        public List<String> warnings() {
            return document.warnings().stream().map(Warning::text).toList();
        }
    }
}
