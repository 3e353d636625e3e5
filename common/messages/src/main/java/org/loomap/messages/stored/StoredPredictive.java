package org.loomap.messages.stored;

import java.util.List;
import org.loomap.engine.result.Predictive;

/** The stored form of {@link Predictive}. */
record StoredPredictive(List<Component> leaveOneOut, List<Component> fullData) {
    static StoredPredictive of(Predictive value) {
        return new StoredPredictive(
                value.leaveOneOut().stream().map(Component::of).toList(),
                value.fullData().stream().map(Component::of).toList());
    }

    Predictive restore() {
        return new Predictive(
                leaveOneOut.stream().map(Component::restore).toList(),
                fullData.stream().map(Component::restore).toList());
    }

    record Component(double weight, double mean, double sd) {
        static Component of(Predictive.Component value) {
            return new Component(value.weight(), value.mean(), value.sd());
        }

        Predictive.Component restore() {
            return new Predictive.Component(weight, mean, sd);
        }
    }
}
