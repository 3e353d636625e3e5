package org.loomap.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jboss.logging.Logger;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.InputException;
import org.loomap.formats.InputFile;
import org.loomap.formats.Option;
import org.loomap.formats.Task;
import org.loomap.results.counts.SentCounts;
import org.loomap.results.counts.event.Source;
import org.loomap.results.counts.ledger.Ledger;
import org.loomap.results.http.Refusal;
import org.loomap.results.study.Study;
import org.loomap.results.study.input.Inputs;
import org.loomap.results.study.input.Upload;
import org.loomap.results.study.lifecycle.Studies;

/** The studies of {@code serve --demo}. Each is made once, and at later starts the department gets its latest export. */
@Singleton
final class Demo {
    private static final Logger LOG = Logger.getLogger(Demo.class);
    private static final String BOUNDARIES = "nc-sids/boundaries.geojson";

    /** The counties' populations are made up from their births. */
    private static final int PEOPLE_PER_BIRTH = 20;

    private static final AnalysisOptions LINE_LIST = AnalysisOptions.fromJson("""
            {"task": "detect", "line_list": true, "id": "county", "by": "disease", "period": "onset", "interval": "week",
             "reported": "reported", "within": ["age"], "case_id": "case", "alarm_rate": 0.01}""");

    private final Studies studies;
    private final Inputs inputs;
    private final Ledger ledger;

    Demo(Studies studies, Inputs inputs, Ledger ledger) {
        this.studies = studies;
        this.inputs = inputs;
        this.ledger = ledger;
    }

    /** By the words that the greeting has for them. */
    Map<String, UUID> load() {
        Map<String, UUID> loaded = new LinkedHashMap<>();
        loaded.put("A department", department(Department.lastExport(LocalDate.now(ZoneOffset.UTC))));
        loaded.put(
                "An outbreak",
                example(
                        "nc-sids-watched",
                        "North Carolina: a simulated outbreak",
                        Task.DETECT.named(AnalysisOptions.NONE.with(Option.PERIOD, "week")),
                        Map.of("table", file("nc-sids/simulated-weeks.csv"), "boundaries", file(BOUNDARIES))));
        loaded.put(
                "Scotland",
                example(
                        "scotland",
                        "Scotland: lip cancer, 1975-80",
                        AnalysisOptions.NONE.with(Option.COVARIATES, "aff"),
                        Map.of("table", file("scotland/areas.csv"))));
        loaded.put(
                "North Carolina",
                example(
                        "nc-sids",
                        "North Carolina: sudden infant deaths",
                        AnalysisOptions.NONE
                                .with(Option.COVARIATES, "nonwhite_share")
                                .with(Option.PERIOD, "period"),
                        Map.of(
                                "table", file("nc-sids/periods.csv"),
                                "neighbours", file("nc-sids/neighbours.gal"),
                                "boundaries", file(BOUNDARIES))));
        return loaded;
    }

    private UUID department(LocalDate drawn) {
        Map<String, Integer> populations = new String(file("nc-sids/areas.csv").bytes(), UTF_8)
                .lines()
                .skip(1)
                .map(row -> row.split(",", -1))
                .collect(Collectors.toMap(row -> row[1], row -> PEOPLE_PER_BIRTH * Integer.parseInt(row[5])));
        Department fresh = new Department(populations, drawn);
        UUID id = example(
                "department",
                "Notifiable diseases (invented)",
                LINE_LIST,
                Map.of(
                        "table", export(fresh, drawn),
                        "population_file",
                                new InputFile("people.csv", fresh.populations().getBytes(UTF_8)),
                        "boundaries", file(BOUNDARIES)));
        Study study = studies.get(id.toString());
        LocalDate first = Department.lastExport(LocalDate.ofInstant(study.createdAt, ZoneOffset.UTC));
        if (drawn.isAfter(first)) {
            send(study, export(new Department(populations, first), drawn));
        }
        return id;
    }

    /** An export that came before changes nothing. One that no longer fits the study must not stop the server. */
    private void send(Study study, InputFile export) {
        try {
            SentCounts sent = new SentCounts(export, false, Map.of("event_id", List.of(export.name())));
            ledger.enter(study.id, sent.read(study, inputs), Source.HTTP, null);
        } catch (InputException | Refusal refusal) {
            LOG.warnf("The demo's %s was not taken: %s", export.name(), refusal.getMessage());
        }
    }

    private UUID example(String key, String name, AnalysisOptions options, Map<String, InputFile> files) {
        return studies.example(key, new Upload(name, new HashMap<>(files), options));
    }

    private static InputFile export(Department department, LocalDate drawn) {
        return new InputFile(
                "export-" + drawn + ".csv", department.lineList(drawn).getBytes(UTF_8));
    }

    private static InputFile file(String path) {
        try (InputStream in = Demo.class.getResourceAsStream("/examples/" + path)) {
            return new InputFile(
                    path.substring(path.indexOf('/') + 1),
                    Objects.requireNonNull(in).readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
