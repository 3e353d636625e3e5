package org.loomap.messages.stored;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.result.ModelChecks;

/** The stored form of {@link ModelChecks}. */
record StoredChecks(
        Pit pit, Uniformity uniformity, @Nullable Moran moran, Flags flags) {
    static StoredChecks of(ModelChecks value) {
        return new StoredChecks(
                Pit.of(value.pit()),
                Uniformity.of(value.uniformity()),
                value.moran() == null ? null : Moran.of(value.moran()),
                Flags.of(value.flags()));
    }

    ModelChecks restore() {
        return new ModelChecks(
                pit.restore(), uniformity.restore(), moran == null ? null : moran.restore(), flags.restore());
    }

    record Pit(List<Double> shares, String sentence) {
        static Pit of(ModelChecks.Pit value) {
            return new Pit(value.shares(), value.sentence());
        }

        ModelChecks.Pit restore() {
            return new ModelChecks.Pit(shares, sentence);
        }
    }

    record Uniformity(double distance, double limit, String sentence) {
        static Uniformity of(ModelChecks.Uniformity value) {
            return new Uniformity(value.distance(), value.limit(), value.sentence());
        }

        ModelChecks.Uniformity restore() {
            return new ModelChecks.Uniformity(distance, limit, sentence);
        }
    }

    record Moran(double i, double z, String sentence) {
        static Moran of(ModelChecks.Moran value) {
            return new Moran(value.i(), value.z(), value.sentence());
        }

        ModelChecks.Moran restore() {
            return new ModelChecks.Moran(i, z, sentence);
        }
    }

    record Flags(int found, double byChance, String sentence) {
        static Flags of(ModelChecks.Flags value) {
            return new Flags(value.found(), value.byChance(), value.sentence());
        }

        ModelChecks.Flags restore() {
            return new ModelChecks.Flags(found, byChance, sentence);
        }
    }
}
