package org.loomap.service;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.loomap.messages.Topic;

/**
 * How far some topics have been written and handled, by partition. The ends are read last, so whatever was sent in
 * the handling of a record that counts as handled lies before them.
 *
 * @param handled the first offset that is neither committed nor expired
 */
public record Positions(Map<Topic, List<Long>> handled, Map<Topic, List<Long>> ends) {
    public List<Long> handled(Topic topic) {
        return Objects.requireNonNull(handled.get(topic));
    }

    public List<Long> ends(Topic topic) {
        return Objects.requireNonNull(ends.get(topic));
    }

    /** The records that wait or are being worked on. */
    public long lag(Topic topic) {
        return IntStream.range(0, ends(topic).size())
                .mapToLong(partition ->
                        Math.max(0, ends(topic).get(partition) - handled(topic).get(partition)))
                .sum();
    }
}
