package dev.hyperbern.spark.internal;

import dev.hyperbern.piece.Job;
import dev.hyperbern.piece.Share;
import java.io.Serializable;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.broadcast.Broadcast;
import scala.Function1;
import scala.collection.Iterator;

/**
 * What an executor does with a partition, which holds one piece.
 *
 * @param statedCores the cores of every executor, whose tasks share its heap; or 0 if the settings leave that open
 * @param registeredCores in that case, the cores of each known executor. One that joins later may have a whole machine
 */
record PieceTask(Broadcast<byte[]> job, int statedCores, Map<String, Integer> registeredCores)
        implements Function1<Iterator<byte[]>, byte[]>, Serializable {
    private record TaskShare(TaskContext task, int cores) implements Share {
        @Override
        public int threads() {
            return task.cpus();
        }

        @Override
        public double heap() {
            return Math.min(1, (double) task.cpus() / cores);
        }

        @Override
        public Optional<String> device() {
            return Optional.ofNullable(task.resourcesJMap().get("gpu"))
                    .filter(gpus -> gpus.addresses().length > 0)
                    .map(gpus -> gpus.addresses()[0]);
        }

        @Override
        public boolean isCancelled() {
            return task.isInterrupted();
        }
    }

    @Override
    @SuppressWarnings("unchecked") // The piece was packed for this job.
    public byte[] apply(Iterator<byte[]> partition) {
        int cores = statedCores > 0
                ? statedCores
                : registeredCores.getOrDefault(
                        SparkEnv.get().executorId(), Runtime.getRuntime().availableProcessors());
        Job<Serializable, ?> own = (Job<Serializable, ?>) Packing.unpack(job.value());
        Serializable piece = (Serializable) Packing.unpack(partition.next());
        return Packing.pack(own.run(piece, new TaskShare(TaskContext.get(), cores)));
    }
}
