package org.loomap.cli;

import java.io.PrintWriter;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.loomap.formats.Surface;
import org.loomap.formats.Text;
import org.loomap.formats.WarningValues;
import org.loomap.formats.output.InputDocument;
import org.loomap.formats.study.StudyInput;

/** Prints notes and warnings to stderr, each once. */
final class Remarks {
    private final PrintWriter err;
    private final Set<String> told = new HashSet<>();

    Remarks(PrintWriter err) {
        this.err = err;
    }

    void onInput(List<StudyInput> periods) {
        InputDocument input = new InputDocument(periods);
        notes(input.notes());
        warnings(input.warnings());
        if (ProgressBar.onTerminal()) {
            err.println();
        }
    }

    void notes(List<String> notes) {
        notes.stream().filter(told::add).forEach(note -> err.println("note: " + Text.printable(note)));
    }

    void warnings(WarningValues warnings) {
        warnings(warnings.sentences(Surface.COMMAND_LINE));
    }

    void warnings(List<String> warnings) {
        warnings.stream().filter(told::add).forEach(warning -> err.println("warning: " + Text.printable(warning)));
    }
}
