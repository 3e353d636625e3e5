package org.loomap.messages.stored;

import org.loomap.engine.input.Integration;
import org.loomap.engine.input.Loocv;
import org.loomap.engine.input.Model;
import org.loomap.engine.input.Priors;
import org.loomap.engine.input.ScalePrior;
import org.loomap.engine.input.Settings;

/** The stored form of {@link Settings}. */
record StoredSettings(
        String model,
        StoredPriors priors,
        String loocv,
        int maxRefits,
        int chains,
        int warmup,
        int draws,
        int thin,
        int maxExtensions,
        long seed,
        double threshold,
        String integration) {
    static StoredSettings of(Settings value) {
        return new StoredSettings(
                value.model().name(),
                StoredPriors.of(value.priors()),
                value.loocv().name(),
                value.maxRefits(),
                value.chains(),
                value.warmup(),
                value.draws(),
                value.thin(),
                value.maxExtensions(),
                value.seed(),
                value.threshold(),
                value.integration().name());
    }

    Settings restore() {
        return new Settings(
                Model.valueOf(model),
                priors.restore(),
                Loocv.valueOf(loocv),
                maxRefits,
                chains,
                warmup,
                draws,
                thin,
                maxExtensions,
                seed,
                threshold,
                Integration.valueOf(integration));
    }

    record StoredPriors(String scale, double coefficientSd) {
        static StoredPriors of(Priors value) {
            return new StoredPriors(value.scale().text(), value.coefficientSd());
        }

        Priors restore() {
            return new Priors(ScalePrior.parse(scale), coefficientSd);
        }
    }
}
