package org.loomap.formats.advice;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.result.Warning;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.InputException;
import org.loomap.formats.InputFiles;
import org.loomap.formats.Option;
import org.loomap.formats.Problem;
import org.loomap.formats.Question;
import org.loomap.formats.Subcommand;
import org.loomap.formats.Text;
import org.loomap.formats.ValueKind;
import org.loomap.formats.advice.Proposals.Proposal;
import org.loomap.formats.counts.CountsReader;
import org.loomap.formats.layout.Draft;
import org.loomap.formats.layout.Draft.Fork;

/** Runs the likeliest reading of a table's layout, with the remedies that the reader asks for, and then its rivals. */
final class Search {
    private static final int MOST_SHOWN = 5;
    private static final int MOST_REMEDIES = 5;
    private static final int MOST_RUNS = 16;
    /** Rivals are run until this many bytes of the table have been read in all. */
    private static final long MOST_BYTES = 20_000_000;

    /** The doubts are what the reading itself seems to ignore. */
    private record Outcome(
            @Nullable Yield reads, List<Question> questions, List<Problem> problems, List<String> doubts) {}

    private record Trial(
            AnalysisOptions added, String reasons, List<Fork> ofLayout, List<Fork> ofReader, Outcome outcome) {}

    private final InputFiles files;
    private final AnalysisOptions given;
    private final Subcommand command;
    private final Reading first;
    private final Map<AnalysisOptions, Outcome> outcomes = new HashMap<>();
    private final Trial likeliest;
    private boolean spansTime;

    Search(InputFiles files, AnalysisOptions given, Subcommand command, Reading first) {
        this.files = files;
        this.given = given;
        this.command = command;
        this.first = first;
        outcomes.put(given, outcome(first));
        likeliest = trial(Map.of());
    }

    boolean spansTime() {
        return spansTime;
    }

    Proposals proposals() {
        List<Trial> working = new ArrayList<>();
        List<String> open = new ArrayList<>(likeliest.outcome.doubts);
        List<String> untried = new ArrayList<>();
        Yield reads = likeliest.outcome.reads;
        if (reads != null) {
            working.add(likeliest);
        }
        long runs =
                Math.min(MOST_RUNS, 1 + MOST_BYTES / Math.max(1, files.table().bytes().length));
        List<Fork> forks = Stream.concat(likeliest.ofLayout.stream(), likeliest.ofReader.stream())
                .sorted(Comparator.comparing(Fork::clear))
                .toList();
        for (Fork fork : forks) {
            // A bad cell can be why a column is refused, so that settles nothing about the layout.
            boolean ofLayout = likeliest.ofLayout.contains(fork);
            boolean matters = fork.answers().size() == 1;
            List<String> passedOver = new ArrayList<>();
            for (int answer = 1; answer < fork.answers().size() && (reads != null || !fork.clear()); answer++) {
                Trial rival = outcomes.size() <= runs && working.size() < MOST_SHOWN
                        ? trial(Map.of(fork.question(), answer))
                        : null;
                if (rival == null) {
                    passedOver.add(fork.answers().get(answer));
                }
                Yield other = rival == null ? null : rival.outcome.reads;
                matters |= rival == null || (other == null ? ofLayout : !other.equals(reads));
                if (rival != null
                        && other != null
                        && working.stream().noneMatch(one -> other.equals(one.outcome.reads))) {
                    working.add(rival);
                }
            }
            if (matters && !fork.clear()) {
                open.add(fork.question());
            }
            if (!passedOver.isEmpty()) {
                untried.add(fork.question() + " Taken: " + fork.answers().get(0) + ". Not tried: "
                        + Text.some(passedOver) + ".");
            }
        }
        boolean nothingBetter = working.isEmpty()
                || (working.get(0).added.equals(AnalysisOptions.NONE) && open.isEmpty())
                || (open.isEmpty() && Objects.equals(reads, outcome(given).reads));
        return nothingBetter
                ? Proposals.NONE
                : new Proposals(
                        working.stream()
                                .map(one ->
                                        new Proposal(one.added, one.reasons, Objects.requireNonNull(one.outcome.reads)))
                                .toList(),
                        open,
                        untried);
    }

    /** Where no reading works: what stands in the way of the likeliest, if it settles what was refused at first. */
    List<Problem> obstacles() {
        List<Problem> before = outcome(given).problems;
        List<Problem> left = likeliest.outcome.problems;
        return likeliest.reasons.isEmpty() || left.isEmpty() || !Collections.disjoint(before, left)
                ? List.of()
                : Stream.concat(
                                Stream.of(new Problem(
                                        files.table().name(),
                                        null,
                                        null,
                                        "it seems that " + likeliest.reasons + ", but that reading is refused too",
                                        "Settle what follows, and give " + likeliest.added.typed())),
                                left.stream())
                        .toList();
    }

    private Trial trial(Map<String, Integer> answers) {
        Draft asked = new Draft(given, answers);
        AnalysisOptions remedies = AnalysisOptions.NONE;
        Draft layout = null;
        Set<String> met = new HashSet<>();
        for (int round = 0; ; round++) {
            // The table itself may be unreadable until a remedy, such as the choice of a sheet.
            layout = layout != null
                    ? layout
                    : CountsReader.layout(
                            files, new Draft(given.plus(remedies), answers), command, first.roles(), first.findings());
            spansTime |= layout != null && layout.spansTime();
            AnalysisOptions added = layout == null ? remedies : layout.added().plus(remedies);
            Outcome outcome = outcome(given.plus(added));
            AnalysisOptions more = remedies;
            List<Question> fresh = outcome.questions.stream()
                    .filter(question -> !met.contains(question.text()))
                    .toList();
            // What is certain may make the rest needless.
            boolean certain = fresh.stream()
                    .anyMatch(question -> question.clear() && question.answers().size() == 1);
            for (Question question : fresh) {
                if (!certain || (question.clear() && question.answers().size() == 1)) {
                    met.add(question.text());
                    more = more.plus(asked.choose(question.text(), question.answers(), question.clear()));
                }
            }
            if (more.equals(remedies) || round == MOST_REMEDIES) {
                return new Trial(
                        added,
                        layout == null ? "" : layout.reasons(),
                        layout == null ? List.of() : layout.forks(),
                        asked.forks(),
                        outcome);
            }
            remedies = more;
        }
    }

    private Outcome outcome(AnalysisOptions options) {
        return outcomes.computeIfAbsent(options, tried -> outcome(Reading.of(files, tried, command, first.findings())));
    }

    private static Outcome outcome(Reading reading) {
        InputException refusal = reading.refusal();
        List<Problem> problems = refusal == null ? List.of() : refusal.problems();
        Findings findings = reading.findings();
        // A remedy that names several values of one option leaves the choice to the user.
        for (Option option : Option.values()) {
            for (Problem problem : problems) {
                List<String> values = option.choices().stream()
                        .filter(value -> problem.remedy().contains(option.flag() + " " + value))
                        .toList();
                if (option.kind() == ValueKind.CHOICE && values.size() > 1) {
                    findings.ask("Is it " + option.flag() + " " + String.join(" or ", values) + "?", option, values);
                }
            }
        }
        return new Outcome(
                reading.yielded(),
                findings.questions(),
                problems,
                reading.warnings(Draft.DOUBTED).stream().map(Warning::text).toList());
    }
}
