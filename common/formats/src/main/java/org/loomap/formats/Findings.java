package org.loomap.formats;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.result.Warning;

/** Collects what readers understood, doubt and refuse, so that a user hears of every problem at once. */
public final class Findings {
    /** The code of a warning that was kept only as text. */
    public static final String UNCODED = "other";

    private static final int MOST_OF_A_KIND = 20;

    private final Set<Problem> problems = new LinkedHashSet<>();
    private final Map<Problem, Integer> countOfKind = new HashMap<>();
    private final Map<Problem, Integer> untold = new LinkedHashMap<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private final Set<Warning> warnings = new LinkedHashSet<>();
    private final Map<String, Object> understood = new LinkedHashMap<>();

    /** Problems with the same file, column and remedy are one kind, of which the first 20 are listed. Row 0 is no row. */
    public void problem(@Nullable String file, int row, @Nullable String column, String cause, String remedy) {
        Problem problem = new Problem(file, row == 0 ? null : row, column, cause, remedy);
        Problem kind = new Problem(file, null, column, "", remedy);
        if (problems.contains(problem)) {
            return;
        }
        if (countOfKind.merge(kind, 1, Integer::sum) <= MOST_OF_A_KIND) {
            problems.add(problem);
        } else {
            untold.merge(kind, 1, Integer::sum);
        }
    }

    /** Says how something was understood. */
    public void note(String sentence) {
        notes.add(Text.printable(sentence));
    }

    /** Records a fact for a preview of the files, as a {@link Json} value. It survives a refusal. */
    public void understand(String key, Object value) {
        understood.put(key, value);
    }

    public Map<String, Object> understood() {
        return new LinkedHashMap<>(understood);
    }

    /** Says what may be a mistake. */
    public void warn(Warning warning) {
        warnings.add(new Warning(
                warning.code(),
                warning.parts().stream().map(Findings::printable).toList()));
    }

    /** A warning that names no option. */
    public void warn(String code, String sentence) {
        warn(Warning.of(code, sentence));
    }

    /** A warning that was kept only as text. */
    public void warn(String sentence) {
        warn(UNCODED, sentence);
    }

    /** Runs a step that may refuse, and keeps its problems so that independent steps can still run. */
    public <T> @Nullable T attempt(Supplier<T> step) {
        try {
            return step.get();
        } catch (InputException e) {
            problems.addAll(e.problems());
            return null;
        }
    }

    public boolean hasProblems() {
        return !problems.isEmpty();
    }

    public InputException refusal() {
        List<Problem> all = new ArrayList<>(problems);
        untold.forEach((kind, count) -> all.add(
                new Problem(kind.file(), null, kind.column(), "and " + count + " more of that kind", kind.remedy())));
        return new InputException(all, understood());
    }

    public void refuseIfProblems() {
        if (hasProblems()) {
            throw refusal();
        }
    }

    public List<String> notes() {
        return List.copyOf(notes);
    }

    /** Worded for the command line. */
    public List<String> warnings() {
        return warnings.stream().map(Warning::text).toList();
    }

    public List<Warning> codedWarnings() {
        return List.copyOf(warnings);
    }

    private static Warning.Part printable(Warning.Part part) {
        if (part instanceof Warning.Mention mention) {
            return mention.value() == null
                    ? mention
                    : new Warning.Mention(mention.key(), Text.printable(mention.value()));
        }
        return new Warning.Words(Text.printable(((Warning.Words) part).text()));
    }
}
