package org.loomap.messages.stored;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.loomap.engine.result.AnalysisResult;
import org.loomap.engine.result.Summary;
import org.loomap.engine.result.Warning;
import org.loomap.engine.result.Warning.Mention;
import org.loomap.engine.step.Estimates;
import org.loomap.messages.MalformedMessageException;
import org.loomap.messages.RecordCodec;

/** The version 1 files were written by release 0.1.0. Add files for a new version; never replace these. */
class UpgradesTest {
    private static byte[] stored(String name) throws IOException {
        try (InputStream in = UpgradesTest.class.getResourceAsStream("/released/" + name + ".bin")) {
            return in.readAllBytes();
        }
    }

    static List<Upgrade> steps() {
        return Upgrades.ALL;
    }

    @ParameterizedTest
    @MethodSource("steps")
    void everyStepIsNeededToOpenTheFirstRelease(Upgrade step) throws IOException {
        byte[] bytes = stored("result-warned-1");
        StoredFormat without = new StoredFormat(
                Upgrades.ALL.stream().filter(other -> !other.equals(step)).toList());

        assertThat(StoredFormat.CURRENT.read(bytes, StoredResult.class).areas()).hasSize(40);
        assertThatThrownBy(() -> without.read(bytes, StoredResult.class)).isInstanceOf(IOException.class);
    }

    @Test
    void releasedWarningsKeepTheirWordsAndGainCodesAndOptions() throws IOException {
        Summary summary = RecordCodec.decode(stored("result-warned-1"), AnalysisResult.class)
                .summary();

        assertThat(summary.codedWarnings())
                .extracting(Warning::code)
                .containsExactly("not_converged", "unreliable_weights", "imprecise_refit");
        assertThat(summary.warnings().get(0))
                .endsWith(". Raise --draws, --thin or --warmup, or try fewer covariates or another model.");
        // Its areas have ids that look like flags.
        assertThat(summary.warnings().get(1)).contains("--thin. 0").endsWith(". Raise --max-refits to refit them.");
        assertThat(summary.codedWarnings().stream().flatMap(warning -> warning.parts().stream()))
                .filteredOn(Mention.class::isInstance)
                .containsExactly(
                        new Mention("draws", null),
                        new Mention("thin", null),
                        new Mention("warmup", null),
                        new Mention("max_refits", null));
    }

    @Test
    void anOptionKeepsItsValue() throws IOException {
        Summary summary = RecordCodec.decode(stored("result-unrefitted-1"), AnalysisResult.class)
                .summary();

        assertThat(summary.codedWarnings().get(1).parts()).contains(new Mention("loocv", "auto"));
    }

    @Test
    void releasedEstimatesOpen() throws IOException {
        Estimates estimates = RecordCodec.decode(stored("estimates-1"), Estimates.class);
        AnalysisResult result = RecordCodec.decode(stored("result-unrefitted-1"), AnalysisResult.class);

        assertThat(estimates.areas().get(3).tests().iis().upper())
                .isEqualTo(result.areas().get(3).test().p());
        assertThat(RecordCodec.decode(RecordCodec.encode(estimates), Estimates.class))
                .isEqualTo(estimates);
    }

    @Test
    void anUpgradedResultIsStoredAgainWhole() throws IOException {
        AnalysisResult result = RecordCodec.decode(stored("result-warned-1"), AnalysisResult.class);

        assertThat(RecordCodec.decode(RecordCodec.encode(result), AnalysisResult.class))
                .isEqualTo(result);
    }

    @Test
    void aLaterReleasesResultIsRefused() throws IOException {
        byte[] bytes = stored("result-1");
        bytes[0] = StoredFormat.VERSION + 1;

        assertThatThrownBy(() -> RecordCodec.decode(bytes, AnalysisResult.class))
                .isInstanceOf(MalformedMessageException.class)
                .hasMessageContaining("this release reads 1 to");
    }
}
