package org.loomap.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.loomap.cli.counts.CountsCommand;
import org.loomap.cli.fetch.FetchCommand;
import org.loomap.cli.serve.ServeCommand;
import org.loomap.formats.InputException;
import org.loomap.formats.Text;
import org.loomap.formats.advice.Proposals;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point. Results go to stdout and all else to stderr; the exit code is 0, 2 for bad input or usage, or 1, unless more is asked for. */
public final class Loomap {
    private static final int FAILED = 1;
    private static final int BAD_INPUT = 2;

    private static final List<String> COMMANDS = List.of(
            "detect", "nowcast", "analyze", "check", "neighbours", "compare", "serve", "counts", "fetch", "completion");
    private static final Map<String, String> OTHER_SPELLINGS = Map.of("analyse", "analyze", "neighbors", "neighbours");

    private Loomap() {}

    public static void main(String[] args) {
        setUp();
        System.exit(run(writer(FileDescriptor.out), writer(FileDescriptor.err), args));
    }

    /** Spares picocli a search for classes that no flag here needs. */
    static void setUp() {
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        System.setProperty("picocli.disable.closures", "true");
    }

    /** Runs a command and returns its exit code. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        try {
            int code = commands(args.length == 0 ? "" : args[0])
                    .setOut(out)
                    .setErr(err)
                    .setExpandAtFiles(false)
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .setOverwrittenOptionsAllowed(true)
                    .setUsageHelpWidth(110)
                    .setUsageHelpLongOptionsMaxWidth(38)
                    .setParameterExceptionHandler((e, given) -> misuse(e))
                    .setExecutionExceptionHandler((e, command, parsed) -> failure(e, parsed.originalArgs(), err))
                    .execute(args);
            if (out.checkError()) {
                err.println("error: the output could not be written in full");
                return FAILED;
            }
            return code;
        } catch (OutOfMemoryError e) {
            err.println("error: out of memory. Allow more, for example with LOOMAP_JAVA_OPTS=-Xmx8g.");
            return FAILED;
        } finally {
            err.flush();
        }
    }

    /** Only the command that was asked for is set up, unless all must be listed. */
    private static CommandLine commands(String first) {
        String asked = OTHER_SPELLINGS.getOrDefault(first, first);
        CommandSpec root = withHelp(CommandSpec.create().name("loomap"));
        root.usageMessage().description("Finds outbreaks, and the areas whose cases a spatial model cannot explain.");
        CommandLine line = new CommandLine(root);
        boolean alone = COMMANDS.contains(asked) && !asked.equals("completion");
        for (String name : alone ? List.of(asked) : COMMANDS) {
            line.addSubcommand(alone ? first : name, new CommandLine(withHelp(command(name))));
        }
        return line;
    }

    private static CommandSpec command(String name) {
        return switch (name) {
            case "detect" -> new DetectCommand().syntax.command();
            case "nowcast" -> new NowcastCommand().syntax.command();
            case "analyze" -> new AnalyzeCommand().syntax.command();
            case "check" -> new CheckCommand().syntax.command();
            case "neighbours" -> new NeighboursCommand().syntax.command();
            case "compare" -> new CompareCommand().syntax.command();
            case "counts" -> CommandSpec.forAnnotatedObject(new CountsCommand(Disk::read));
            case "fetch" -> CommandSpec.forAnnotatedObject(new FetchCommand(Disk::writeAll));
            case "serve" -> CommandSpec.forAnnotatedObject(new ServeCommand());
            default -> new CompletionCommand().syntax.command();
        };
    }

    private static CommandSpec withHelp(CommandSpec command) {
        command.usageMessage().sortOptions(false).abbreviateSynopsis(true);
        return command.version("loomap "
                        + Objects.toString(Loomap.class.getPackage().getImplementationVersion(), "(unpackaged)"))
                .addOption(OptionSpec.builder("-h", "--help")
                        .usageHelp(true)
                        .description("Show this help.")
                        .build())
                .addOption(OptionSpec.builder("-V", "--version")
                        .versionHelp(true)
                        .description("Print the version.")
                        .build());
    }

    private static int misuse(ParameterException e) {
        CommandLine command = e.getCommandLine();
        PrintWriter err = command.getErr();
        err.println("error: " + Text.printable(String.valueOf(e.getMessage())));
        UnmatchedArgumentException.printSuggestions(e, err);
        if (command.getParent() == null) {
            command.usage(err);
        } else {
            err.println("See " + command.getCommandSpec().qualifiedName() + " --help.");
        }
        return BAD_INPUT;
    }

    private static int failure(Exception e, List<String> arguments, PrintWriter err) {
        if (e instanceof InputException refusal) {
            refusal.problems().forEach(problem -> err.println("error: " + problem.message()));
            Suggestion.print(Proposals.in(refusal), arguments, err);
            return BAD_INPUT;
        }
        if (e instanceof IOException || e instanceof UncheckedIOException) {
            err.println("error: " + Text.printable(Objects.toString(e.getMessage(), e.toString())));
        } else {
            err.println("error: loomap failed. Please report this, with the lines below.");
            e.printStackTrace(err);
        }
        return FAILED;
    }

    private static PrintWriter writer(FileDescriptor stream) {
        return new PrintWriter(new FileOutputStream(stream), true, UTF_8);
    }
}
