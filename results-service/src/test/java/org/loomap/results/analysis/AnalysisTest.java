package org.loomap.results.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.loomap.results.analysis.Examples.START;

import org.junit.jupiter.api.Test;
import org.loomap.engine.step.Layout;

class AnalysisTest {
    private final Analysis analysis = Examples.queued();

    @Test
    void advancesOnlyWhenAllThatItsStageWaitsForHasCome() {
        Layout layout = analysis.layout();
        analysis.enterPipeline("data", "areas", START);
        analysis.progressTo(analysis.progress().withTraces(layout.traces() - 1).withTiles(layout.tiles()), START);
        assertThat(analysis.canAdvance()).isFalse();
        analysis.progressTo(analysis.progress().withTraces(layout.traces()), START);
        assertThat(analysis.canAdvance()).isTrue();

        analysis.enter(Stage.ESTIMATE, START);
        assertThat(analysis.canAdvance()).isTrue();
        analysis.losePartials(0);
        assertThat(analysis.canAdvance()).isFalse();

        analysis.enter(Stage.REFIT, START);
        analysis.progressTo(analysis.progress().withRefits(2, 3), START);
        assertThat(analysis.canAdvance()).isFalse();
        analysis.progressTo(analysis.progress().withRefits(3, 3), START);
        assertThat(analysis.canAdvance()).isTrue();
        analysis.end(Status.CANCELLED, null, START);
        assertThat(analysis.canAdvance()).isFalse();
    }

    @Test
    void aNewRoundForgetsThePiecesOfTheLastAndProgressForgetsReissues() {
        analysis.progressTo(analysis.progress().withTraces(3).withTiles(5), START);
        analysis.countReissue();
        assertThat(analysis.progress().reissues()).isOne();
        analysis.startNextRound(START);
        assertThat(analysis.progress()).isEqualTo(new PipelineProgress(Stage.SAMPLE, 1, 0, 0, 0, 0, 0));
    }

    @Test
    void timeInTheQueueBelongsToNoStage() {
        analysis.enterPipeline("data", "areas", START);
        analysis.progressTo(analysis.progress(), START.plusSeconds(100));
        analysis.enter(Stage.ESTIMATE, START.plusSeconds(108));
        analysis.enter(Stage.REFIT, START.plusSeconds(112));
        analysis.summarise(START.plusSeconds(114), START.plusSeconds(115), Object::toString);
        assertThat(analysis.summary()).isEqualTo("{sample=8.0, estimate=4.0, refit=2.0, summarise=1.0}");
    }

    @Test
    void oneThatIsOverNeverChangesItsStatus() {
        analysis.end(Status.SUPERSEDED, null, START);
        assertThatThrownBy(() -> analysis.progressTo(analysis.progress(), START))
                .hasMessageContaining("superseded");
        assertThatThrownBy(() -> analysis.end(Status.DONE, null, START)).hasMessageContaining("superseded");
    }
}
