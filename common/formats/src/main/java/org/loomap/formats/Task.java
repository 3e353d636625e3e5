package org.loomap.formats;

/** What a server does with a study: the option {@code task}, which on the command line is the command itself. */
public enum Task {
    ANALYZE(Subcommand.ANALYZE),
    DETECT(Subcommand.DETECT);

    private final Subcommand command;

    Task(Subcommand command) {
        this.command = command;
    }

    public static Task of(AnalysisOptions options) {
        return "detect".equals(options.text(Option.TASK)) ? DETECT : ANALYZE;
    }

    public Subcommand command() {
        return command;
    }

    /** The options, asking for this task. */
    public AnalysisOptions named(AnalysisOptions options) {
        return options.with(Option.TASK, Text.label(this));
    }

    /** Only those of the options that its command takes. */
    public AnalysisOptions own(AnalysisOptions options) {
        return options.takenBy(command);
    }
}
