package org.loomap.results.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ReadersTest {
    @Test
    void anUploadPassesAnyNumberOfPreviews() throws InterruptedException {
        Readers readers = new Readers((Limits) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Limits.class}, (proxy, method, arguments) -> 2));
        CompletableFuture<Boolean> end = new CompletableFuture<>();
        AtomicInteger begun = new AtomicInteger();
        List<Thread> previews = Stream.generate(() ->
                        new Thread(() -> readers.asPreview(() -> begun.incrementAndGet() > 0 && end.join())))
                .limit(5)
                .toList();
        previews.forEach(Thread::start);
        while (begun.get() == 0 || previews.stream().anyMatch(thread -> thread.getState() == Thread.State.RUNNABLE)) {
            Thread.sleep(1);
        }

        try {
            assertThat(readers.inTurn(begun::get)).isOne();
        } finally {
            end.complete(true);
        }
        for (Thread preview : previews) {
            preview.join();
        }
        assertThat(begun).hasValue(5);
    }
}
