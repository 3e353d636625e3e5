package org.loomap.results.analysis.intake;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;
import org.loomap.messages.Topic;
import org.loomap.results.outbox.Outbox;
import org.loomap.results.store.Database;
import org.loomap.service.Publisher;
import org.loomap.service.Topics;

/**
 * Hands an analysis's tasks to the workers, one to each partition and the next to whichever finishes. So a faster worker
 * gets more, a new worker gets its share at once, and a large job never fills the topic ahead of a small one. Requests
 * and outcomes are encoded messages of any kind. In the table, {@code lane} is the partition that a task went to.
 */
@Singleton
public final class WorkerTasks {
    private final Database database;
    private final Outbox outbox;
    private final Publisher publisher;
    private final Topics topics;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Issued(int partition, byte[] request) {}

    WorkerTasks(Database database, Outbox outbox, Publisher publisher, Topics topics) {
        this.database = database;
        this.outbox = outbox;
        this.publisher = publisher;
        this.topics = topics;
    }

    /** The number that the analysis's next task will have. */
    public int nextNumber(UUID analysis) {
        return (int) database.number("select count(*) from refit_task where analysis_id = ?", analysis);
    }

    /** Tasks are numbered on from {@link #nextNumber}. Any earlier ones must have their outcomes. */
    public void open(UUID analysis, List<byte[]> requests) {
        int earlier = nextNumber(analysis);
        database.updateAll(
                "insert into refit_task (analysis_id, number, request) values (?, ?, ?)",
                IntStream.range(0, requests.size())
                        .mapToObj(number -> List.<Object>of(analysis, earlier + number, requests.get(number)))
                        .toList());
        int partitions = topics.partitions(Topic.REFITS);
        int first = publisher.nextPartition(Topic.REFITS);
        for (int k = 0; k < Math.min(partitions, requests.size()); k++) {
            issueNext(analysis, (first + k) % partitions);
        }
    }

    /** Stores the outcome, issues the next task, and returns the request that was answered: none for a duplicate. */
    public Optional<byte[]> complete(UUID analysis, int number, byte[] outcome) {
        List<Issued> answered = issued("""
                update refit_task set outcome = ? where analysis_id = ? and number = ?
                and lane is not null and outcome is null returning lane, request""", outcome, analysis, number);
        answered.forEach(task -> issueNext(analysis, task.partition));
        return answered.stream().map(Issued::request).findAny();
    }

    /** Sends again the tasks that were issued and have no outcome. */
    public void reissue(UUID analysis) {
        send(
                analysis,
                issued(
                        "select lane, request from refit_task where analysis_id = ? and lane is not null and outcome is null",
                        analysis));
    }

    /** Those that have come, in the order of their tasks. */
    public List<byte[]> outcomes(UUID analysis) {
        return database.list(
                "select outcome from refit_task where analysis_id = ? and outcome is not null order by number",
                row -> row.getBytes(1),
                analysis);
    }

    public void drop(UUID analysis) {
        database.update("delete from refit_task where analysis_id = ?", analysis);
    }

    public void dropSpent() {
        database.update(
                "delete from refit_task t using analysis a where a.id = t.analysis_id and a.finished_at is not null");
    }

    private void issueNext(UUID analysis, int partition) {
        send(analysis, issued("""
                update refit_task set lane = ? where analysis_id = ?
                and number = (select min(number) from refit_task where analysis_id = ? and lane is null)
                returning lane, request""", partition, analysis, analysis));
    }

    private List<Issued> issued(String sql, Object... values) {
        return database.list(sql, row -> new Issued(row.getInt(1), row.getBytes(2)), values);
    }

    private void send(UUID analysis, List<Issued> tasks) {
        tasks.forEach(task -> outbox.add(Topic.REFITS, task.partition, analysis.toString(), task.request));
    }
}
