package org.loomap.cli;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loomap.cli.job.Detector;
import org.loomap.engine.result.Warning;
import org.loomap.formats.Json;
import org.loomap.formats.Surface;
import org.loomap.formats.Text;
import org.loomap.formats.WarningValues;
import org.loomap.formats.cases.Case;
import org.loomap.formats.cases.CaseList;
import org.loomap.formats.memory.News;
import org.loomap.formats.series.SeriesOutline;
import org.loomap.formats.signal.SignalRow;
import org.loomap.formats.signal.SignalWords;

/** An answer with each signal's cases. They are added here, so that a server need not be sent them. */
final class ListedAnswer implements Detector.Answer {
    private static final int MOST_PRINTED = 30;

    private final Detector.Answer bare;
    private final CaseList list;
    private final Map<String, @Nullable Object> members;
    private final List<Map<String, @Nullable Object>> signals;

    /** The outline is of the line list, of which a server has seen only the counts. */
    ListedAnswer(Detector.Answer bare, CaseList list, SeriesOutline outline) throws IOException, InterruptedException {
        this.bare = bare;
        this.list = list;
        members = Json.parseObject("the answer", bare.json());
        signals = Json.array(members.get("signals")).stream().map(Json::object).toList();
        signals.forEach(signal ->
                signal.put("cases", list.of(signal).stream().map(Case::id).toList()));
        members.put("signals", signals);
        members.put("settings", outline.options().toMap());
        Set<String> own = outline.warnings().stream().map(Warning::code).collect(Collectors.toSet());
        Stream<Warning> others =
                WarningValues.in(members).all().stream().filter(warning -> !own.contains(warning.code()));
        members.putAll(new WarningValues(
                        Stream.concat(outline.warnings().stream(), others).toList())
                .members(Surface.COMMAND_LINE));
    }

    /** Ends with the cases of each series' last tested period, or of all that is news. */
    @Override
    public String text() throws IOException, InterruptedException {
        Map<Object, Object> last = new HashMap<>();
        Json.array(members.get("tested")).stream()
                .map(Json::object)
                .forEach(total -> last.put(String.valueOf(total.get("series")), String.valueOf(total.get("period"))));
        StringBuilder text = new StringBuilder(bare.text());
        for (Map<String, @Nullable Object> signal : signals) {
            SignalRow row = SignalRow.fromJson(Json.compact(signal));
            if (bare instanceof NewsAnswer
                    || String.valueOf(row.period()).equals(last.get(String.valueOf(row.series())))) {
                List<String> ids = list.of(signal).stream()
                        .map(one -> one.id() + (list.isNew(one, signal) ? " (new)" : ""))
                        .toList();
                text.append('\n')
                        .append(Text.printable((row.series() == null ? "" : row.series() + ", ")
                                + SignalWords.shortPlace(row) + ", case by case:"))
                        .append("\n   ")
                        .append(Text.printable(Text.first(MOST_PRINTED, ids)))
                        .append('\n');
            }
        }
        return text.toString();
    }

    @Override
    public String csv() {
        return bare instanceof NewsAnswer ? SignalRow.csv(signals, News.MEMBER) : SignalRow.csv(signals);
    }

    @Override
    public String json() {
        return Json.pretty(members);
    }

    @Override
    public String report(String title) throws IOException, InterruptedException {
        return bare.report(title);
    }

    @Override
    public List<String> warnings() {
        return WarningValues.in(members).sentences(Surface.COMMAND_LINE);
    }

    String casesCsv() {
        return list.csv(signals);
    }
}
