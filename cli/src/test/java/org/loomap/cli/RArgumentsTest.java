package org.loomap.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.loomap.formats.Option;
import org.loomap.formats.Section;
import org.loomap.formats.Text;
import picocli.CommandLine.Model.OptionSpec;

/** The R package's arguments and their help are the commands' flags. With -Dloomap.rewrite=true this writes them. */
class RArgumentsTest {
    /** These choose what a shell's job prints and how it ends. R takes the whole answer, as JSON. */
    private static final Set<String> NOT_IN_R =
            Set.of("--format", "--remember", "--end-mark", "--overdue", "--exit-code");

    /** What R takes besides the flag's own value. */
    private static final Map<String, String> IN_R = Map.ofEntries(
            Map.entry("neighbours", "An \\code{nb} or \\code{listw}, a matrix, a data frame of pairs, or a file:"),
            Map.entry("boundaries", "An \\code{sf} of polygons, in any projection, or a file:"),
            Map.entry("locations", "An \\code{sf} of points, a data frame or a file."),
            Map.entry("reference_rates", "A data frame or a file."),
            Map.entry("population_file", "A data frame or a file."),
            Map.entry("settings", "An earlier result, a named list or a file."),
            Map.entry("group", "A vector of ids, or a list of such vectors."));

    private static final String BEGIN = "% Written by tools/update-arguments from the command's flags.\n";
    private static final String END = "% End of what is written.\n";

    enum Function {
        DETECT("new_detection", new DetectCommand().syntax, "A data frame, an \\code{sf}, an \\code{sts}"),
        NOWCAST("new_nowcast", new NowcastCommand().syntax, "A data frame, an \\code{sf}"),
        ANALYZE("new_analysis", new AnalyzeCommand().syntax, "A data frame, an \\code{sf}");

        final String result;
        final String data;

        @SuppressWarnings("ImmutableEnumChecker") // the list is not modifiable
        final List<Argument> arguments;

        Function(String result, Syntax syntax, String data) {
            this.result = result;
            this.data = data;
            arguments = syntax.command().options().stream()
                    .filter(flag -> !NOT_IN_R.contains(flag.names()[0]))
                    .map(Argument::of)
                    .toList();
        }

        String signature(String start) {
            return Stream.concat(
                            Stream.of("data", "..."), arguments.stream().map(argument -> argument.name + " = NULL"))
                    .collect(joining(",\n  ", start + "(\n  ", "\n)"));
        }
    }

    /** @param option null for a flag of the command alone, such as a file */
    record Argument(String name, OptionSpec flag, @Nullable Option option) {
        static Argument of(OptionSpec flag) {
            String name = key(flag.names()[0]);
            return new Argument(
                    name,
                    flag,
                    Arrays.stream(Option.values())
                            .filter(option -> option.key().equals(name))
                            .findAny()
                            .orElse(null));
        }

        String kind() {
            if (option == null) {
                return flag.type() == Path.class
                        ? flag.paramLabel().equals("FILE") ? "file" : "path"
                        : flag.type() == boolean.class ? "switch" : flag.isMultiValue() ? "list" : "text";
            }
            return switch (option.kind()) {
                case TEXT, CHOICE -> "text";
                case SWITCH -> "switch";
                case INTEGER, LONG, NUMBER -> "number";
                case LIST -> !option.repeats() ? "list" : option.placeholder().contains("=") ? "pairs" : "repeated";
            };
        }

        List<String> choices() {
            return option == null ? List.of() : option.choices();
        }

        String help() {
            String description = Pattern.compile("--[a-z-]+")
                    .matcher(flag.description()[0].replace("%%", "%").replace("%", "\\%"))
                    .replaceAll(found -> "\\\\code{" + key(found.group()) + "}")
                    .replace("; repeatable.", ".")
                    .replace(" Repeatable.", "")
                    .replace("Flags override", "Arguments override");
            String form = IN_R.containsKey(name) ? IN_R.get(name) : form();
            return "\\item{" + name + "}{" + (form + " " + description).strip() + "}\n";
        }

