package org.loomap.results.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.InputFile;
import org.loomap.formats.InputFiles;
import org.loomap.formats.Json;
import org.loomap.formats.Task;
import org.loomap.formats.output.ResultDocument;
import org.loomap.formats.study.StudyInput;
import org.loomap.formats.study.StudyReader;
import org.loomap.messages.DatasetCodec;
import org.loomap.results.analysis.Analyses;
import org.loomap.results.analysis.Analysis;
import org.loomap.results.analysis.AnalysisView;
import org.loomap.results.analysis.Status;
import org.loomap.results.analysis.finding.Detections;
import org.loomap.results.analysis.finding.Results;
import org.loomap.results.http.Api;
import org.loomap.results.http.Readers;
import org.loomap.results.store.Database;
import org.loomap.results.study.DataVersion;
import org.loomap.results.study.StudyPeriod;
import org.loomap.results.study.lifecycle.Studies;
import org.loomap.results.study.version.Basis;
import org.loomap.results.study.version.VersionView;
import org.loomap.results.watch.Drawings;

/** Packs what is needed to say later which data led to a result, and to compute it again without a server. */
@Path(Api.ROOT + "/analyses/{id}/export")
@Tag(name = "Analyses")
public class ExportResource {
    private static final String SETTINGS = "settings.json";
    private static final String README = """
            The exact input and settings of analysis %s. To compute it again, with the same version of loomap:

                loomap analyze %s --settings settings.json --format csv

            areas.csv        the counts, expected counts and covariates as the model got them
            neighbours.csv   each link between areas, if there are any
            settings.json    every setting, the seed included
            results.csv      what the command prints, if the analysis was done when this was exported
            provenance.json  the uploaded files and the events that the counts came from
            """;

    private static final String EARLIER = """

            An earlier release of loomap computed this analysis. The present one draws other random numbers from the same
            seed, so its results agree with these only within their Monte Carlo errors.
            """;

    private final Analyses analyses;
    private final Results results;
    private final Detections detections;
    private final Drawings drawings;
    private final Studies studies;
    private final Database database;
    private final Readers readers;
    private final ObjectMapper mapper;
    private final String version;

    record UploadedFile(String part, String name, String sha256) {}

    /**
     * Where a result came from.
     *
     * @param reproducible the exported files were read back here, and gave the data set of {@code dataHash}
     * @param byEarlierRelease a release whose seeds gave other numbers computed it
     */
    record Provenance(
            String loomap,
            String studyName,
            AnalysisView analysis,
            boolean reproducible,
            boolean byEarlierRelease,
            List<UploadedFile> files,
            List<VersionView> versions) {}

    ExportResource(
            Analyses analyses,
            Results results,
            Detections detections,
            Drawings drawings,
            Studies studies,
            Database database,
            Readers readers,
            ObjectMapper mapper,
            @ConfigProperty(name = "quarkus.application.version") String version) {
        this.analyses = analyses;
        this.results = results;
        this.detections = detections;
        this.drawings = drawings;
        this.studies = studies;
        this.database = database;
        this.readers = readers;
        this.mapper = mapper;
        this.version = version;
    }

    @GET
    @Operation(
            summary = "Get a zip of the exact input and settings, from which the command line gives the same numbers")
    @APIResponse(responseCode = "200", content = @Content(mediaType = "application/zip"))
    public Response export(@RestPath String id) {
        Analysis analysis = analyses.get(id);
        analysis.requireInput();
        return Response.ok(
                        readers.inTurn(() -> analysis.task == Task.DETECT ? zipOfSeries(analysis) : zip(analysis)),
                        "application/zip")
                .header("Content-Disposition", "attachment; filename=\"analysis-" + analysis.id + ".zip\"")
                .build();
    }

    private byte[] zipOfSeries(Analysis analysis) {
        ExactSeries input = new ExactSeries(
                analysis.id, detections.outline(analysis), detections.bundle(analysis), drawings.map(analysis));
        Map<String, String> files = input.files();
        if (analysis.status() == Status.DONE) {
            files.put("results.csv", detections.document(analysis).csv());
        }
        return zip(files, provenance(analysis, input.readsBackTo(analysis.dataHash)));
    }

    private byte[] zip(Analysis analysis) {
        ExactInput input = new ExactInput(results.dataset(analysis), results.table(analysis));
        AnalysisOptions options = input.reading().overriddenBy(AnalysisOptions.of(analysis.settings()));
        Map<String, String> files = new LinkedHashMap<>();
        String arguments = ExactInput.TABLE + (input.hasNeighbours() ? " --neighbours " + ExactInput.NEIGHBOURS : "");
        files.put("README.txt", README.formatted(analysis.id, arguments) + (analysis.isOutdated() ? EARLIER : ""));
        files.put(ExactInput.TABLE, input.table());
        if (input.hasNeighbours()) {
            files.put(ExactInput.NEIGHBOURS, input.neighbours());
        }
        files.put(SETTINGS, Json.pretty(options.toMap()));
        if (analysis.status() == Status.DONE) {
            files.put(
                    "results.csv",
                    ResultDocument.ofAreas(
                                    results.table(analysis),
                                    results.result(analysis).areas())
                            .areasCsv());
        }
        return zip(files, provenance(analysis, readsBack(files, options, analysis.dataHash)));
    }

    private byte[] zip(Map<String, String> files, Provenance provenance) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            files.put("provenance.json", mapper.writerWithDefaultPrettyPrinter().writeValueAsString(provenance) + "\n");
            for (Map.Entry<String, String> file : files.entrySet()) {
                zip.putNextEntry(new ZipEntry(file.getKey()));
                zip.write(file.getValue().getBytes(UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private Provenance provenance(Analysis analysis, boolean reproducible) {
        return database.call(() -> new Provenance(
                version,
                studies.get(analysis.studyId.toString()).name,
                AnalysisView.of(analysis),
                reproducible,
                analysis.isOutdated(),
                database.list(
                        "select role, name, hash from study_file where study_id = ? and map_number = ? order by role",
                        row -> new UploadedFile(row.getString(1), row.getString(2), row.getString(3)),
                        analysis.studyId,
                        Basis.of(StudyPeriod.withId(analysis.periodId), analysis.version, database)
                                .mapNumber()),
                DataVersion.upTo(analysis.periodId, analysis.version).stream()
                        .map(VersionView::of)
                        .toList()));
    }

    private static boolean readsBack(Map<String, String> files, AnalysisOptions options, String dataHash) {
        Function<String, InputFile> file =
                name -> new InputFile(name, files.getOrDefault(name, "").getBytes(UTF_8));
        StudyInput read = new Findings()
                .attempt(() -> StudyReader.read(
                        new InputFiles(
                                file.apply(ExactInput.TABLE),
                                files.containsKey(ExactInput.NEIGHBOURS) ? file.apply(ExactInput.NEIGHBOURS) : null,
                                null),
                        options));
        return read != null
                && DatasetCodec.hash(DatasetCodec.encode(read.dataset())).equals(dataHash);
    }
}
