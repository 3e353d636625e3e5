package org.loomap.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** A command's arguments, under headings. Declared by calls, since picocli is slow to start from annotations. */
final class Syntax {
    private final CommandSpec command;
    private final Map<String, List<OptionSpec>> sections = new LinkedHashMap<>();
    private List<OptionSpec> section = new ArrayList<>();

    Syntax(Callable<Integer> action, String name, String description, String... examples) {
        command = CommandSpec.wrapWithoutInspection(action).name(name);
        command.usageMessage()
                .description(description)
                .sectionMap()
                .put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, this::help);
        if (examples.length > 0) {
            command.usageMessage().footerHeading("%nExamples:%n").footer(examples);
        }
    }

    CommandSpec command() {
        return command;
    }

    CommandLine line() {
        return command.commandLine();
    }

    /** The options that follow are listed under this heading. */
    void heading(String title) {
        section = sections.computeIfAbsent(title, key -> new ArrayList<>());
    }

    PositionalParamSpec parameter(Class<?> type, String label, String description) {
        PositionalParamSpec parameter = PositionalParamSpec.builder()
                .index("0")
                .arity("1")
                .required(true)
                .type(type)
                .paramLabel(label)
                .description(description)
                .build();
        command.addPositional(parameter);
        return parameter;
    }

    /** A label such as {@code a|b} also gives the shell its completions. */
    OptionSpec option(Class<?> type, String label, String description, String... names) {
        OptionSpec.Builder builder =
                OptionSpec.builder(names).type(type).paramLabel(label).description(description);
        if (label.indexOf('|') > 0 && !type.isArray()) {
            builder.completionCandidates(List.of(label.split("\\|", -1)));
        }
        OptionSpec option = builder.build();
        command.addOption(option);
        section.add(option);
        return option;
    }

    private String help(Help help) {
        StringBuilder text = new StringBuilder();
        sections.forEach((title, options) -> {
            Help.Layout layout = help.createDefaultLayout();
            layout.addOptions(options, help.parameterLabelRenderer());
            text.append(help.createHeading("%n" + title + ":%n")).append(layout);
        });
        return text.toString();
    }
}
