package org.loomap.results.counts.event;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.InputException;
import org.loomap.formats.InputFile;
import org.loomap.formats.Json;
import org.loomap.formats.Option;
import org.loomap.formats.Text;
import org.loomap.formats.column.Suppression;
import org.loomap.formats.period.Timeline;
import org.loomap.formats.study.Revision;
import org.loomap.formats.study.StudyInput;
import org.loomap.formats.table.Numbers;
import org.loomap.formats.table.Table;
import org.loomap.formats.table.TableReader;
import org.loomap.results.http.Members;

/** Reads a counts event from a table, with the readers that a study's table goes through. */
public final class TableCounts {
    private final Table table;
    private final TableParameters parameters;
    private final Findings findings = new Findings();
    private final AnalysisOptions study;
    private final Map<String, Boolean> numericCovariates;

    /** Of an event that came in a table. */
    record Identity(String id, CountsEvent.Mode mode) {
        static Identity of(@Nullable String eventId, @Nullable String modeName, Findings findings) {
            Members said = new Members(
                    "the request",
                    Json.members("event_id", eventId, "mode", modeName),
                    List.of("event_id", "mode"),
                    findings);
            String id = said.name("event_id");
            CountsEvent.Mode mode = said.choice("mode", CountsEvent.Mode.SET);
            if (id == null && mode == CountsEvent.Mode.ADD) {
                said.problem(
                        "adds counts but has no event_id",
                        "Give event_id (--event-id), so that a repeat is not added again");
            }
            // Not a hash of the content: going back to an earlier file would then be taken for a repeat, and ignored.
            return new Identity(id == null ? UUID.randomUUID().toString() : id, mode);
        }
    }

    private TableCounts(InputFile file, TableParameters parameters, AnalysisOptions study, StudyInput map) {
        this.parameters = parameters;
        this.study = study;
        this.numericCovariates = Revision.covariates(map);
        this.table = TableReader.read(file, parameters.reading(), findings);
    }

    public static CountsEvent read(InputFile file, TableParameters parameters, AnalysisOptions study, StudyInput map) {
        return new TableCounts(file, parameters, study, map).event();
    }

    private CountsEvent event() {
        CountColumns columns = new CountColumns(table, parameters, study, numericCovariates.keySet(), findings);
        if (table.size() == 0) {
            throw InputException.of(table.file(), 0, "it has no rows", "Give a header and then a row for each area");
        }
        Identity identity =
                Identity.of(constant("event_id", parameters.eventId()), constant("mode", parameters.mode()), findings);
        List<CountsEvent.Count> counts = counts(columns);
        Map<String, List<CountsEvent.Count>> byPeriod = new LinkedHashMap<>();
        for (int row = 0; columns.period != CountColumns.NONE && row < table.size(); row++) {
            if (isPeriod(row, columns.period)) {
                byPeriod.computeIfAbsent(table.cell(row, columns.period), unused -> new ArrayList<>())
                        .add(counts.get(row));
            }
        }
        List<CountsEvent.Part> parts = columns.period == CountColumns.NONE
                ? List.of(new CountsEvent.Part(parameters.period(), counts))
                : Timeline.of(byPeriod.keySet()).inOrder().stream()
                        .map(label -> new CountsEvent.Part(label, byPeriod.getOrDefault(label, List.of())))
                        .toList();
        return new CountsEvent(
                identity.id,
                identity.mode,
                parameters.timing(),
                parts,
                table.file(),
                findings.refusal().problems(),
                findings.codedWarnings());
    }

    private List<CountsEvent.Count> counts(CountColumns columns) {
        List<Integer> numeric = new ArrayList<>(List.of(columns.observed, columns.exposure));
        numeric.removeIf(column -> column == CountColumns.NONE);
        columns.covariates.forEach((name, column) -> {
            if (numericCovariates.getOrDefault(name, false)) {
                numeric.add(column);
            }
        });
        Numbers numbers = new Numbers(table, numeric, parameters.reading(), findings);
        Suppression suppression =
                Suppression.of(study, table.coded(columns.observed).values());
        double[] observed = numbers.column(
                columns.observed, true, cell -> suppression != null && suppression.rangeOf(cell) != null);
        double[] exposure = columns.exposure == CountColumns.NONE
                ? null
                : numbers.column(columns.exposure, study.family().hasTrials());
        Map<String, List<String>> covariates = new HashMap<>();
        columns.covariates.forEach((name, column) -> covariates.put(
                name,
                numeric.contains(column)
                        ? Arrays.stream(numbers.column(column, false))
                                .mapToObj(value -> Double.isNaN(value) ? "" : CountsEvent.bits(value))
                                .toList()
                        : table.column(column).stream()
                                .map(cell -> Revision.isCategory(cell) ? cell : "")
                                .toList()));
        if (suppression == null && table.column(columns.observed).stream().anyMatch(Numbers::isSuppressed)) {
            findings.warn(
                    "suppressed_counts",
                    "Suppressed counts are treated as missing, since the study was made without the option 'suppressed'.");
        }
        String by = study.text(Option.BY);
        List<Integer> series =
                by == null ? List.of() : table.find(table.find(by).isEmpty() ? "series" : by);
        List<CountsEvent.Count> counts = new ArrayList<>();
        for (int row = 0; row < table.size(); row++) {
            Map<String, String> values = new HashMap<>();
            for (Map.Entry<String, List<String>> covariate : covariates.entrySet()) {
                values.put(covariate.getKey(), covariate.getValue().get(row));
            }
            values.values().removeIf(String::isEmpty);
            Suppression.Range range =
                    suppression == null ? null : suppression.rangeOf(table.cell(row, columns.observed));
            counts.add(new CountsEvent.Count(
                    table.line(row),
                    table.cell(row, columns.area),
                    range == null ? observed[row] : (double) range.least(),
                    exposure == null ? Double.NaN : exposure[row],
                    values,
                    series.isEmpty() ? "" : table.cell(row, series.get(0)),
                    range == null ? 0 : (double) (range.most() - range.least()),
                    null,
                    null));
        }
        return counts;
    }

    private boolean isPeriod(int row, int column) {
        String label = table.cell(row, column);
        String wanted = parameters.findsPeriod() ? null : parameters.period();
        if (label.isEmpty() || !Members.isName(label)) {
            problem(
                    row,
                    column,
                    Text.quoted(label) + " is not a period",
                    "Give every row its period, and delete totals rows");
        } else if (wanted != null && !wanted.equals(label)) {
            problem(
                    row,
                    column,
                    "its period is not " + Text.quoted(wanted),
                    "Give the period in the table or beside it, not both");
        } else {
            return true;
        }
        return false;
    }

    /** A member of the event, which a table may repeat in a column of that name. */
    private @Nullable String constant(String name, @Nullable String given) {
        Set<String> values = new LinkedHashSet<>(Stream.ofNullable(given).toList());
        table.find(name).forEach(column -> values.addAll(table.column(column)));
        values.remove("");
        if (values.size() > 1) {
            findings.problem(
                    table.file(), 0, name, "it has several values: " + Text.some(values), "Send one event at a time");
        }
        return values.stream().findFirst().orElse(null);
    }

    private void problem(int row, int column, String cause, String remedy) {
        findings.problem(table.file(), table.line(row), table.header().get(column), cause, remedy);
    }
}
