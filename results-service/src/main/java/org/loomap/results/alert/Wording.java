package org.loomap.results.alert;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.Text;
import org.loomap.results.study.AlertRule;

/** An alert in plain words, with whatever should make its reader doubt it. */
final class Wording {
    private Wording() {}

    static String of(Alert alert, AlertRule rule, boolean disputed) {
        boolean high = alert.direction == AlertRule.Direction.HIGH;
        String area = area(alert);
        String when = when(alert);
        String claim = (high ? "more" : "fewer") + " cases than the model explains" + when;
        String sentence;
        if (alert.raised) {
            sentence = area + " has " + claim + evidence(alert, rule, high);
        } else if (alert.p == null) {
            sentence = "The alert for " + area + when + " is cleared, since its count is now missing or suppressed.";
        } else if (disputed && rule.skipDisputed()) {
            sentence = ofWithdrawal(alert, "a second model disputes it and the study's rule skips disputed areas");
        } else if (!rule.watches(alert.direction)) {
            sentence = "The alert for " + area + when + " is cleared, since the study's rule no longer covers it.";
        } else {
            sentence = area + " no longer counts as having " + claim + evidence(alert, rule, high);
        }
        return Text.printable(
                sentence
                        + (disputed && alert.raised
                                ? " It is disputed: a second model finds that ordinary variation can explain it."
                                : "")
                        + (alert.converged ? "" : " The fit has not converged, so this may be wrong.")
                        + (alert.reliable
                                ? ""
                                : " The area needed a refit and did not get one that passed its checks, so its p-value may be far off."));
    }

    /** A further sentence, if the period is incomplete. */
    static String ofCoverage(long reported, long areas) {
        return reported < areas ? " The period is incomplete: " + reported + " of " + areas + " areas reported." : "";
    }

    /** Of an all-clear that no test led to. */
    static String ofWithdrawal(Alert alert, String cause) {
        return Text.printable("The alert for " + area(alert) + when(alert) + " is cleared, since " + cause + ".");
    }

    private static String area(Alert alert) {
        return alert.areaName == null || alert.areaName.equals(alert.area)
                ? "Area " + alert.area
                : alert.areaName + " (" + alert.area + ")";
    }

    private static String when(Alert alert) {
        return alert.period == null ? "" : " in " + alert.period;
    }

    private static String evidence(Alert alert, AlertRule rule, boolean high) {
        Double value = rule.measure() == AlertRule.Measure.Q ? alert.q : high ? alert.p : alert.lowerTail;
        return ": " + Text.number(Objects.requireNonNull(alert.observed)) + " observed, " + rounded(alert.expected, 3)
                + " expected, " + Text.label(rule.measure()) + " = " + rounded(value, 2) + ".";
    }

    private static String rounded(@Nullable Double value, int digits) {
        double number = Objects.requireNonNull(value);
        BigDecimal rounded = new BigDecimal(number, new MathContext(digits)).stripTrailingZeros();
        return number >= 100
                ? Long.toString(Math.round(number))
                : number >= 1e-4 ? rounded.toPlainString() : rounded.toString().toLowerCase(Locale.ROOT);
    }
}
