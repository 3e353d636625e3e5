package org.loomap.formats.signal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.loomap.engine.input.Interval;
import org.loomap.engine.result.Signal;
import org.loomap.engine.result.Total;
import org.loomap.formats.Text;
import org.loomap.formats.place.Circle;

/** The phrases that the terminal, alerts and email share. */
public final class SignalWords {
    private static final int MOST_NAMED = 12;
    private static final int MOST_NAMED_IN_SHORT = 3;

    /** Beyond this, a rarity is extrapolated from the simulations, and has no digits to give. */
    private static final double RAREST = 1000;

    /** Beyond these two, the digits would say only how little the model knows of a rate near zero. */
    private static final double GREATEST_RATIO = 100;

    private static final double LEAST_PREDICTION = 0.01;

    private SignalWords() {}

    /** A finding in full, on one line. The table has so many areas. */
    public static String paragraph(Finding finding, int areas, Interval interval) {
        return place(finding, areas) + ". " + String.join(" ", evidence(finding, interval));
    }

    /** Where one signal is, for a subject line. */
    public static String shortPlace(SignalRow signal) {
        return shortPlace(new Finding(List.of(signal))) + (signal.pattern() == null ? "" : ", and elsewhere");
    }

    static String shortPlace(Finding finding) {
        Map<String, List<String>> within = finding.first().within();
        return shortAreas(finding) + (within.isEmpty() ? "" : " (" + GroupWords.brief(within) + ")");
    }

    private static String shortAreas(Finding finding) {
        if (finding.first().kind() == Signal.Kind.MAP) {
            return "the total";
        }
        return (finding.parts().size() > 1 ? finding.parts().size() + " places: " : "")
                + Text.first(MOST_NAMED_IN_SHORT, finding.names());
    }

    /** "A cluster of 3 areas: Ash, Elm, Fir, in cases that are aged 5 to 14". */
    static String place(Finding finding, int areas) {
        String among = GroupWords.among(finding.first().within());
        return areas(finding, areas) + (among == null ? "" : ", in " + among);
    }

    private static String areas(Finding finding, int areas) {
        int places = finding.parts().size();
        if (places > 1) {
            int size = finding.areas().size();
            return size + (size == places ? " separate areas" : " areas in " + places + " places")
                    + ", found only together: " + Text.first(MOST_NAMED, finding.names());
        }
        SignalRow signal = finding.first();
        Circle circle = signal.circle();
        if (circle != null && (signal.isNameless() || signal.kind() == Signal.Kind.CLUSTER)) {
            return "A cluster " + circle.inWords()
                    + (signal.isNameless() ? "" : ": " + Text.first(MOST_NAMED, signal.names()));
        }
        return switch (signal.kind()) {
            case MAP ->
                areas == 1 ? (signal.within().isEmpty() ? "A rise in cases" : "A rise") : "A rise across the whole map";
            case AREA ->
                signal.names().equals(signal.areas())
                        ? "Area " + Text.some(signal.areas())
                        : Text.some(signal.names()) + " (" + Text.some(signal.areas()) + ")";
            case CLUSTER ->
                "A cluster of " + signal.areas().size() + " areas: " + Text.first(MOST_NAMED, signal.names());
        };
    }

    /** Sentences on how large it is, who is ill, how rare by chance, and how rare in the past. */
    static List<String> evidence(Finding finding, Interval interval) {
        SignalRow first = finding.first();
        List<String> sentences = new ArrayList<>(List.of(excess(finding)));
        for (SignalRow part : finding.parts()) {
            String where = finding.parts().size() == 1 ? "" : Text.first(MOST_NAMED_IN_SHORT, part.names()) + ": ";
            part.profile().stream()
                    .map(GroupWords::sentence)
                    .filter(Objects::nonNull)
                    .forEach(sentence -> sentences.add(where + sentence));
        }
        sentences.add(rarity(first, interval));
        Signal.Precedent precedent = first.precedent();
        if (precedent != null) {
            sentences.add(precedent(precedent, unit(interval), first.kind() == Signal.Kind.MAP ? "rise" : "signal"));
        }
        return sentences;
    }

    /** "84 cases since 2031-W08, against 31.2 predicted (2.7 times as many)." */
    private static String excess(Finding finding) {
        SignalRow first = finding.first();
        String when = first.period() == null
                ? ""
                : Objects.equals(first.since(), first.until())
                        ? " in " + first.since()
                        : Objects.equals(first.until(), first.period())
                                ? " since " + first.since()
                                : " from " + first.since() + " to " + first.until();
        double ratio = finding.observed() / finding.predicted();
        String times =
                ratio >= GREATEST_RATIO ? "over " + whole(GREATEST_RATIO) : ratio < 10 ? amount(ratio) : whole(ratio);
        return cases(finding.observed()) + when + ", against " + prediction(finding.predicted()) + " predicted ("
                + times + " times as many).";
    }

    private static String rarity(SignalRow signal, Interval interval) {
        return "Chance gives such a signal "
                + (1 / signal.p() > RAREST ? "less than once in " + whole(RAREST) : "once in " + recurrence(signal))
                + " " + (signal.period() == null ? "map" : unit(interval)) + "s.";
    }

    private static String precedent(Signal.Precedent past, String unit, String noun) {
        if (past.periods() == 1) {
            return "The one " + unit + " before had " + (past.asStrong() == 0 ? "no " : "a ") + noun + " as strong.";
        }
        return (past.asStrong() == 0 ? "None" : whole(past.asStrong())) + " of the " + whole(past.periods()) + " "
                + unit + "s before had a " + noun + " as strong.";
    }

    static String recurrence(SignalRow signal) {
        return 1 / signal.p() > RAREST
                ? ">" + whole(RAREST)
                : whole(new BigDecimal(1 / signal.p(), new MathContext(2)).doubleValue());
    }

    static String prediction(double cases) {
        return cases < LEAST_PREDICTION ? "under " + amount(LEAST_PREDICTION) : amount(cases);
    }

    public static String unit(Interval interval) {
        return interval == Interval.STEP ? "period" : Text.label(interval);
    }

    static String total(Total total, List<String> ids) {
        if (total.reported() == 0) {
            return "No area has reported.";
        }
        String where = total.reported() == ids.size()
                ? "In all" + (ids.size() == 1 ? "" : " " + ids.size() + " areas")
                : "In the " + total.reported() + " of " + ids.size() + " areas that reported";
        return where + ": " + cases(total.observed())
                + (Double.isNaN(total.predicted())
                        ? "."
                        : ", against " + prediction(total.predicted()) + " predicted (" + whole(total.lower()) + " to "
                                + whole(total.upper()) + ").");
    }

    /** Empty for a period that is finished. */
    public static String completeness(double complete, Interval interval) {
        long percent = Math.round(100 * complete);
        return percent >= 100
                ? ""
                : "This " + unit(interval) + " is unfinished: " + (percent < 1 ? "under 1" : "about " + percent)
                        + "% of its cases should be known by now. Predictions are for that part.";
    }

    static String amount(double value) {
        if (value > 0 && value < 0.1) {
            return new BigDecimal(value, new MathContext(1)).toPlainString();
        }
        return value < 100 ? String.format(Locale.ROOT, "%.1f", value) : whole(value);
    }

    public static String whole(double value) {
        return String.format(Locale.ROOT, "%,d", Math.round(value));
    }

    private static String cases(double count) {
        return whole(count) + (count == 1 ? " case" : " cases");
    }
}
