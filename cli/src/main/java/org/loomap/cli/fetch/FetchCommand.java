package org.loomap.cli.fetch;

import java.io.IOException;
import java.io.PrintWriter;
import java.net.URI;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loomap.cli.remote.Connection;
import org.loomap.cli.remote.Token;
import org.loomap.formats.Findings;
import org.loomap.formats.InputException;
import org.loomap.formats.Text;
import org.loomap.formats.dhis2.PeriodCodes;
import org.loomap.formats.dhis2.Rows;
import org.loomap.formats.dhis2.Units;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Writes nothing until every reply is in, so that a failure leaves no part of a table. */
@Command(
        name = "fetch",
        description = "Gets a table of counts and a map from DHIS2. A token is read from DHIS2_TOKEN.",
        footerHeading = "%nExample:%n",
        footer = "  loomap fetch dhis2 https://dhis.example.org --data vq2qO3eTrNi --level 2 --from 2023W1 --out dhis2")
public final class FetchCommand implements Callable<Integer> {
    private static final String VARIABLE = "DHIS2_TOKEN";

    /** Writes the files of a folder, by their names. */
    public interface Folders {
        void write(Path folder, Map<String, String> files) throws IOException;
    }

    enum Source {
        DHIS2
    }

    private final Folders folders;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(index = "0", paramLabel = "dhis2", description = "The kind of system.")
    Source source = Source.DHIS2;

    /** Not a URI, since picocli would quote a wrong one, with any password in it. */
    @Parameters(index = "1", paramLabel = "URL", description = "Its address, as in a browser.")
    private String url = "";

    @Option(
            names = "--data",
            required = true,
            split = ",",
            paramLabel = "UID",
            description = "Data elements; each is a series.")
    private List<String> data = new ArrayList<>();

    @Option(
            names = "--reports",
            paramLabel = "UID",
            description = "Their data set, whose reports tell zeros from missing counts.")
    private @Nullable String reports;

    @Option(
            names = "--level",
            required = true,
            paramLabel = "N",
            description = "The level of the areas; 1 is the country.")
    private int level;

    @Option(names = "--parent", paramLabel = "UID", description = "Only the areas within this organisation unit.")
    private @Nullable String parent;

    @Option(
            names = "--from",
            required = true,
            paramLabel = "PERIOD",
            description = "The first period, such as 2023W1 or 202301.")
    private String from = "";

    @Option(names = "--to", paramLabel = "PERIOD", description = "The last period (default: the last that is over).")
    private @Nullable String to;

    @Option(names = "--token-file", paramLabel = "FILE", description = "Holds the token, in place of DHIS2_TOKEN.")
    private @Nullable Path tokenFile;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Write counts.csv and the map there; else the table is printed.")
    private @Nullable Path out;

    public FetchCommand(Folders folders) {
        this.folders = folders;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        List<String> items = items();
        List<String> periods = PeriodCodes.range(from, to, LocalDate.now(ZoneId.systemDefault()));
        Dhis2 server = server();
        Pull pull = new Pull(server, level, parent);
        Findings findings = new Findings();
        Map<String, String> files = new LinkedHashMap<>();
        Rows table;
        try {
            table = pull.values(items, periods).table(findings);
            if (out != null) {
                addMap(pull.units(), files, findings);
            }
        } catch (InputException e) {
            // The server's fault, and not the user's.
            throw new IOException(server.withoutToken(String.valueOf(e.getMessage())), e);
        }
        String last = table.rows()
                .get(table.rows().size() - 1)
                .get(Math.max(0, table.header().indexOf("period")));
        findings.note("Fetched " + Text.count(table.rows().size(), "row") + ", up to " + last + ".");
        if (!last.equals(PeriodCodes.label(periods.get(periods.size() - 1)))) {
            findings.warn(
                    "no_values_yet",
                    "DHIS2 has no values after " + last + ": none were entered, or its analytics tables are behind.");
        }
        if (out == null) {
            spec.commandLine().getOut().print(table.csv());
            spec.commandLine().getOut().flush();
        } else {
            files.put("counts.csv", table.csv());
            folders.write(out, files);
            findings.note("Wrote " + String.join(" and ", files.keySet()) + " to " + out + ".");
        }
        PrintWriter err = spec.commandLine().getErr();
        findings.notes().forEach(note -> err.println("note: " + Text.printable(server.withoutToken(note))));
        findings.warnings().forEach(warning -> err.println("warning: " + Text.printable(server.withoutToken(warning))));
        return 0;
    }

    private List<String> items() {
        if (level < 1) {
            throw InputException.usage(
                    "--level cannot be " + level, "Give 1 for the country, 2 for its parts, and so on");
        }
        // A data element may be followed by a category option combination. What fails is not quoted: it may be the
        // token.
        if (!Stream.of(data.stream(), Stream.ofNullable(reports), Stream.ofNullable(parent))
                .flatMap(ids -> ids)
                .allMatch(id -> id.matches("[A-Za-z][A-Za-z0-9]{10}(\\.\\w+){0,2}"))) {
            throw InputException.usage(
                    "--data, --reports or --parent has something that is no id of DHIS2's",
                    "Give the eleven letters and digits that its Maintenance app shows");
        }
        return Stream.concat(data.stream(), Stream.ofNullable(reports).map(form -> form + ".ACTUAL_REPORTS"))
                .distinct()
                .toList();
    }

    private Dhis2 server() {
        URI address = Connection.address(url, "the URL", "https://dhis.example.org");
        String token = Token.forServer(address, VARIABLE, tokenFile);
        if (token.isEmpty()) {
            throw InputException.usage(
                    "DHIS2 needs a personal access token", "Put it in " + VARIABLE + ", or in a file for --token-file");
        }
        return new Dhis2(address, token);
    }

    private void addMap(Units units, Map<String, String> files, Findings findings) {
        String own = Integer.toString(level);
        boolean drawn = units.levels().contains(own);
        Rows points = drawn ? null : new Findings().attempt(units::points);
        if (drawn) {
            files.put("map.geojson", units.geoJson(own));
        } else if (points != null) {
            files.put("locations.csv", points.csv());
        }
        List<String> lacking = drawn ? units.withoutPolygons(own) : units.withoutPoints(own);
        if (!lacking.isEmpty()) {
            findings.warn(
                    "not_on_the_map",
                    "DHIS2 has no " + (drawn ? "polygon" : "point") + " for " + Text.count(lacking.size(), "unit")
                            + ": " + Text.some(lacking) + ".");
        }
    }
}
