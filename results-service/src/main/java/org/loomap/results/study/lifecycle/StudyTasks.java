package org.loomap.results.study.lifecycle;

import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.InputException;
import org.loomap.formats.Option;
import org.loomap.formats.Task;
import org.loomap.formats.Text;
import org.loomap.formats.cases.CaseList;
import org.loomap.formats.series.SeriesInput;
import org.loomap.formats.series.SeriesTable;
import org.loomap.results.analysis.Analyses;
import org.loomap.results.analysis.WaitingAnalyses;
import org.loomap.results.cases.CaseIds;
import org.loomap.results.store.Database;
import org.loomap.results.study.DataVersion;
import org.loomap.results.study.PeriodLabels;
import org.loomap.results.study.Study;
import org.loomap.results.study.StudyPeriod;
import org.loomap.results.study.Watching;
import org.loomap.results.study.input.Inputs;
import org.loomap.results.study.input.SeriesTables;
import org.loomap.results.study.input.Upload;

/** Starts to watch a study, and moves one between its tasks. Every method needs a transaction that holds its lock. */
@Singleton
final class StudyTasks {
    private final CaseIds caseIds;
    private final Database database;
    private final SeriesTables tables;
    private final Inputs inputs;
    private final Watching watching;
    private final Analyses analyses;
    private final WaitingAnalyses waiting;

    StudyTasks(
            Database database,
            SeriesTables tables,
            Inputs inputs,
            Watching watching,
            Analyses analyses,
            WaitingAnalyses waiting,
            CaseIds caseIds) {
        this.caseIds = caseIds;
        this.database = database;
        this.tables = tables;
        this.inputs = inputs;
        this.watching = watching;
        this.analyses = analyses;
        this.waiting = waiting;
    }

    /** Returns the test of the last period, and then the replay if the options ask for one. */
    List<UUID> watchNew(Study study, SeriesTable table, AnalysisOptions asked) {
        tables.remember(study, table);
        List<StudyPeriod> periods = new ArrayList<>();
        table.labels().forEach(label -> periods.add(addPeriod(study, label, periods.size())));
        CaseList cases = table.cases();
        if (cases != null) {
            caseIds.enter(study.id, null, cases, area -> area, cell -> true, false);
        }
        List<UUID> started = new ArrayList<>(List.of(testLast(study)));
        if (asked.has(Option.FROM)) {
            started.add(watching.start(study, periods.get(periods.size() - 1), asked));
        }
        return started;
    }

    /** The options of a study that is to have this task, before any that are given with it. */
    AnalysisOptions optionsFor(Study study, Task task) {
        if (study.mapNumber > 0) {
            throw InputException.usage(
                    "a study that has taken a new map keeps its task", "Upload its periods on one map, as a new study");
        }
        AnalysisOptions options = task.named(task.own(study.options()));
        boolean unlinked = inputs.map(study).map().graph().edges() == 0;
        return task == Task.ANALYZE && unlinked ? options.with(Option.MODEL, "iid") : options;
    }

    /** Refuses options that the study, which has them already, cannot be watched with. */
    void requireWatchable(Study study) {
        requireLasting(study.options());
        SeriesInput.of(tables.of(study), study.options());
    }

    static void requireLasting(AnalysisOptions options) {
        Upload.requireNoIdsIn(options);
        if (options.has(Option.FROM)) {
            throw InputException.usage(
                    "from is no lasting option", "Give it with POST /studies/{id}/analyses, for one replay");
        }
    }

    /** The study has its new options already. Its results stay, and what was under way is cancelled. */
    void switched(Study study, AnalysisOptions before) {
        analyses.cancelAllOf(study.id);
        if (Task.of(study.options()) == Task.DETECT) {
            addSkippedPeriods(study, before);
            testLast(study);
            return;
        }
        watching.stop(study);
        for (StudyPeriod period : StudyPeriod.ofStudy(study.id)) {
            DataVersion version = DataVersion.latest(period.id);
            long results = database.number(
                    "select count(*) from period_result r join analysis_outline a on a.id = r.analysis_id"
                            + " where r.period_id = ? and a.version = ?",
                    period.id,
                    version.number);
            if (results == 0) {
                waiting.joinBacklog(period.subject(version), study.options(), study.areas);
            }
        }
    }

    private UUID testLast(Study study) {
        UUID analysis = watching.start(study, StudyPeriod.named(study.id, null), study.options());
        DataVersion.update("analysisId = ?1 where studyId = ?2 and analysisId is null", analysis, study.id);
        return analysis;
    }

    /** Those of the table without cases, which {@code analyze} skips and a series needs. */
    private void addSkippedPeriods(Study study, AnalysisOptions before) {
        List<String> all = tables.of(study).labels();
        Set<String> analysed = inputs.tableLabels(study, before);
        analysed.stream().filter(label -> !all.contains(label)).findAny().ifPresent(label -> {
            throw InputException.usage(
                    "the study's table spells the period " + Text.quoted(label) + " in two ways",
                    "Spell it in one, and upload a new study");
        });
        List<StudyPeriod> periods = new ArrayList<>(StudyPeriod.ofStudy(study.id));
        Set<String> taken = periods.stream()
                .filter(period -> period.inTable)
                .map(period -> Objects.toString(period.tableLabel, ""))
                .collect(Collectors.toSet());
        List<String> known = StudyPeriod.labels(periods);
        List<String> skipped = all.stream()
                .filter(label -> !analysed.contains(label) && !taken.contains(label))
                .toList();
        PeriodLabels labels = new PeriodLabels(known, skipped);
        skipped.stream()
                .filter(label -> labels.spellingsOf(label, known).isEmpty())
                .forEach(label -> periods.add(addPeriod(study, label, periods.size())));
        List<String> inOrder = labels.inOrder();
        periods.sort(Comparator.comparingInt(period -> period.label == null ? -1 : inOrder.indexOf(period.label)));
        for (int k = 0; k < periods.size(); k++) {
            periods.get(k).ordinal = k;
        }
    }

    private static StudyPeriod addPeriod(Study study, String label, int ordinal) {
        StudyPeriod period = StudyPeriod.ofTable(study.id, label.isEmpty() ? null : label, ordinal);
        DataVersion.next(period, "upload", study.areas).persist();
        return period;
    }
}
