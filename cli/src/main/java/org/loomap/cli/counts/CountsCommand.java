package org.loomap.cli.counts;

import java.io.Console;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.loomap.cli.remote.Connection;
import org.loomap.formats.InputFile;
import org.loomap.formats.Json;
import org.loomap.formats.Surface;
import org.loomap.formats.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Sends a file as it is; the server reads it, so that every way in is checked alike. */
@Command(name = "counts", description = "Sends new or corrected counts to a study on a server, which analyses them.")
public final class CountsCommand implements Callable<Integer> {
    /** The flags that are query parameters of the same name. */
    private static final List<String> PASSED_ON = List.of(
            "period",
            "period-column",
            "mode",
            "event-id",
            "as-of",
            "reported",
            "layout",
            "id",
            "observed",
            "expected",
            "trials",
            "sheet",
            "encoding",
            "decimal");

    private final Function<Path, InputFile> disk;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(
            paramLabel = "FILE",
            description = "A table with a row for each area, or a counts event as JSON; - for stdin.")
    private Path file = Path.of("");

    @Option(names = "--study", paramLabel = "ID", description = "The study, unless the event names it.")
    private @Nullable String study;

    @Option(names = "--server", paramLabel = "URL", description = "The server (default http://localhost:8080).")
    private URI server = URI.create("http://localhost:8080");

    @Option(
            names = "--period",
            paramLabel = "LABEL",
            description = "The period of all rows; a new label opens a period.")
    @Nullable
    String period;

    @Option(names = "--period-column", paramLabel = "COL", description = "Column of periods.")
    @Nullable
    String periodColumn;

    @Option(
            names = "--mode",
            paramLabel = "set|add",
            description = "Replace the areas' counts (default), or add to them.")
    @Nullable
    String mode;

    @Option(
            names = "--event-id",
            paramLabel = "ID",
            description = "Makes any later repeat harmless. Needed with --mode add.")
    @Nullable
    String eventId;

    @Option(
            names = "--layout",
            paramLabel = "auto|study|plain",
            description = "Read it as the study's table was, or as a row for each area (default: by its columns).")
    @Nullable
    String layout;

    @Option(names = "--as-of", paramLabel = "TIME", description = "When the counts were true; newer ones are kept.")
    @Nullable
    String asOf;

    @Option(names = "--confirm-period", description = "Accept a period that lies far ahead.")
    private boolean confirmPeriod;

    @Option(
            names = "--reported",
            paramLabel = "DATE",
            description = "When the cases were reported, for a watched study.")
    @Nullable
    String reported;

    @Option(
            names = "--confirm-removal",
            arity = "0..1",
            paramLabel = "true|false",
            description =
                    "Accept a file that removes many cases. Default: false at a terminal and for stdin without --end-mark, else it is taken with a warning.")
    private @Nullable Boolean confirmRemoval;

    @Option(names = "--skip-unmatched", description = "Leave out rows without an area of the study.")
    private boolean skipUnmatched;

    @Option(names = "--id", paramLabel = "COL", description = "Column of area ids.")
    @Nullable
    String id;

    @Option(names = "--observed", paramLabel = "COL", description = "Column of case counts.")
    @Nullable
    String observed;

    @Option(names = "--expected", paramLabel = "COL", description = "Column of expected counts.")
    @Nullable
    String expected;

    @Option(names = "--trials", paramLabel = "COL", description = "Column of trials, in a binomial study.")
    @Nullable
    String trials;

    @Option(names = "--sheet", paramLabel = "NAME", description = "Sheet of a workbook.")
    @Nullable
    String sheet;

    @Option(names = "--encoding", paramLabel = "NAME", description = "Encoding of text that is not Unicode.")
    @Nullable
    String encoding;

    @Option(
            names = "--decimal",
            paramLabel = "point|comma",
            description = "Decimal mark, where the table leaves it open.")
    @Nullable
    String decimal;

    @Option(names = "--end-mark", paramLabel = "TEXT", description = Piped.MARK_HELP)
    private @Nullable String endMark;

    @Option(names = "--wait", description = "Wait for the analysis, and print the alerts that follow.")
    private boolean follow;

    @Option(names = "--format", paramLabel = "table|json", description = "Sentences (default), or the server's answer.")
    private Output format = Output.TABLE;

    enum Output {
        TABLE,
        JSON
    }

    public CountsCommand(Function<Path, InputFile> disk) {
        this.disk = disk;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Connection connection = new Connection(server);
        InputFile given = disk.apply(file);
        Feed feed = new Feed(connection, Piped.whole(given, endMark), study);
        Map<String, String> query = new LinkedHashMap<>();
        for (String flag : PASSED_ON) {
            String value = spec.findOption("--" + flag).getValue();
            if (value != null) {
                query.put(flag.replace('-', '_'), value);
            }
        }
        if (confirmPeriod) {
            query.put("confirm_period", "true");
        }
        if (skipUnmatched) {
            query.put("skip_unmatched", "true");
        }
        // A person can be asked, and a pipe may have broken. Any other script must go on working.
        if (confirmRemoval != null || (!feed.isEvent() && (Piped.is(given) ? endMark == null : isAtTerminal()))) {
            query.put("confirm_removal", Boolean.toString(Boolean.TRUE.equals(confirmRemoval)));
        }
        if (!feed.isEvent() && eventId == null && !"add".equalsIgnoreCase(mode)) {
            query.put("event_id", feed.repeatableId(query));
        }
        Map<String, @Nullable Object> answer = feed.send(query);
        Receipt receipt = connection.read(Receipt.class, answer);
        receipt.warnings()
                .sentences(Surface.COMMAND_LINE)
                .forEach(warning -> spec.commandLine().getErr().println("warning: " + Text.printable(warning)));
        for (Receipt.Stored stored : receipt.periods()) {
            say((receipt.duplicate() ? "Already stored" : "Stored") + " as version " + stored.version()
                    + (stored.period() == null ? "" : " of period " + stored.period()) + "; analysis "
                    + stored.analysisId() + ".");
        }
        if (follow) {
            Aftermath.News news = feed.aftermath().await(receipt.periods());
            news.sentences().forEach(this::say);
            answer.putAll(new TreeMap<>(news.members()));
        }
        if (format == Output.JSON) {
            spec.commandLine().getOut().print(Json.pretty(answer));
        }
        spec.commandLine().getOut().flush();
        return 0;
    }

    /** From Java 22 on there may be a console without a terminal, and a method that tells. */
    private static boolean isAtTerminal() {
        Optional<Console> console = Optional.ofNullable(System.console());
        try {
            return console.isPresent()
                    && (Boolean) Console.class.getMethod("isTerminal").invoke(console.get());
        } catch (ReflectiveOperationException before22) {
            return true;
        }
    }

    private void say(String line) {
        if (format == Output.TABLE) {
            spec.commandLine().getOut().println(Text.printable(line));
        }
    }
}
