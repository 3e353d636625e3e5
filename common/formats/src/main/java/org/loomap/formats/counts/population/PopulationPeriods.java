package org.loomap.formats.counts.population;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loomap.engine.input.Interval;
import org.loomap.formats.InputException;
import org.loomap.formats.Option;
import org.loomap.formats.Text;
import org.loomap.formats.column.Columns;
import org.loomap.formats.column.TotalLabels;
import org.loomap.formats.counts.entry.Origin;
import org.loomap.formats.counts.entry.PeriodAxis;
import org.loomap.formats.reshape.Condition;
import org.loomap.formats.reshape.PeriodColumn;

/** Finds the population file's period for each of the table's: the same one, the one that holds it, or the nearest. */
final class PopulationPeriods {
    private final PopulationTable file;
    private final Origin origin;
    private final PeriodAxis own;
    private final int[] periodOfCode;

    PopulationPeriods(PopulationTable file, Origin origin) {
        this.file = file;
        this.origin = origin;
        List<String> cells = file.period == Columns.NONE
                ? List.of()
                : file.table.coded(file.period).values();
        List<String> labels = cells.stream()
                .filter(cell -> !TotalLabels.isTotal(cell) && (!cell.isEmpty() || cells.size() == 1))
                .toList();
        own = labels.isEmpty()
                ? PeriodAxis.NONE
                : PeriodAxis.of(labels, file.table.header().get(file.period), origin.options(), true);
        periodOfCode = labels.isEmpty() ? new int[cells.size()] : own.indices(cells);
    }

    /** -1 for a row of totals. */
    int ofRow(int row) {
        return file.period == Columns.NONE
                ? 0
                : periodOfCode[file.table.coded(file.period).codes()[row]];
    }

    int[] matching(PeriodAxis axis) {
        if (own.size() == 1) {
            return new int[axis.size()];
        }
        String last = own.labels().get(own.size() - 1);
        String choice = file.asGiven().header().contains(own.title())
                ? Condition.keeping(own.title(), last).asFlag()
                : "--population";
        if (origin.columns().period == Columns.NONE) {
            boolean inRows = file.asGiven().header().contains(own.title());
            origin.findings()
                    .ask(
                            "Of which period are the populations to be?",
                            inRows ? Option.WHERE : Option.POPULATION,
                            Stream.of(last, own.labels().get(own.size() - 2))
                                    .map(label -> inRows
                                            ? Condition.keeping(own.title(), label)
                                                    .text()
                                            : label)
                                    .toList());
            throw InputException.of(
                    file.table.file(),
                    0,
                    "it has populations for " + Text.some(own.labels()) + ", and the table has no periods",
                    "Choose one with " + choice + ", or name the table's --period");
        }
        NavigableMap<LocalDate, Integer> starts = new TreeMap<>();
        IntStream.range(0, own.size())
                .forEach(k -> own.timeline()
                        .dateAt(own.timeline().step(own.labels().get(k)))
                        .ifPresent(date -> starts.put(date, k)));
        List<String> borrowed = new ArrayList<>();
        int[] matching = new int[axis.size()];
        for (int k = 0; k < matching.length; k++) {
            String label = axis.labels().get(k);
            matching[k] = own.labels().indexOf(label);
            LocalDate date = axis.timeline().dateAt(axis.timeline().step(label)).orElse(null);
            if (matching[k] < 0 && (date == null || starts.isEmpty())) {
                PeriodColumn.refuse(
                        axis.timeline()
                                .poolingDoubt(Interval.YEAR)
                                .filter(doubt -> doubt.remedy().contains(Option.DATE_ORDER.flag())),
                        origin.table(),
                        origin.columns().period);
                throw InputException.of(
                        file.table.file(),
                        0,
                        "it has populations for " + Text.some(own.labels()) + ", but not for " + Text.quoted(label),
                        "Label the periods alike in both files, or choose one with " + choice);
            }
            if (matching[k] < 0 && date != null) {
                // A week belongs to the year of its fourth day.
                LocalDate day =
                        axis.timeline().interval() == Interval.WEEK && label.contains("W") ? date.plusDays(3) : date;
                matching[k] = Objects.requireNonNullElse(starts.floorEntry(day), starts.firstEntry())
                        .getValue();
                LocalDate end = own.timeline()
                        .dateAt(own.timeline().step(own.labels().get(matching[k])) + 1)
                        .orElseThrow();
                if (day.isBefore(starts.firstKey()) || !day.isBefore(end)) {
                    borrowed.add(label + " from " + own.labels().get(matching[k]));
                }
            }
        }
        if (!borrowed.isEmpty()) {
            origin.findings()
                    .warn(
                            "populations_borrowed",
                            file.table.file() + " does not cover " + Text.count(borrowed.size(), "period")
                                    + ", whose populations are the latest before, or else the first: "
                                    + Text.first(3, borrowed) + ".");
        }
        return matching;
    }
}
