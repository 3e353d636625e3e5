package org.loomap.results.watch;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.input.NowcastSettings;
import org.loomap.engine.input.Reporting;
import org.loomap.engine.input.Series;
import org.loomap.engine.result.NowcastResult;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Option;
import org.loomap.formats.Surface;
import org.loomap.formats.Task;
import org.loomap.formats.nowcast.NowcastDocument;
import org.loomap.formats.series.SeriesInput;
import org.loomap.formats.series.SeriesOutline;
import org.loomap.results.analysis.intake.NowcastQueue;
import org.loomap.results.http.Api;
import org.loomap.results.http.Format;
import org.loomap.results.http.Query;
import org.loomap.results.http.Refusal;
import org.loomap.results.store.Database;
import org.loomap.results.study.Study;
import org.loomap.results.study.StudyPeriod;
import org.loomap.results.study.lifecycle.Studies;
import org.loomap.results.study.upload.Uploads;

/** What a watched study's latest counts will be once their late reports are in. */
@Path(Api.ROOT + "/studies/{id}/nowcast")
@Tag(name = "Signals")
public class NowcastResource {
    /** Each holds a thread and its series while it waits. */
    private static final int WAITING = 16;

    private static final Duration POLL = Duration.ofMillis(50);

    private final Database database;
    private final Studies studies;
    private final Histories histories;
    private final Uploads uploads;
    private final NowcastQueue queue;
    private final Semaphore waiting = new Semaphore(WAITING);

    private record Asked(UUID id, SeriesOutline outline, Reporting reporting, NowcastSettings settings) {}

    NowcastResource(Database database, Studies studies, Histories histories, Uploads uploads, NowcastQueue queue) {
        this.database = database;
        this.studies = studies;
        this.histories = histories;
        this.uploads = uploads;
        this.queue = queue;
    }

    @GET
    @Operation(
            summary = "Get what `loomap nowcast` prints for a watched study's counts, as json, csv or table",
            description =
                    "It waits for the workers. 429 if they take over two minutes; the work goes on, so ask again.")
    public Response get(
            @RestPath String id,
            @RestQuery @Nullable String series,
            @RestQuery @Nullable String last,
            @RestQuery @Nullable String sum,
            @RestQuery @Nullable String format)
            throws InterruptedException {
        Format chosen = Format.of(format, Format.JSON, Format.CSV, Format.TABLE);
        UUID study = studies.get(id).id;
        AnalysisOptions own = AnalysisOptions.NONE
                .with(Option.LAST, last == null ? null : Query.number("last", last, 1, StudyPeriod.MOST))
                .with(Option.SUM, sum == null ? null : Query.number("sum", sum, 1, StudyPeriod.MOST));
        if (!waiting.tryAcquire()) {
            throw Refusal.busy("Too many nowcasts are under way.");
        }
        try {
            Asked asked = database.call(() -> ask(studies.lock(study), series, own));
            NowcastDocument document =
                    new NowcastDocument(asked.outline, asked.reporting, asked.settings, await(asked));
            return chosen.answer(
                            chosen == Format.JSON
                                    ? document.json(Surface.API)
                                    : chosen == Format.CSV ? document.csv() : document.text())
                    .build();
        } finally {
            waiting.release();
        }
    }

    private Asked ask(Study study, @Nullable String series, AnalysisOptions own) {
        if (Task.of(study.options()) != Task.DETECT) {
            throw Refusal.conflict("Only a watched study has a nowcast.");
        }
        uploads.begin(study);
        History history = histories.upTo(study, uploads.present(study));
        if (series != null && !history.labels().containsKey(series)) {
            throw Refusal.notFound("series", series);
        }
        SeriesInput input = history.dated(name -> series == null || series.equals(name), study.options());
        NowcastSettings settings = NowcastDocument.settings(own, history.timeline.interval());
        Reporting latest = Collections.max(
                input.series().stream().map(Series::reporting).toList(), Comparator.comparingLong(Reporting::asOf));
        return new Asked(queue.ask(study.id, input.series(), settings), input.outline(), latest, settings);
    }

    private List<NowcastResult> await(Asked asked) throws InterruptedException {
        Instant deadline = Instant.now().plus(NowcastQueue.PATIENCE);
        while (Instant.now().isBefore(deadline)) {
            Optional<List<NowcastResult>> answers = database.call(
                    () -> queue.answers(asked.id, asked.outline.series().size()));
            if (answers.isPresent()) {
                return answers.get();
            }
            Thread.sleep(POLL.toMillis());
        }
        throw Refusal.busy("The workers have not answered yet.");
    }
}
