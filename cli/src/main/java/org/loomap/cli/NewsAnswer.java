package org.loomap.cli;

import java.io.IOException;
import java.util.List;
import org.loomap.cli.job.Detector;
import org.loomap.formats.memory.News;

/** An answer with only the signals that are news. */
record NewsAnswer(Detector.Answer whole, News news) implements Detector.Answer {
    @Override
    public String text() {
        return news.text();
    }

    @Override
    public String csv() {
        return news.csv();
    }

    @Override
    public String json() {
        return news.json();
    }

    @Override
    public String report(String title) throws IOException, InterruptedException {
        return whole.report(title);
    }

    @Override
    public List<String> warnings() throws IOException, InterruptedException {
        return whole.warnings();
    }
}
