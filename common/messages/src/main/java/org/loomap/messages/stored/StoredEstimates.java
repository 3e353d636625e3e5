package org.loomap.messages.stored;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.step.AreaEstimate;
import org.loomap.engine.step.Estimates;
import org.loomap.engine.step.Tails;

/** The stored form of {@link Estimates}. */
public record StoredEstimates(List<Area> areas) {
    public static StoredEstimates of(Estimates value) {
        return new StoredEstimates(value.areas().stream().map(Area::of).toList());
    }

    public Estimates restore() {
        return new Estimates(areas.stream().map(Area::restore).toList());
    }

    record Area(StoredRisk risk, @Nullable Tests tests, StoredPredictive predictive) {
        static Area of(AreaEstimate value) {
            return new Area(
                    StoredRisk.of(value.risk()),
                    value.tests() == null ? null : Tests.of(value.tests()),
                    StoredPredictive.of(value.predictive()));
        }

        AreaEstimate restore() {
            return new AreaEstimate(risk.restore(), tests == null ? null : tests.restore(), predictive.restore());
        }
    }

    record Tests(
            BothTails pch,
            BothTails nis,
            BothTails ghost,
            BothTails iis,
            double mcse,
            double logPred,
            double paretoK,
            double effectiveDraws) {
        static Tests of(AreaEstimate.Tests value) {
            return new Tests(
                    BothTails.of(value.pch()),
                    BothTails.of(value.nis()),
                    BothTails.of(value.ghost()),
                    BothTails.of(value.iis()),
                    value.mcse(),
                    value.logPred(),
                    value.paretoK(),
                    value.effectiveDraws());
        }

        AreaEstimate.Tests restore() {
            return new AreaEstimate.Tests(
                    pch.restore(),
                    nis.restore(),
                    ghost.restore(),
                    iis.restore(),
                    mcse,
                    logPred,
                    paretoK,
                    effectiveDraws);
        }
    }

    record BothTails(double upper, double lower) {
        static BothTails of(Tails value) {
            return new BothTails(value.upper(), value.lower());
        }

        Tails restore() {
            return new Tails(upper, lower);
        }
    }
}
