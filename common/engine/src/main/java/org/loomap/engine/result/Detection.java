package org.loomap.engine.result;

import java.util.List;

/**
 * The answer for one series.
 *
 * @param signals by period, and within one the strongest first
 * @param tested the whole map in each tested period, as predicted from the periods before it
 * @param history the whole map in the periods before the first tested one, each as forecast from those before it
 * @param areas each area in the last tested period, in the order of the atlas, as predicted from its own past and
 *     the rest of the map
 * @param warnings each that any tested period gave, once
 */
public record Detection(
        List<Signal> signals, List<Total> tested, List<Total> history, List<Total> areas, List<Warning> warnings) {
    public Detection {
        signals = List.copyOf(signals);
        tested = List.copyOf(tested);
        history = List.copyOf(history);
        areas = List.copyOf(areas);
        warnings = List.copyOf(warnings);
    }
}
