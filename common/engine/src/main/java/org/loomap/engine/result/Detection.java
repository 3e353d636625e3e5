package org.loomap.engine.result;

import java.util.List;

/**
 * The answer for one series.
 *
 * @param signals by period, and within one the strongest first
 * @param tested the whole map in each tested period, as predicted from the periods before it
 * @param history the whole map in the periods before the first tested one, as its model describes them
 */
public record Detection(List<Signal> signals, List<Total> tested, List<Total> history, List<Warning> warnings) {
    public Detection {
        signals = List.copyOf(signals);
        tested = List.copyOf(tested);
        history = List.copyOf(history);
        warnings = List.copyOf(warnings);
    }
}
