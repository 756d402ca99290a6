package dev.hyperbern.spark.internal;

import dev.hyperbern.piece.Cluster;
import dev.hyperbern.piece.Finding;
import dev.hyperbern.piece.Job;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.apache.spark.FutureAction;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.BoxedUnit;

/** Runs each list of pieces as one Spark job, with a task for each piece. Spark schedules the tasks and retries them. */
public final class ContextCluster implements Cluster {
    private static final long HEARTBEAT_MILLIS = 50;

    private record Arrival(int place, byte[] finding) {}

    private final JavaSparkContext context;
    private final Runnable closing;
    private final int coresPerTask;

    /** The last that was known, since a context that has stopped no longer says. */
    private volatile int slots = 1;

    public ContextCluster(JavaSparkContext context, Runnable closing) {
        SparkSettings.requireJava25Support(context.version());
        this.context = context;
        this.closing = closing;
        coresPerTask = context.getConf().getInt("spark.task.cpus", 1);
    }

    /** The scheduler's own count, which heeds GPUs too. The default parallelism is only a setting for shuffles. */
    @Override
    public int slots() {
        SparkContext spark = context.sc();
        if (!spark.isStopped()) {
            slots = Math.max(
                    1,
                    spark.maxNumConcurrentTasks(spark.resourceProfileManager().defaultResourceProfile()));
        }
        return slots;
    }

    @Override
    public int cores() {
        return slots() * coresPerTask;
    }

    /** The status lists the driver too. */
    int executors() {
        return context.isLocal() ? 1 : context.sc().statusTracker().getExecutorInfos().length - 1;
    }

    @Override
    public <P extends Serializable, F extends Finding> void run(
            Job<P, F> job, List<P> pieces, ObjIntConsumer<F> receiver, Runnable heartbeat) {
        if (pieces.isEmpty()) {
            return;
        }
        BlockingQueue<Arrival> arrivals = new LinkedBlockingQueue<>();
        Broadcast<byte[]> shared;
        FutureAction<BoxedUnit> action;
        try {
            shared = context.broadcast(Packing.pack(job));
            action = submit(shared, pieces, arrivals);
        } catch (IllegalStateException stopped) {
            heartbeat.run();
            throw Failures.of(stopped);
        }
        try {
            receive(action, arrivals, pieces.size(), receiver, heartbeat);
        } finally {
            if (!action.isCompleted()) {
                action.cancel();
            }
            // Spark would free it only after a collection on the driver, which may be long in coming.
            if (!context.sc().isStopped() && !action.isCancelled()) {
                shared.unpersist(false);
            }
        }
    }

    private FutureAction<BoxedUnit> submit(
            Broadcast<byte[]> job, List<? extends Serializable> pieces, BlockingQueue<Arrival> arrivals) {
        int stated = context.isLocal() ? cores() : SparkSettings.executorCores(context.getConf());
        Map<String, Integer> registered = new HashMap<>();
        if (stated == 0) {
            CollectionConverters.asJava(context.sc().statusStore().executorList(true))
                    .forEach(executor -> registered.put(executor.id(), executor.totalCores()));
        }
        List<Object> places =
                IntStream.range(0, pieces.size()).<Object>mapToObj(k -> k).toList();
        return context.sc()
                .submitJob(
                        context.parallelize(pieces.stream().map(Packing::pack).toList(), pieces.size())
                                .rdd(),
                        new PieceTask(job, stated, registered),
                        CollectionConverters.asScala(places).toList(),
                        (place, finding) -> {
                            arrivals.add(new Arrival((Integer) place, finding));
                            return BoxedUnit.UNIT;
                        },
                        () -> BoxedUnit.UNIT);
    }

    @SuppressWarnings("unchecked") // The finding is one of this job's.
    private static <F> void receive(
            FutureAction<?> action,
            BlockingQueue<Arrival> arrivals,
            int count,
            ObjIntConsumer<F> receiver,
            Runnable heartbeat) {
        try {
            for (int received = 0; received < count; ) {
                Arrival arrival = arrivals.poll(HEARTBEAT_MILLIS, TimeUnit.MILLISECONDS);
                if (arrival != null) {
                    receiver.accept((F) Packing.unpack(arrival.finding), arrival.place);
                    received++;
                } else if (action.isCompleted()) {
                    action.get();
                } else {
                    heartbeat.run();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("cancelled");
        } catch (SparkException failure) {
            // At Ctrl-C Spark stops by itself, which is no failure of the job.
            heartbeat.run();
            throw Failures.of(failure);
        }
    }

    @Override
    public void close() {
        closing.run();
    }
}
