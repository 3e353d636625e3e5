package org.loomap.formats.reshape;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.loomap.formats.Findings;
import org.loomap.formats.period.Timeline;

/** Places the weeks or months of seasons such as 2030/31 in their calendar years: weeks 40 to 52, and then 1 to 39. */
final class Seasons {
    private static final int USUAL_FIRST_WEEK = 40;
    private static final int USUAL_FIRST_MONTH = 7;

    /** The number of a season's first week or month; 0 if the table has calendar years. */
    private final int first;

    private final boolean weeks;

    /** Each period is a year or season and its parts, in the table's order. */
    Seasons(List<List<String>> periods, Findings findings) {
        Map<String, List<Integer>> seasons = new LinkedHashMap<>();
        periods.stream()
                .filter(period -> PeriodColumn.seasonStart(period.get(0)) > 0 && number(period.get(1)) > 0)
                .forEach(period -> seasons.computeIfAbsent(period.get(0), season -> new ArrayList<>())
                        .add(number(period.get(1))));
        weeks = seasons.values().stream().flatMap(List::stream).anyMatch(number -> number > 12);
        first = seasons.isEmpty() ? 0 : first(seasons.values(), findings);
    }

    /** The label of a year or season with its parts; "" if one is blank. */
    String label(List<String> period) {
        int start = PeriodColumn.seasonStart(period.get(0));
        int number = number(period.get(1));
        boolean placed = start > 0 && number > 0;
        String year = placed ? Integer.toString(number >= first ? start : start + 1) : period.get(0);
        // 2030-31 would look like the season itself.
        String unit = placed && weeks && period.get(1).matches("\\d+") ? "-W" : "-";
        return period.contains("")
                ? ""
                : period.stream()
                        .skip(1)
                        .map(part -> unit + (part.length() == 1 ? "0" : "") + part)
                        .collect(Collectors.joining("", year, ""));
    }

    /** Told by the order of the rows, else by the weeks that no season has, else by a season that has only begun. */
    private int first(Collection<List<Integer>> seasons, Findings findings) {
        int[] all = seasons.stream()
                .flatMap(List::stream)
                .mapToInt(k -> k)
                .distinct()
                .sorted()
                .toArray();
        int turning = seasons.stream()
                .mapToInt(Seasons::beforeTheTurn)
                .filter(start -> start > 0)
                .min()
                .orElse(0);
        int afterGap = IntStream.range(1, all.length)
                .filter(k -> all[k] - all[k - 1] > 2)
                .map(k -> all[k])
                .max()
                .orElse(0);
        int begun = seasons.stream().mapToInt(Collections::min).max().orElse(1);
        int found = IntStream.of(turning, afterGap, begun)
                .filter(start -> start > 1)
                .findFirst()
                .orElse(0);

        int first = found > 0 ? found : weeks ? USUAL_FIRST_WEEK : USUAL_FIRST_MONTH;
        String said = "A season is taken to begin in " + (weeks ? "week " : "month ") + first + " of its first year.";
        if (found > 0) {
            findings.note(said);
        } else {
            findings.warn(
                    "season_start_guessed",
                    said + " The table does not show that: if it is wrong, sort its rows by time.");
        }
        return first;
    }

    /** The earliest number of a season whose rows run through New Year, forwards or backwards; else 0. */
    private static int beforeTheTurn(List<Integer> numbers) {
        int last = numbers.size() - 1;
        long falls = IntStream.range(0, last)
                .filter(k -> numbers.get(k + 1) < numbers.get(k))
                .count();
        if (falls == 1 && numbers.get(0) > numbers.get(last)) {
            return numbers.get(0);
        }
        return falls == last - 1 && numbers.get(0) < numbers.get(last) ? numbers.get(last) : 0;
    }

    /** Of "7", "W07" or "July"; 0 if it has none. */
    private static int number(String part) {
        String digits = part.replaceAll("\\D", "");
        if (!digits.isEmpty()) {
            return digits.length() > 2 ? 0 : Integer.parseInt(digits);
        }
        Timeline month = Timeline.of(List.of(part + " 2000"));
        return month.dateAt(month.step(part + " 2000"))
                .map(LocalDate::getMonthValue)
                .orElse(0);
    }
}
