package org.loomap.cli;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Option;
import org.loomap.formats.Subcommand;
import org.loomap.formats.ValueKind;
import picocli.CommandLine.Model.OptionSpec;

/** Makes a flag of each {@link Option}, so that the command line and HTTP cannot drift apart. */
final class Flags {
    private final Map<Option, OptionSpec> flags = new EnumMap<>(Option.class);

    Flags(Syntax syntax, Subcommand command) {
        for (Option option : Option.takenBy(command)) {
            syntax.heading(option.section().heading());
            Class<?> type = option.kind() == ValueKind.SWITCH
                    ? boolean.class
                    : option.kind() == ValueKind.LIST ? String[].class : String.class;
            String[] names = Stream.concat(Stream.of(option.flag()), option.otherFlags().stream())
                    .toArray(String[]::new);
            flags.put(option, syntax.option(type, option.placeholder(), option.description(), names));
        }
    }

    /** The options that were given. */
    AnalysisOptions given() {
        Map<String, Object> byKey = new HashMap<>();
        for (Map.Entry<Option, OptionSpec> entry : flags.entrySet()) {
            OptionSpec flag = entry.getValue();
            if (flag.command().commandLine().getParseResult().hasMatchedOption(flag)) {
                byKey.put(entry.getKey().key(), value(entry.getKey(), flag));
            }
        }
        return AnalysisOptions.of(byKey);
    }

    private static Object value(Option option, OptionSpec flag) {
        if (option.repeats()) {
            return flag.stringValues();
        }
        return flag.isMultiValue() ? String.join(",", flag.stringValues()) : flag.getValue();
    }
}
