package dev.hyperbern.piece.internal;

import dev.hyperbern.piece.Cluster;
import dev.hyperbern.piece.Finding;
import dev.hyperbern.piece.Job;
import dev.hyperbern.piece.Share;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;

/** Stands in when there is no cluster: one piece after another, each with all the threads. */
public record ThisMachine(int cores) implements Cluster {
    /** The heartbeat throws to cancel, and the library's own is safe on any thread. */
    private record Whole(int threads, double heap, Optional<String> device, Runnable heartbeat) implements Share {
        @Override
        public boolean isCancelled() {
            heartbeat.run();
            return false;
        }
    }

    @Override
    public int slots() {
        return 1;
    }

    @Override
    public <P extends Serializable, F extends Finding> void run(
            Job<P, F> job, List<P> pieces, ObjIntConsumer<F> receiver, Runnable heartbeat) {
        for (int place = 0; place < pieces.size(); place++) {
            receiver.accept(job.run(pieces.get(place), new Whole(cores, 1, Optional.empty(), heartbeat)), place);
        }
    }
}
