package org.loomap.formats.reshape;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.loomap.formats.Findings;
import org.loomap.formats.period.Timeline;

/** Places the weeks or months of seasons such as 2030/31 in their calendar years: weeks 40 to 52, and then 1 to 39. */
final class Seasons {
    private static final int USUAL_FIRST_WEEK = 40;
    private static final int USUAL_FIRST_MONTH = 7;
    private static final Pattern WEEKLY = Pattern.compile("(?i)week|woche|semain|semana|settiman|,kw$");
    private static final Pattern OWN_COUNT =
            Pattern.compile("(?i)(of|in).?season|fiscal|financial|quart|qtr|trimest|,q$");

    /** The number of a season's first week or month; 0 if the labels stay as they are written. */
    private final int first;

    private final boolean weeks;

    /** Each period is a year or season and its parts, in the table's order. The title names their columns. */
    Seasons(List<List<String>> periods, String title, boolean asWritten, Findings findings) {
        NavigableMap<String, List<Integer>> seasons = new TreeMap<>();
        periods.stream()
                .filter(period -> PeriodColumn.seasonStart(period.get(0)) > 0 && number(period.get(1)) > 0)
                .forEach(period -> seasons.computeIfAbsent(period.get(0), season -> new ArrayList<>())
                        .add(number(period.get(1))));
        weeks = WEEKLY.matcher(title).find()
                || seasons.values().stream().flatMap(List::stream).anyMatch(number -> number > 12);
        first = seasons.isEmpty() || asWritten || countFromTheirStart(seasons, title)
                ? 0
                : first(List.copyOf(seasons.values()), findings);
        if (asWritten && seasons.values().stream().anyMatch(numbers -> beforeTheTurn(numbers) > 0)) {
            findings.warn(
                    "seasons_sorted_by_number",
                    "This study keeps the periods that release 0.2.0 gave it, in which a season's January comes before its"
                            + " autumn. To have them in order of time, upload the table as a new study.");
        }
    }

    /** The label of a year or season with its parts; "" if one is blank. */
    String label(List<String> period) {
        int start = PeriodColumn.seasonStart(period.get(0));
        int number = number(period.get(1));
        boolean placed = first > 0 && start > 0 && number > 0;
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

    /** As a fiscal year's quarters do, and as weeks must if the latest season has its first but lacks the autumn's. */
    private boolean countFromTheirStart(NavigableMap<String, List<Integer>> seasons, String title) {
        int reached = Collections.max(seasons.lastEntry().getValue());
        int most = seasons.values().stream().mapToInt(Collections::max).max().orElse(0);
        return seasons.values().stream().allMatch(numbers -> beforeTheTurn(numbers) == 0)
                && (OWN_COUNT.matcher(title.substring(title.indexOf(','))).find()
                        || (seasons.lastEntry().getValue().contains(1)
                                && reached < usualFirst()
                                && most >= usualFirst()));
    }

    private int usualFirst() {
        return weeks ? USUAL_FIRST_WEEK : USUAL_FIRST_MONTH;
    }

    /** Told by the order of the rows, else by the weeks that no season has, else by a season that has only begun. */
    private int first(List<List<Integer>> seasons, Findings findings) {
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
        int begun = Collections.min(seasons.get(seasons.size() - 1));
        // A lone season whose rows begin in spring is a part of one.
        int found = IntStream.of(turning, afterGap, seasons.size() > 1 || begun >= usualFirst() ? begun : 0)
                .filter(start -> start > 1)
                .findFirst()
                .orElse(0);
        int first = found > 0 ? found : usualFirst();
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
        if (last < 2) {
            return 0; // Two rows may be in either order.
        }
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
