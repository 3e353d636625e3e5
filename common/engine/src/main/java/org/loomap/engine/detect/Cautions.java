package org.loomap.engine.detect;

import java.util.ArrayList;
import java.util.List;
import org.loomap.engine.detect.baseline.History;
import org.loomap.engine.detect.scan.LocalTest;
import org.loomap.engine.result.Warning;

/** What limits the test of a period. No text names the period, so that a long replay says each thing once. */
final class Cautions {
    static final Warning NO_COUNTS = Warning.of("no_counts", "A tested period has no count at all, and so no signal.");

    private static final int SHORT_HISTORY = 12;
    private static final int FEWEST_FOR_SIZES = 3;

    /** Five times what chance gives. */
    private static final double COMMON = 5 * LocalTest.CLEAR;

    /** With this much variation areas often have half or double their usual cases, as in epidemics that spread. */
    private static final double EPIDEMIC_SD = 0.7;

    private Cautions() {}

    static List<Warning> of(History history, LocalTest local) {
        List<Warning> warnings = new ArrayList<>();
        double steps = (double) (history.step(history.tested()) - history.step(0));
        if (history.tested() == 0 && !history.hasSizes) {
            warnings.add(Warning.of(
                    "nothing_to_compare",
                    "A period has neither earlier ones nor populations to be judged by, so it was not searched. An"
                            + " outbreak in it cannot be seen."));
        } else if (history.tested() == 0) {
            warnings.add(Warning.of(
                    "no_history",
                    "Without earlier periods the map is tested against itself: an area that is always high can give a"
                            + " signal, and a rise everywhere cannot."));
        } else if (history.tested() < FEWEST_FOR_SIZES && !history.hasSizes) {
            warnings.add(Warning.of(
                    "sizes_uncertain",
                    "Fewer than " + FEWEST_FOR_SIZES
                            + " periods come before a tested one, and there are no populations."
                            + " A large area that happened to be quiet can then give a signal, and false alarms come about"
                            + " twice as often as the alarm rate says."));
        } else if (history.tested() < SHORT_HISTORY) {
            warnings.add(Warning.of(
                    "short_history",
                    "Fewer than " + SHORT_HISTORY + " periods come before a tested one. The areas' usual levels are"
                            + " then uncertain, and only a large outbreak gives a signal."));
        }
        if (history.tested() > 0 && history.interval.perYear() > 1 && steps < history.interval.perYear()) {
            warnings.add(Warning.of(
                    "season_unknown",
                    "Less than a year comes before a tested period, so its season is not known. A seasonal rise can"
                            + " give a signal for the total, and a real one can be missed."));
        }
        if (history.hasRanges()) {
            warnings.add(Warning.of(
                    "suppressed_estimated",
                    "Some counts are suppressed. The observed numbers include an estimate of each within its range."));
        }
        if (local.variation().spread() > EPIDEMIC_SD * EPIDEMIC_SD
                || (history.tested() >= SHORT_HISTORY && local.shareWithOutbreaks() > COMMON)) {
            warnings.add(
                    Warning.of(
                            "rough_series",
                            "The model does not describe this series well: local excesses are common in its history."
                                    + " Signals may come more often than the alarm rate says, and a small outbreak can be missed."));
        }
        if (local.wasCutShort()) {
            warnings.add(Warning.of(
                    "too_many_outbreaks",
                    "The search stopped after the strongest " + LocalTest.MOST_OUTBREAKS
                            + " findings of a period. An area that is in no signal can still have too many cases."));
        }
        return warnings;
    }

    /** @param unknown the columns that most of the tested period's cases lack */
    static List<Warning> ofGroups(History history, List<String> unknown) {
        List<Warning> warnings = new ArrayList<>();
        if (history.hasRanges()) {
            warnings.add(Warning.of(
                    "groups_suppressed",
                    "Where any count of an area and period is suppressed, its groups are not searched."));
        }
        for (String column : unknown) {
            warnings.add(Warning.of(
                    "groups_unknown",
                    "Most cases of a tested period have no value of '" + column
                            + "', so an outbreak within one of its groups can be missed."));
        }
        return warnings;
    }
}
