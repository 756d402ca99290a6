package dev.hyperbern.cli.internal.range;

import dev.hyperbern.Hyperbern;
import dev.hyperbern.cli.internal.terminal.Terminal;
import dev.hyperbern.error.InputException;
import dev.hyperbern.piece.Cluster;
import dev.hyperbern.piece.Finding;
import dev.hyperbern.piece.Job;
import dev.hyperbern.range.Strategy;
import java.io.Serializable;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The cluster that {@code bound} runs on, if any. It is connected late, so that bad input shows at once. */
final class ClusterOption {
    @Option(
            names = "--cluster",
            paramLabel = "MASTER",
            description = "Run on Apache Spark, as in spark://host:7077 or 'local-cluster[2,1,1024]'.")
    @Nullable
    String master;

    private @Nullable Watched connection;

    /** Notes whether a cluster gets any work. */
    private static final class Watched implements Cluster {
        private final Cluster cluster;
        private boolean isUsed;

        Watched(Cluster cluster) {
            this.cluster = cluster;
        }

        @Override
        public int slots() {
            return cluster.slots();
        }

        @Override
        public int cores() {
            return cluster.cores();
        }

        @Override
        public <P extends Serializable, F extends Finding> void run(
                Job<P, F> job, List<P> pieces, ObjIntConsumer<F> receiver, Runnable heartbeat) {
            isUsed = true;
            cluster.run(job, pieces, receiver, heartbeat);
        }
    }

    boolean isChosen() {
        return master != null;
    }

    /** The engine on the cluster, if there is one. */
    Hyperbern applyTo(Hyperbern engine) {
        if (master == null) {
            return engine;
        }
        if (connection == null) {
            connection = new Watched(Cluster.connect(master));
        }
        return engine.withCluster(connection);
    }

    /**
     * Runs the command, and then gives the cluster back.
     *
     * @param usual the command's own work, which files on a cluster do not take
     */
    int run(BoundCommand command, Hyperbern engine, Terminal terminal, IntSupplier usual) {
        if (master == null) {
            return usual.getAsInt();
        }
        boolean hasRows = command.each || command.boxes != null;
        check(command, hasRows);
        try {
            int code = hasRows ? new ClusterFiles(command, terminal).run(engine, this::applyTo) : usual.getAsInt();
            if (!command.explain && (connection == null || !connection.isUsed)) {
                terminal.warn("the cluster got no work: this job ended too soon, or does not come in pieces");
            }
            return code;
        } finally {
            // Stopping Spark can take longer than Ctrl-C otherwise leaves, which would lose the exit code.
            terminal.beginClearingUp();
            if (connection != null) {
                connection.cluster.close();
                connection = null;
            }
        }
    }

    private void check(BoundCommand command, boolean hasRows) {
        if (master == null || master.isBlank()) {
            throw new InputException("--cluster needs a master, such as spark://host:7077");
        }
        if (command.exact || (command.tolerance != null && !command.each)) {
            throw new InputException("--cluster does not go with --exact, nor with --tol unless there is --each");
        }
        if (!hasRows && (command.strategy == Strategy.DENSE || command.strategy == Strategy.ELIMINATED)) {
            throw new InputException("the " + command.strategy + " route does not come in pieces; with --cluster,"
                    + " choose auto, streamed or pruned");
        }
        if (hasRows && command.out == null && !command.explain) {
            throw new InputException(
                    "with --cluster, --boxes and --each need --out FILE, in a folder that all machines share");
        }
    }
}
