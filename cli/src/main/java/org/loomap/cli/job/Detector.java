package org.loomap.cli.job;

import java.io.IOException;
import java.util.List;
import org.loomap.engine.DetectProgress;
import org.loomap.formats.series.SeriesInput;
import org.loomap.formats.series.SeriesTable;

/** Tests series, here or on a server, with the same answer. */
public interface Detector {
    /** The table and the input are the job's files, read as its options say. */
    Answer detect(Job job, SeriesTable table, SeriesInput input, DetectProgress progress)
            throws IOException, InterruptedException;

    /** Each form is made, or fetched, when it is asked for. */
    interface Answer {
        String text() throws IOException, InterruptedException;

        String csv() throws IOException, InterruptedException;

        String json() throws IOException, InterruptedException;

        String report(String title) throws IOException, InterruptedException;

        List<String> warnings() throws IOException, InterruptedException;
    }
}
