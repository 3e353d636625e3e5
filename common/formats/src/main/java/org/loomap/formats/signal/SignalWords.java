package org.loomap.formats.signal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.loomap.engine.input.Interval;
import org.loomap.engine.result.Signal;
import org.loomap.engine.result.Total;
import org.loomap.formats.Text;

/** The phrases that the terminal, alerts and email share. */
public final class SignalWords {
    private static final int MOST_NAMED = 12;
    /** Beyond this, a tail that was fitted to simulations has no digits to give. */
    private static final double RAREST = 1e6;

    private SignalWords() {}

    /** "A cluster of 3 areas: Ash, Elm, Fir". */
    public static String place(SignalRow signal) {
        return switch (signal.kind()) {
            case MAP -> "A rise across the whole map";
            case AREA ->
                signal.names().equals(signal.areas())
                        ? "Area " + Text.some(signal.areas())
                        : Text.some(signal.names()) + " (" + Text.some(signal.areas()) + ")";
            case CLUSTER ->
                "A cluster of " + signal.areas().size() + " areas: " + Text.first(MOST_NAMED, signal.names());
        };
    }

    /** "84 cases since 2031-W08, against 31.2 predicted (2.7 times as many)". */
    public static String excess(SignalRow signal) {
        String when = signal.period() == null
                ? ""
                : (Objects.equals(signal.since(), signal.period()) ? " in " : " since ") + signal.since();
        return cases(signal.observed()) + when + ", against " + amount(signal.predicted()) + " predicted ("
                + amount(signal.observed() / signal.predicted()) + " times as many)";
    }

    /** "once in 2,000 weeks". */
    public static String rarity(SignalRow signal, Interval interval) {
        String units = (signal.period() == null ? "map" : unit(interval)) + "s";
        return 1 / signal.p() >= RAREST
                ? "less than once in a million " + units
                : "once in " + recurrence(signal) + " " + units;
    }

    static String recurrence(SignalRow signal) {
        return 1 / signal.p() >= RAREST
                ? ">" + whole(RAREST)
                : whole(new BigDecimal(1 / signal.p(), new MathContext(2)).doubleValue());
    }

    public static String shortPlace(SignalRow signal) {
        return signal.kind() == Signal.Kind.MAP ? "the whole map" : Text.first(3, signal.names());
    }

    static String unit(Interval interval) {
        return interval == Interval.STEP ? "period" : Text.label(interval);
    }

    static String total(Total total, List<String> ids) {
        if (total.reported() == 0) {
            return "No area has reported.";
        }
        String where = total.reported() == ids.size()
                ? "In all " + Text.count(ids.size(), "area")
                : "In the " + total.reported() + " of " + ids.size() + " areas that reported";
        return where + ": " + cases(total.observed())
                + (Double.isNaN(total.predicted())
                        ? "."
                        : ", against " + amount(total.predicted()) + " predicted (" + whole(total.lower()) + " to "
                                + whole(total.upper()) + ").");
    }

    static String amount(double value) {
        if (value > 0 && value < 0.1) {
            return new BigDecimal(value, new MathContext(1)).toPlainString();
        }
        return value < 100 ? String.format(Locale.ROOT, "%.1f", value) : whole(value);
    }

    static String whole(double value) {
        return String.format(Locale.ROOT, "%,d", Math.round(value));
    }

    private static String cases(double count) {
        return whole(count) + (count == 1 ? " case" : " cases");
    }
}
