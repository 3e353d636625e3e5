package org.loomap.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class ProducerAliveTest {
    private final ProducerAlive check = new ProducerAlive();
    private final Instant longAgo = Instant.now().minus(Duration.ofHours(1));

    @Test
    void recordsThatGetNoAnswerFailItHoweverManyFollow() {
        check.watch(new CompletableFuture<>(), longAgo);
        assertThat(check.isAlive(longAgo.plusSeconds(60))).isTrue();

        check.watch(new CompletableFuture<>(), Instant.now());
        assertThat(check.isAlive(Instant.now())).isFalse();
    }

    @Test
    void aRefusalIsASignOfLife() {
        CompletableFuture<Boolean> first = new CompletableFuture<>();
        check.watch(first, longAgo);
        check.watch(new CompletableFuture<>(), longAgo);
        first.completeExceptionally(new IllegalStateException("timed out"));

        assertThat(check.isAlive(Instant.now())).isTrue();
    }

    @Test
    void anIdleProducerPasses() {
        check.watch(CompletableFuture.completedFuture(true), longAgo);

        assertThat(check.isAlive(Instant.now().plus(Duration.ofHours(1)))).isTrue();
    }
}
