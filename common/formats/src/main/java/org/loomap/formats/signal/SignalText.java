package org.loomap.formats.signal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.loomap.engine.result.Signal;
import org.loomap.engine.result.Total;
import org.loomap.formats.Text;
import org.loomap.formats.series.SeriesOutline;

/** The answer for a terminal: earlier periods as a table, and the last one in sentences. */
final class SignalText {
    private static final int WIDTH = 78;
    private static final String INDENT = "   ";

    private final SignalDocument document;
    private final SeriesOutline outline;
    private final StringBuilder out = new StringBuilder();

    SignalText(SignalDocument document) {
        this.document = document;
        outline = document.outline();
        List<Integer> strongestFirst = IntStream.range(0, outline.series().size())
                .boxed()
                .sorted(Comparator.comparingDouble(series ->
                        newest(series).stream().mapToDouble(SignalRow::p).min().orElse(1)))
                .toList();
        List<Integer> quiet = new ArrayList<>();
        for (int series : strongestFirst) {
            if (strongestFirst.size() > 1
                    && document.detection(series).signals().isEmpty()) {
                quiet.add(series);
            } else {
                describe(series);
            }
        }
        if (strongestFirst.size() > 1) {
            summarise(quiet);
        }
    }

    @Override
    public String toString() {
        return out.toString().stripTrailing() + "\n";
    }

    private void describe(int series) {
        List<Total> tested = document.detection(series).tested();
        String name = outline.seriesName(series);
        if (tested.size() > 1) {
            replay(series, tested.size());
        }
        Total last = last(series);
        List<Finding> findings = Finding.among(newest(series));
        String subject = name == null ? last.period() : name + (last.period().isEmpty() ? "" : ", " + last.period());
        String verdict = findings.isEmpty() ? "No signal" : Text.count(findings.size(), "signal");
        wrap("", subject.isEmpty() ? verdict + "." : verdict + " in " + subject + ".");
        out.append('\n');
        for (int k = 0; k < findings.size(); k++) {
            Finding finding = findings.get(k);
            wrap(
                    (k + 1) + ". ",
                    SignalWords.place(finding, outline.ids().size())
                            + (finding.status() == Signal.Status.NEW ? ". New." : ". Continuing."));
            SignalWords.evidence(finding, outline.interval()).forEach(sentence -> wrap(INDENT, sentence));
            out.append('\n');
        }
        wrap("", SignalWords.total(last, outline.ids()));
        String completeness = SignalWords.completeness(last.complete(), outline.interval());
        if (!completeness.isEmpty()) {
            wrap("", completeness);
        }
        out.append('\n');
    }

    private void replay(int series, int tested) {
        List<SignalRow> signals = document.signals(series);
        String name = outline.seriesName(series);
        wrap(
                "",
                (name == null ? "" : name + ": ")
                        + signals.stream().map(SignalRow::period).distinct().count() + " of "
                        + Text.count(tested, SignalWords.unit(outline.interval())) + " from "
                        + document.detection(series).tested().get(0).period() + " had a signal; chance alone gives "
                        + SignalWords.amount(tested * outline.settings(series).alarmRate()) + ".");
        out.append('\n');
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("period", "status", "since", "cases", "predicted", "once in", "as strong", "where"));
        for (Finding finding : Finding.among(signals)) {
            SignalRow first = finding.first();
            Signal.Precedent past = first.precedent();
            rows.add(List.of(
                    Objects.toString(first.period()),
                    Text.label(finding.status()),
                    first.since() + (Objects.equals(first.until(), first.period()) ? "" : " to " + first.until()),
                    SignalWords.whole(finding.observed()),
                    SignalWords.prediction(finding.predicted()),
                    SignalWords.recurrence(first),
                    past == null ? "" : past.asStrong() + " of " + past.periods(),
                    SignalWords.shortPlace(finding)));
        }
        if (!signals.isEmpty()) {
            align(rows);
        }
    }

    private void summarise(List<Integer> quiet) {
        int all = outline.series().size();
        if (!quiet.isEmpty()) {
            wrap(
                    "",
                    "No signal in " + (quiet.size() == all ? "any of the " + all : "the other " + quiet.size())
                            + " series: "
                            + Text.some(
                                    quiet.stream().map(outline.series()::get).toList()) + ".");
        }
        String completeness = SignalWords.completeness(
                quiet.stream()
                        .mapToDouble(series -> last(series).complete())
                        .average()
                        .orElse(1),
                outline.interval());
        if (!completeness.isEmpty()) {
            wrap("", completeness);
        }
        if (quiet.size() < all) {
            wrap(
                    "",
                    "Each series is tested on its own, so chance alone gives a signal in "
                            + SignalWords.amount(IntStream.range(0, all)
                                    .mapToDouble(
                                            series -> outline.settings(series).alarmRate())
                                    .sum())
                            + " of the " + all
                            + " in each " + SignalWords.unit(outline.interval()) + ".");
        }
    }

    private Total last(int series) {
        List<Total> tested = document.detection(series).tested();
        return tested.get(tested.size() - 1);
    }

    private List<SignalRow> newest(int series) {
        String period = SignalRow.labelOrNull(last(series).period());
        return document.signals(series).stream()
                .filter(signal -> Objects.equals(signal.period(), period))
                .toList();
    }

    /** The four columns of numbers are aligned right. */
    private void align(List<List<String>> rows) {
        int columns = rows.get(0).size();
        int[] widths = new int[columns];
        rows.forEach(row -> IntStream.range(0, columns)
                .forEach(k -> widths[k] = Math.max(widths[k], row.get(k).length())));
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int k = 0; k < columns; k++) {
                String padding = " ".repeat(widths[k] - row.get(k).length());
                line.append("  ").append(k >= 3 && k <= 6 ? padding + row.get(k) : row.get(k) + padding);
            }
            out.append(Text.printable(line.toString()).stripTrailing()).append('\n');
        }
        out.append('\n');
    }

    private void wrap(String lead, String text) {
        String margin = lead;
        String rest = Text.printable(text);
        int room = WIDTH - lead.length();
        while (rest.length() > room && rest.lastIndexOf(' ', room) > 0) {
            int end = rest.lastIndexOf(' ', room);
            out.append(margin).append(rest, 0, end).append('\n');
            rest = rest.substring(end + 1);
            margin = " ".repeat(lead.length());
        }
        out.append(margin).append(rest).append('\n');
    }
}
