package org.loomap.formats.dhis2;

import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.input.Interval;
import org.loomap.formats.InputException;
import org.loomap.formats.Text;
import org.loomap.formats.period.DateOrder;
import org.loomap.formats.period.Timeline;
import org.loomap.formats.period.WeekCalendar;

/** DHIS2's names of periods. */
public final class PeriodCodes {
    private static final Pattern FINANCIAL_YEAR = Pattern.compile("(\\d{4})(?:April|July|Sep|Oct|Nov)");
    private static final Pattern CODE = Pattern.compile("\\d{4}\\w*");

    private PeriodCodes() {}

    /**
     * The codes from one to another.
     *
     * @param to null for the last period that was over before today
     */
    public static List<String> range(String from, @Nullable String to, LocalDate today) {
        String first = label(code(from));
        Timeline timeline = Timeline.of(List.of(first), "", DateOrder.AUTO, WeekCalendar.ISO);
        if (timeline.interval() == Interval.STEP
                || !code(timeline.canonical(first)).equals(code(from))) {
            throw InputException.usage(
                    Text.quoted(from) + " is no day, week, month, quarter or year",
                    "Give a code such as 20240115, 2024W3, 2024SunW3, 202401, 2024Q1 or 2024");
        }
        long last = to == null
                ? timeline.stepOn(today) - 1
                : timeline.find(label(code(to))).stream()
                        .filter(step -> type(code(to)).equals(type(code(from))))
                        .findFirst()
                        .orElseThrow(() -> InputException.usage(
                                Text.quoted(to) + " is not a period like " + Text.quoted(from),
                                "Give two of one type"));
        if (last < timeline.step(first)) {
            throw InputException.usage(
                    to == null
                            ? Text.quoted(from) + " is not over yet"
                            : Text.quoted(to) + " is before " + Text.quoted(from),
                    "Give an earlier --from");
        }
        return LongStream.rangeClosed(timeline.step(first), last)
                .mapToObj(step -> code(timeline.labelAt(step).orElseThrow()))
                .toList();
    }

    /** One that no reader can take for another period: 202306 might be a week, and 2004April a month. */
    public static String label(String code) {
        Matcher financial = FINANCIAL_YEAR.matcher(code);
        if (financial.matches()) {
            return financial.group(1) + "/" + (Integer.parseInt(financial.group(1)) + 1);
        }
        return code.replaceFirst("^(\\d{4})(\\d\\d)(\\d\\d)$", "$1-$2-$3")
                .replaceFirst("^(\\d{4})(\\d\\d|Q\\d|W\\d\\d?)$", "$1-$2")
                .replaceFirst("^(\\d{4})(\\d\\d)B$", "$1-B$2")
                .replaceFirst("W(\\d)$", "W0$1");
    }

    /** A month beside its year would count its cases twice. */
    static void requireOneType(Collection<String> codes, Replies replies) {
        Map<String, String> examples = new TreeMap<>();
        codes.stream()
                .distinct()
                .filter(CODE.asMatchPredicate())
                .forEach(code -> examples.putIfAbsent(type(code), code));
        if (examples.size() > 1) {
            throw replies.refusal(
                    "it has periods of several types, such as " + Text.some(examples.values()),
                    "Ask DHIS2 for periods of one type");
        }
    }

    private static String code(String label) {
        return label.replace("-", "").replaceFirst("W0", "W");
    }

    private static String type(String code) {
        return code.replaceFirst("W\\d+$", "W").replaceAll("\\d", "0");
    }
}
