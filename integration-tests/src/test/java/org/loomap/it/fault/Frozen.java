package org.loomap.it.fault;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.loomap.it.Tools;

/** Processes that stand still, as on a lost node: their connections stay open, and nothing answers. */
record Frozen(List<Long> pids) implements AutoCloseable {
    static Frozen of(Stream<ProcessHandle> processes) throws IOException, InterruptedException {
        Frozen frozen = new Frozen(processes.map(ProcessHandle::pid).toList());
        frozen.signal("STOP");
        return frozen;
    }

    @Override
    public void close() throws IOException, InterruptedException {
        signal("CONT");
    }

    /** One may have ended meanwhile, which is no matter. */
    private void signal(String name) throws IOException, InterruptedException {
        ProcessBuilder kill = Tools.command("sh", "-c", "kill -s " + name + " \"$@\"", "sh");
        pids.forEach(pid -> kill.command().add(pid.toString()));
        Tools.attempt(kill, "");
    }
}
