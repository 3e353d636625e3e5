package org.loomap.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Option;
import org.loomap.formats.Text;
import org.loomap.formats.ValueKind;
import org.loomap.formats.advice.Proposals;

/** Prints the readings that were found to work, each as a whole command with what it would read. */
final class Suggestion {
    private Suggestion() {}

    /** Only a reading that is advised begins with "try:", so that following those lines answers no question blindly. */
    static void print(Proposals proposals, List<String> arguments, PrintWriter err) {
        proposals.questions().forEach(question -> err.println("question: " + Text.printable(question)));
        String lead = proposals.isClear() ? "try: " : proposals.all().size() > 1 ? "either: " : "perhaps: ";
        for (Proposals.Proposal proposal : proposals.all()) {
            err.println(lead + Text.printable(command(arguments, proposal.options())));
            err.println("  reads " + proposal.reads().text());
            lead = "or: ";
        }
        proposals.untried().forEach(choice -> err.println("untried: " + Text.printable(choice)));
    }

    /** The arguments as they were given, without a value that is replaced, and with the options added. */
    private static String command(List<String> arguments, AnalysisOptions added) {
        List<String> words = new ArrayList<>(arguments);
        for (Option option : Option.values()) {
            if (added.has(option) && option.kind() != ValueKind.LIST && option.kind() != ValueKind.SWITCH) {
                words.removeIf(word -> word.startsWith(option.flag() + "="));
                for (int at = words.indexOf(option.flag()); at >= 0; at = words.indexOf(option.flag())) {
                    words.subList(at, Math.min(words.size(), at + 2)).clear();
                }
            }
        }
        return ("loomap " + words.stream().map(Text::shellWord).collect(Collectors.joining(" ")) + " " + added.typed())
                .strip();
    }
}
