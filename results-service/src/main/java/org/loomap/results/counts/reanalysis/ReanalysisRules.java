package org.loomap.results.counts.reanalysis;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.loomap.results.analysis.Analysis;
import org.loomap.results.analysis.Schedule;

/**
 * A period's analysis starts when its events pause, or have kept it waiting for too long. It supersedes the one that is
 * running, unless that one had itself been kept waiting for too long: otherwise a steady stream would never see a result.
 *
 * @param quietPeriod the pause after the last event
 * @param maxDelay the longest wait after the first event
 */
record ReanalysisRules(Duration quietPeriod, Duration maxDelay) {
    /** The schedule of a waiting analysis after one more event. New counts renew its retries. */
    Schedule afterEvent(Analysis waiting, Instant now) {
        Instant due = Collections.min(List.of(now.plus(quietPeriod), waiting.createdAt.plus(maxDelay)));
        return new Schedule(
                due, Objects.requireNonNullElse(waiting.schedule().countsSince(), now), false, Schedule.RETRIES);
    }

    /** The schedule with which it supersedes those that are running; empty if it has to go on waiting. */
    Optional<Schedule> atLaunch(Analysis waiting, List<Analysis> running, Instant now) {
        Schedule schedule = waiting.schedule();
        if (!schedule.isDue(now)
                || running.stream().anyMatch(older -> older.schedule().mustFinish())) {
            return Optional.empty();
        }
        Instant since = Stream.concat(running.stream(), Stream.of(waiting))
                .flatMap(each -> Stream.ofNullable(each.schedule().countsSince()))
                .min(Comparator.naturalOrder())
                .orElse(null);
        boolean mustFinish = since != null && !since.plus(maxDelay).isAfter(now);
        return Optional.of(new Schedule(schedule.dueAt(), since, mustFinish, schedule.retriesLeft()));
    }

    /** The schedule of the analysis that repeats a failed one; empty if there is to be none. */
    Optional<Schedule> retry(Schedule failed, boolean hasSuccessor, Instant now) {
        return hasSuccessor || failed.retriesLeft() == 0
                ? Optional.empty()
                : Optional.of(new Schedule(now, failed.countsSince(), false, failed.retriesLeft() - 1));
    }
}
