package org.loomap.formats.output;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.result.ModelChecks;

/** {@link ModelChecks}, rounded as they are shown. */
public record RoundedChecks(
        Flags flags,
        Pit pit,
        Uniformity uniformity,
        @Nullable Moran moran) {
    public record Flags(int found, @Nullable BigDecimal byChance, String sentence) {}

    public record Pit(List<@Nullable BigDecimal> shares, String sentence) {}

    public record Uniformity(
            @Nullable BigDecimal distance, @Nullable BigDecimal limit, String sentence) {}

    public record Moran(@Nullable BigDecimal i, @Nullable BigDecimal z, String sentence) {}

    static RoundedChecks of(ModelChecks checks) {
        ModelChecks.Flags flags = checks.flags();
        ModelChecks.Uniformity uniformity = checks.uniformity();
        ModelChecks.Moran moran = checks.moran();
        return new RoundedChecks(
                new Flags(flags.found(), Digits.of(flags.byChance()), flags.sentence()),
                new Pit(
                        checks.pit().shares().stream().map(Digits::of).toList(),
                        checks.pit().sentence()),
                new Uniformity(Digits.of(uniformity.distance()), Digits.of(uniformity.limit()), uniformity.sentence()),
                moran == null ? null : new Moran(Digits.of(moran.i()), Digits.of(moran.z()), moran.sentence()));
    }

    @Nullable
    BigDecimal moranI() {
        return moran == null ? null : moran.i;
    }

    @Nullable
    BigDecimal moranZ() {
        return moran == null ? null : moran.z;
    }
}