        private String form() {
            if (!choices().isEmpty()) {
                return choices().stream()
                        .map(choice -> "\\code{\"" + choice + "\"}")
                        .collect(joining(", ", kind().equals("list") ? "Some of " : "One of ", "."));
            }
            return switch (kind()) {
                case "switch" -> "\\code{TRUE} or \\code{FALSE}.";
                case "list" -> "A vector.";
                case "repeated" -> "A vector, each like \\code{\"" + flag.paramLabel() + "\"}.";
                case "pairs" -> "A named list, or a vector, each like \\code{\"" + flag.paramLabel() + "\"}.";
                default -> "";
            };
        }

        private static String key(String flag) {
            return flag.substring(2).replace('-', '_');
        }
    }

    @Test
    void theFunctionsTakeEveryFlag() throws IOException {
        StringBuilder code = new StringBuilder("#" + BEGIN.substring(1));
        Map<String, Argument> all = new LinkedHashMap<>();
        for (Function function : Function.values()) {
            String name = Text.label(function);
            code.append("\n%s {\n  %s(run_job(\"%s\", environment()))\n}\n"
                    .formatted(function.signature(name + " <- function"), function.result, name));
            function.arguments.forEach(argument -> all.putIfAbsent(argument.name, argument));
        }
        List<Argument> options =
                all.values().stream().filter(one -> one.option != null).toList();
        code.append(assigned("option_kinds <- c", options.stream().map(RArgumentsTest::withKind)))
                .append(assigned(
                        "flag_kinds <- c",
                        all.values().stream().filter(one -> one.option == null).map(RArgumentsTest::withKind)))
                .append(assigned(
                        "option_choices <- list",
                        options.stream()
                                .filter(one -> !one.choices().isEmpty())
                                .map(one -> one.name + " = c(\"" + String.join("\", \"", one.choices()) + "\")")))
                .append(assigned(
                        "column_options <- c",
                        Arrays.stream(Option.values())
                                .filter(option -> option.section() == Section.COLUMNS)
                                .map(option -> '"' + option.key() + '"')));
        assertHolds("R/arguments.R", code.toString());
    }

    @ParameterizedTest
    @EnumSource
    void theHelpDescribesEveryFlag(Function function) throws IOException {
        String page = "man/" + Text.label(function) + ".Rd";
        String old = Files.readString(inPackage(page));
        assertHolds(
                page,
                old.substring(0, old.indexOf(BEGIN)) + BEGIN
                        + "\\usage{\n" + function.signature(Text.label(function)) + "\n}\n\\arguments{\n"
                        + "\\item{data}{" + function.data + " or a file. See \\link{loomap-package}.}\n"
                        + "\\item{...}{Must be empty: the other arguments are given by their full names.}\n"
                        + function.arguments.stream().map(Argument::help).collect(joining()) + "}\n"
                        + old.substring(old.indexOf(END)));
    }

    @Test
    void thePackageHasTheProjectsVersion() throws IOException {
        String version = Files.readString(Run.ROOT.resolve("pom.xml")).split("</?version>", 3)[1];
        assertThat(Files.readAllLines(inPackage("DESCRIPTION"))).contains("Version: " + version);
    }

    private static String withKind(Argument argument) {
        return argument.name + " = \"" + argument.kind() + '"';
    }

    private static String assigned(String start, Stream<String> items) {
        return items.collect(joining(",\n  ", "\n" + start + "(\n  ", "\n)\n"));
    }

    private static void assertHolds(String file, String text) throws IOException {
        if (Boolean.getBoolean("loomap.rewrite")) {
            Files.writeString(inPackage(file), text);
        }
        assertThat(inPackage(file))
                .as("After a change to the flags, run r/tools/update-arguments")
                .usingCharset("UTF-8")
                .hasContent(text);
    }

    private static Path inPackage(String file) {
        return Run.ROOT.resolve("r").resolve(file);
    }
}
