package org.loomap.service;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.loomap.messages.Topic;

/**
 * Back-pressure across a topic: its writers wait while its readers are far behind. That keeps unread records inside
 * the topic's retention, and a small analysis from queueing long behind a large one.
 */
public final class Backlog {
    /** The lag at which writers wait. A record has up to 1 MB. */
    private static final int LIMIT = 192;

    /** Records that a process may send between two looks at the broker. */
    private static final int ALLOWANCE = 32;

    private final Topics topics;
    private final Topic topic;
    private final AtomicInteger allowed = new AtomicInteger(ALLOWANCE);

    public Backlog(Topics topics, Topic topic) {
        this.topics = topics;
        this.topic = topic;
    }

    /** Returns when one more record may be sent. */
    public void awaitRoom(BooleanSupplier cancelled) {
        while (allowed.getAndUpdate(left -> Math.max(0, left - 1)) == 0) {
            if (cancelled.getAsBoolean()) {
                throw new CancellationException();
            }
            Retry.throughOutages(this::renewOrWait, cancelled);
        }
    }

    private void renewOrWait() {
        if (topics.positions(List.of(topic)).lag(topic) < LIMIT) {
            allowed.set(ALLOWANCE);
        } else {
            Retry.pause(Duration.ofMillis(200));
        }
    }
}
