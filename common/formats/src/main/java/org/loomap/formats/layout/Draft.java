package org.loomap.formats.layout;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.loomap.engine.result.Warning;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Option;
import org.loomap.formats.Text;

/** A reading in the making: the options that it adds, each with its reason, and the questions that it met. */
public final class Draft {
    /** What it means if a table is read without a step. */
    enum Need {
        /** It is refused, or read just as well. */
        PLAIN,
        /** It may be misread. */
        DOUBT,
        /** It is misread. */
        FAULT
    }

    record Step(Option option, Object value, String reason, Need need) {}

    /** A question, of whose answers the first is the likeliest. It is clear if the files speak for that one. */
    public record Fork(String question, List<String> answers, boolean clear) {}

    /** The code of a warning that the files were certainly misread. */
    public static final String MISREAD = "layout_misread";

    public static final String DOUBTED = "layout_doubted";

    private static final Set<Option> RESHAPING =
            EnumSet.of(Option.WIDE, Option.LINE_LIST, Option.PERIOD, Option.STRATA, Option.BY);

    public final AnalysisOptions given;
    private final Map<String, Integer> answers;
    private final List<Step> steps = new ArrayList<>();
    private final List<Fork> forks = new ArrayList<>();
    private boolean spansTime;

    /** A question without an answer here gets its first. */
    public Draft(AnalysisOptions given, Map<String, Integer> answers) {
        this.given = given;
        this.answers = answers;
    }

    public <T> T choose(String question, List<T> ways, boolean clear) {
        if (ways.size() > 1 || !clear) {
            forks.add(new Fork(question, ways.stream().map(Draft::said).toList(), clear));
        }
        return ways.get(Math.min(ways.size() - 1, answers.getOrDefault(question, 0)));
    }

    public List<Fork> forks() {
        return List.copyOf(forks);
    }

    /** The options to add to the given ones. */
    public AnalysisOptions added() {
        AnalysisOptions added = AnalysisOptions.NONE;
        for (Step step : steps) {
            added = added.plus(AnalysisOptions.NONE.with(step.option, step.value));
        }
        return added;
    }

    /** What the steps rest on, as one clause; "" if there is nothing to tell. */
    public String reasons() {
        return steps.stream().map(Step::reason).filter(text -> !text.isEmpty()).collect(Collectors.joining("; "));
    }

    /** Whether the table has enough periods to be watched, however they are read. */
    public boolean spansTime() {
        return spansTime;
    }

    /** For a table that was read without these steps. */
    public List<Warning> warnings() {
        return steps.stream()
                .filter(step -> step.need != Need.PLAIN)
                .map(step -> Warning.of(
                                step.need == Need.FAULT ? MISREAD : DOUBTED,
                                "It seems that " + step.reason + ", which this reading ignores. If so, give ")
                        .option(step.option.key(), Text.shellWord(step.value.toString()))
                        .then("."))
                .toList();
    }

    private static String said(Object answer) {
        if (answer instanceof Optional<?> column) {
            return column.map(Draft::said).orElse("no column");
        }
        if (answer instanceof List<?> columns) {
            return columns.stream().map(Draft::said).collect(Collectors.joining(" with "));
        }
        if (answer instanceof AnalysisOptions options) {
            return options.typed().isEmpty() ? "no option" : options.typed();
        }
        if (answer instanceof Boolean yes) {
            return yes ? "yes" : "no";
        }
        return answer instanceof Option option ? option.flag() : answer.equals("") ? "none" : answer.toString();
    }

    AnalysisOptions options() {
        return given.plus(added());
    }

    void add(Option option, Object value, String reason, Need need) {
        steps.add(new Step(option, value, reason, need));
    }

    void add(Option option, Object value, String reason) {
        add(option, value, reason, Need.PLAIN);
    }

    void noteTime() {
        spansTime = true;
    }

    /** Takes back the steps that only spell out what the reader found by itself, unless others could change that. */
    void dropSpeltOut(Map<String, ?> roles) {
        if (steps.stream().noneMatch(step -> RESHAPING.contains(step.option))) {
            steps.removeIf(step -> step.value.equals(roles.get(step.option.key())));
        }
    }
}
