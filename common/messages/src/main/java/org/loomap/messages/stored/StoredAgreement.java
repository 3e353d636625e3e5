package org.loomap.messages.stored;

import java.util.List;
import org.loomap.engine.result.Agreement;

/** The stored form of {@link Agreement}. */
record StoredAgreement(double threshold, Score pch, Score nis, Score ghost, Score iis) {
    static StoredAgreement of(Agreement value) {
        return new StoredAgreement(
                value.threshold(),
                Score.of(value.pch()),
                Score.of(value.nis()),
                Score.of(value.ghost()),
                Score.of(value.iis()));
    }

    Agreement restore() {
        return new Agreement(threshold, pch.restore(), nis.restore(), ghost.restore(), iis.restore());
    }

    record Score(double relativeError, List<List<Integer>> contingency) {
        static Score of(Agreement.Score value) {
            return new Score(value.relativeError(), value.contingency());
        }

        Agreement.Score restore() {
            return new Agreement.Score(relativeError, contingency);
        }
    }
}
