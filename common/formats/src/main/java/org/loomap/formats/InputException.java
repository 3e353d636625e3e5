package org.loomap.formats;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Input that cannot be analysed, with every problem that was found. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient List<Problem> problems;
    private final transient Map<String, Object> understood;

    public InputException(List<Problem> problems) {
        this(problems, Map.of());
    }

    public InputException(List<Problem> problems, Map<String, Object> understood) {
        super(problems.stream().map(Problem::message).collect(Collectors.joining("\n")));
        this.problems = List.copyOf(problems);
        this.understood = understood;
    }

    /** A problem in a file; row 0 stands for the file as a whole. */
    public static InputException of(String file, int row, String cause, String remedy) {
        return new InputException(List.of(new Problem(file, row == 0 ? null : row, null, cause, remedy)));
    }

    /** A problem with the options. */
    public static InputException usage(String cause, String remedy) {
        return new InputException(List.of(new Problem(null, null, null, cause, remedy)));
    }

    public List<Problem> problems() {
        return problems;
    }

    /** What had been made out of the files before they were refused. */
    public Map<String, Object> understood() {
        return understood;
    }
}
