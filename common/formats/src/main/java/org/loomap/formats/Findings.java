package org.loomap.formats;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.result.Warning;

/** Collects what readers understood, doubt and refuse, so that a user hears of every problem at once. */
public final class Findings {

    /** The code of a warning that was kept only as text. */
    public static final String UNCODED = "other";

    /** Up to this many problems of a kind are listed one by one. */
    private static final int MOST_LISTED = 20;
    /** The same where the reader can say what they have in common. */
    private static final int MOST_LISTED_WITH_A_CAUSE = 3;

    private static final int ROWS_NAMED = 5;

    /** Problems with the same file, column and remedy. */
    private static final class Kind {
        final Set<Problem> listed = new LinkedHashSet<>();
        int count;
        String likelyCause = "";
    }

    private final Map<Problem, Kind> kinds = new LinkedHashMap<>();
    private final Set<Question> questions = new LinkedHashSet<>();
    private @Nullable InputException refusal;
    private final Set<String> notes = new LinkedHashSet<>();
    private final Set<Warning> warnings = new LinkedHashSet<>();
    private final Map<String, Object> understood = new LinkedHashMap<>();

    /** What a file was parsed to, and what that found; null where the files are read only once. */
    private final @Nullable Map<Object, Parsed> parsed;

    private record Parsed(Object value, Findings findings) {}

    public Findings() {
        this(null);
    }

    private Findings(@Nullable Map<Object, Parsed> parsed) {
        this.parsed = parsed;
    }

    /** For files that may be read {@link #again}. */
    public static Findings remembering() {
        return new Findings(new HashMap<>());
    }

    /** Empty findings for another reading of the same files, which need not be parsed anew. */
    public Findings again() {
        return new Findings(parsed);
    }

    /** The result of parsing a file, with all that this finds. The key holds whatever it depends on. */
    public <T> T once(Class<T> type, List<?> key, Function<Findings, T> parser) {
        if (parsed == null) {
            return parser.apply(this);
        }
        Parsed known = parsed.get(List.of(type, key));
        Findings own = known == null ? new Findings() : known.findings;
        try {
            known = known == null ? new Parsed(parser.apply(own), own) : known;
            parsed.put(List.of(type, key), known);
            return type.cast(known.value);
        } finally {
            own.kinds.forEach(kinds::putIfAbsent);
            questions.addAll(own.questions);
            notes.addAll(own.notes);
            warnings.addAll(own.warnings);
        }
    }

    /** Row 0 is no row. */
    public void problem(@Nullable String file, int row, @Nullable String column, String cause, String remedy) {
        problem(new Problem(file, row == 0 ? null : row, column, cause, remedy), "");
    }

    /** Many problems with the same file, column and remedy become one, which names their likely cause unless that is "". */
    public void problem(Problem problem, String likelyCause) {
        Kind kind = kinds.computeIfAbsent(
                new Problem(problem.file(), null, problem.column(), "", problem.remedy()), key -> new Kind());
        if (!kind.listed.contains(problem)) {
            if (kind.count++ < MOST_LISTED) {
                kind.listed.add(problem);
            }
            kind.likelyCause = likelyCause.isEmpty() ? kind.likelyCause : likelyCause;
        }
    }

    /** Records an option that would settle a problem or a doubt, so that a reading with it can be tried. */
    public void suggest(Option option, Object value) {
        AnalysisOptions answer = AnalysisOptions.NONE.with(option, value);
        ask(new Question(answer.typed(), List.of(answer), true));
    }

    /** The same where the user must choose among the values. */
    public void ask(String question, Option option, List<String> values) {
        if (!values.isEmpty()) {
            ask(new Question(
                    question,
                    values.stream()
                            .map(value -> AnalysisOptions.NONE.with(option, value))
                            .toList(),
                    false));
        }
    }

    public void ask(Question question) {
        questions.add(question);
    }

    public List<Question> questions() {
        return List.copyOf(questions);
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

    /** Runs a step that may refuse, and keeps its problems so that independent steps can still run. */
    public <T> @Nullable T attempt(Supplier<T> step) {
        try {
            return step.get();
        } catch (InputException e) {
            if (!e.equals(refusal)) {
                e.problems().forEach(problem -> problem(problem, ""));
            }
            return null;
        }
    }

    public boolean hasProblems() {
        return !kinds.isEmpty();
    }

    public InputException refusal() {
        List<Problem> all = new ArrayList<>();
        for (Kind kind : kinds.values()) {
            all.addAll(
                    kind.count > (kind.likelyCause.isEmpty() ? MOST_LISTED : MOST_LISTED_WITH_A_CAUSE)
                            ? List.of(collapsed(kind))
                            : kind.listed);
        }
        refusal = new InputException(all, understood());
        return refusal;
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

    private static Problem collapsed(Kind kind) {
        Problem first = kind.listed.iterator().next();
        List<String> rows = kind.listed.stream()
                .map(Problem::row)
                .filter(row -> row != null && !row.equals(first.row()))
                .distinct()
                .map(String::valueOf)
                .limit(ROWS_NAMED)
                .toList();
        String cause = first.cause() + ", and " + (kind.count - 1) + " more of that kind"
                + (rows.isEmpty()
                        ? ""
                        : " (row " + String.join(", ", rows) + (kind.count - 1 > rows.size() ? ", ...)" : ")"))
                + (kind.likelyCause.isEmpty() ? "" : ". Most likely " + kind.likelyCause);
        return new Problem(first.file(), first.row(), first.column(), cause, first.remedy());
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
